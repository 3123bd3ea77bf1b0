import { checkpoint, type Grid, type Layer } from "@spoor/core";
import { cellSides } from "../grid/ground.js";
import { noTargets, type TargetOptions, targetReader } from "./targets.js";

/** Further than any grid is high, and exact in a float32. */
const FAR = 2 ** 30;

type Cells = Float32Array | Float64Array;

function sweepDown(marks: Uint8Array, row: number, nearest: Int32Array, out: Cells, start: number): void {
  for (let i = 0; i < marks.length; i++) {
    if (marks[i] === 1) nearest[i] = row;
    out[(start + i) | 0] = nearest[i] < 0 ? FAR : row - nearest[i];
  }
}

/** The rows north (positive) or south to the nearest target of each column, given those north in `out`. */
function sweepUp(out: Cells, start: number, row: number, nearest: Int32Array, rises: Int32Array): void {
  for (let i = 0; i < rises.length; i++) {
    const north = out[(start + i) | 0] | 0;
    if (north === 0) nearest[i] = row;
    rises[i] = nearest[i] >= 0 && nearest[i] - row < north ? row - nearest[i] : north;
  }
}

/** The lower envelope of the parabolas (x − i)² + (aspect · rise)². It returns how many are on it. */
function envelope(rises: Int32Array, aspect: number, columns: Int32Array, heights: Float64Array): number {
  let top = -1;
  for (let i = 0; i < rises.length; i++) {
    if (rises[i] === FAR) continue;
    const rise = aspect * rises[i];
    const height = rise * rise + i * i;
    // With x² taken off they are lines, so this is a convex hull, and needs no division.
    while (
      top > 0 &&
      (height - heights[top]) * (columns[top] - columns[top - 1]) <=
        (heights[top] - heights[top - 1]) * (i - columns[top])
    )
      top--;
    columns[++top] = i;
    heights[top] = height;
  }
  return top + 1;
}

function pickNearest(columns: Int32Array, heights: Float64Array, count: number, nearest: Int32Array): void {
  for (let i = 0, k = 0; i < nearest.length; i++) {
    while (k + 1 < count && heights[k + 1] - heights[k] < 2 * i * (columns[k + 1] - columns[k])) k++;
    nearest[i] = columns[k];
  }
}

function writeDistances(
  nearest: Int32Array,
  rises: Int32Array,
  dx: number,
  dy: number,
  out: Cells,
  start: number,
): void {
  for (let i = 0; i < nearest.length; i++) {
    const east = (nearest[i] - i) * dx;
    const north = rises[nearest[i]] * dy;
    out[(start + i) | 0] = Math.sqrt(east * east + north * north);
  }
}

/** What is written for each cell: the metres to its nearest target, or the direction to it or from it. */
export type Measure = "distance" | "to" | "from";

/** The exact Euclidean distance transform, in linear time (Felzenszwalb and Huttenlocher 2012), within `out` itself. */
export function planarNearest(grid: Grid, layer: Layer, measure: Measure, options: TargetOptions, out: Cells): void {
  const { width, height } = grid;
  const [dx, dy] = cellSides(grid, 0);
  const read = targetReader(grid, layer, options);
  const rows = new Int32Array(width).fill(-1);
  for (let row = 0; row < height; row++) sweepDown(read(row), row, rows, out, row * width);
  if (rows.every((row) => row < 0)) throw noTargets(layer);
  rows.fill(-1);
  const [rises, columns, nearest] = [0, 1, 2].map(() => new Int32Array(width));
  const heights = new Float64Array(width);
  const sign = measure === "from" ? -1 : 1;
  for (let row = height - 1; row >= 0; row--) {
    if (row % 256 === 0) checkpoint(options, height - row, height);
    sweepUp(out, row * width, row, rows, rises);
    pickNearest(columns, heights, envelope(rises, dy / dx, columns, heights), nearest);
    if (measure === "distance") writeDistances(nearest, rises, dx, dy, out, row * width);
    else {
      for (let i = 0; i < width; i++) {
        out[row * width + i] =
          rises[i] === 0 ? Number.NaN : Math.atan2(sign * rises[nearest[i]] * dy + 0, sign * (nearest[i] - i) * dx);
      }
    }
  }
}

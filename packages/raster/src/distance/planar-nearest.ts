import { checkpoint, type Grid, type Layer } from "@spoor/core";
import { cellSides } from "../grid/ground.js";
import { noTargets, type TargetOptions, targetReader } from "./targets.js";

/** Further than any grid is high, and small enough that a row's number can be added to it. */
const FAR = 2 ** 29;

/** Carries the row of each column's nearest target at or north of a row down to the next. */
function sweepDown(marks: Uint8Array, row: number, nearest: Int32Array): void {
  for (let i = 0; i < marks.length; i++) if (marks[i] === 1) nearest[i] = row;
}

/** The rows north (positive) or south to the nearest target of each column. */
function sweepUp(above: Int32Array, row: number, below: Int32Array, rises: Int32Array): void {
  for (let i = 0; i < rises.length; i++) {
    const north = (row - above[i]) | 0;
    if (north === 0) below[i] = row;
    const south = (below[i] - row) | 0;
    rises[i] = south < north ? (0 - south) | 0 : north;
  }
}

/** The lower envelope of the parabolas (x − i)² + (aspect · rise)². It returns how many are on it. */
function envelope(
  rises: Int32Array,
  filled: Int32Array,
  aspect: number,
  columns: Float64Array,
  heights: Float64Array,
): number {
  let count = 0;
  // The last point of the hull, and the edge that leads to it.
  let lastColumn = 0;
  let lastHeight = 0;
  let run = 0;
  let climb = 0;
  for (let k = 0; k < filled.length; k++) {
    const column = filled[k];
    const rise = aspect * rises[column];
    const height = rise * rise + column * column;
    // With x² taken off they are lines, so this is a convex hull, and needs no division.
    while (count > 1 && (height - lastHeight) * run <= climb * (column - lastColumn)) {
      count--;
      lastColumn = columns[count - 1];
      lastHeight = heights[count - 1];
      if (count === 1) break;
      run = lastColumn - columns[count - 2];
      climb = lastHeight - heights[count - 2];
    }
    run = column - lastColumn;
    climb = height - lastHeight;
    columns[count] = lastColumn = column;
    heights[count++] = lastHeight = height;
  }
  return count;
}

type Cells = Float32Array | Float64Array;

interface Row {
  readonly columns: Float64Array;
  readonly heights: Float64Array;
  readonly rises: Int32Array;
  readonly dx: number;
  readonly dy: number;
  readonly sign: number;
}

/** Walks along the envelope, and writes each cell's distance, or with a `sign` its direction. */
function writeRow({ columns, heights, rises, dx, dy, sign }: Row, count: number, out: Cells): void {
  for (let i = 0, k = 0; i < out.length; i++) {
    while (k + 1 < count && heights[k + 1] - heights[k] < 2 * i * (columns[k + 1] - columns[k])) k++;
    const east = (columns[k] - i) * dx;
    const north = rises[columns[k] | 0] * dy;
    if (sign === 0) out[i] = Math.sqrt(east * east + north * north);
    else out[i] = rises[i] === 0 ? Number.NaN : Math.atan2(sign * north + 0, sign * east);
  }
}

/** What is written for each cell: the metres to its nearest target, or the direction to it or from it. */
export type Measure = "distance" | "to" | "from";

/** The exact Euclidean distance transform, in linear time (Felzenszwalb and Huttenlocher 2012), within `out` itself. */
export function planarNearest(grid: Grid, layer: Layer, measure: Measure, options: TargetOptions, out: Cells): void {
  const { width, height } = grid;
  const [dx, dy] = cellSides(grid, 0);
  const read = targetReader(grid, layer, options);
  // Until a row gets its results, its bytes hold the rows of the targets north of it.
  const state = new Int32Array(out.buffer, out.byteOffset, out.byteLength / 4);
  const stateOf = (row: number): Int32Array => {
    const start = (row * width * out.BYTES_PER_ELEMENT) / 4;
    return state.subarray(start, start + width);
  };
  const above = new Int32Array(width).fill(-FAR);
  for (let row = 0; row < height; row++) {
    sweepDown(read(row), row, above);
    stateOf(row).set(above);
  }
  const filled = Int32Array.from(above.keys()).filter((column) => above[column] >= 0);
  if (filled.length === 0) throw noTargets(layer);
  const below = new Int32Array(width).fill(FAR);
  const [columns, heights, rises] = [new Float64Array(width), new Float64Array(width), new Int32Array(width)];
  const line = { columns, heights, rises, dx, dy, sign: { distance: 0, to: 1, from: -1 }[measure] };
  for (let row = height - 1; row >= 0; row--) {
    if (row % 256 === 0) checkpoint(options, height - row, height);
    sweepUp(stateOf(row), row, below, rises);
    writeRow(line, envelope(rises, filled, dy / dx, columns, heights), out.subarray(row * width, (row + 1) * width));
  }
}

import { checkpoint, type Grid, geodesicBetween, type Layer, toRadians, wrapAngle, yFromRow } from "@spoor/core";
import { parallelAt } from "../grid/ground.js";
import type { Measure } from "./planar-nearest.js";
import { noTargets, type TargetOptions, targetReader } from "./targets.js";

const NONE = 2 ** 30;
const MEAN_RADIUS = 6371008.8;
/** Up to here the arc over a chord, on a sphere of the mean radius, is within 5e-8 of the geodesic. */
const SHORT_CHORD = 50_000;

/** Writes the columns east to the row's nearest target, also round the back of the globe. It says if there is one. */
function nearestInRow(marks: Uint8Array, turn: number, out: Float32Array | Float64Array, start: number): boolean {
  const first = marks.indexOf(1);
  const last = marks.lastIndexOf(1);
  if (first < 0) {
    out.fill(NONE, start, start + marks.length);
    return false;
  }
  for (let i = 0, west = last, east = first; i < marks.length; i++) {
    if (i > east && i <= last) east = marks.indexOf(1, i);
    else if (i > last) east = first;
    if (marks[i] === 1) west = i;
    out[start + i] =
      (west <= i ? i - west : i - west + turn) <= (east >= i ? east - i : east - i + turn) ? west - i : east - i;
  }
  return true;
}

/**
 * Along a parallel, distance grows with the difference in longitude, so each row offers each column one candidate. Down a
 * meridian the nearest candidate never moves back north, so halving finds them all in n log n. Candidates are compared by
 * their chords through the ellipsoid, and the winner is measured along its geodesic.
 */
export function geodesicNearest(
  grid: Grid,
  layer: Layer,
  measure: Measure,
  options: TargetOptions,
  out: Float32Array | Float64Array,
): void {
  const { width, height, cellWidth } = grid;
  const read = targetReader(grid, layer, options);
  const rows = Int32Array.from({ length: height }, (_, row) => row).filter((row) =>
    nearestInRow(read(row), 360 / cellWidth, out, row * width),
  );
  if (rows.length === 0) throw noTargets(layer);
  const parallels = Array.from({ length: height }, (_, row) => parallelAt(yFromRow(grid, row)));
  const radii = Float64Array.from(parallels, ({ radius }) => radius);
  const zs = Float64Array.from(parallels, ({ z }) => z);
  const turns = new Float64Array(width).map((_, k) => 4 * Math.sin(toRadians(k * cellWidth) / 2) ** 2);
  const offsets = new Int32Array(rows.length);
  const write = (row: number, k: number, squaredChord: number): number => {
    if (measure === "distance" && squaredChord < SHORT_CHORD ** 2)
      return Math.sqrt(squaredChord) * (1 + squaredChord / (24 * MEAN_RADIUS ** 2));
    const line = geodesicBetween(0, yFromRow(grid, row), offsets[k] * cellWidth, yFromRow(grid, rows[k]));
    if (measure === "distance") return line.distance;
    return squaredChord === 0
      ? Number.NaN
      : measure === "to"
        ? line.startDirection
        : wrapAngle(line.endDirection + Math.PI);
  };
  const solve = (column: number, top: number, bottom: number, first: number, last: number): void => {
    if (top > bottom) return;
    const row = (top + bottom) >> 1;
    let best = first;
    let least = Infinity;
    for (let k = first; k <= last; k++) {
      const inward = radii[row] - radii[rows[k]];
      const up = zs[row] - zs[rows[k]];
      const squared = inward * inward + up * up + radii[row] * radii[rows[k]] * turns[Math.abs(offsets[k])];
      if (squared >= least) continue;
      least = squared;
      best = k;
    }
    out[row * width + column] = write(row, best, least);
    solve(column, top, row - 1, first, best);
    solve(column, row + 1, bottom, best, last);
  };
  for (let column = 0; column < width; column++) {
    if (column % 16 === 0) checkpoint(options, column, width);
    for (let k = 0; k < rows.length; k++) offsets[k] = out[rows[k] * width + column];
    solve(column, 0, height - 1, 0, rows.length - 1);
  }
  checkpoint(options, 1, 1);
}

import { type Crs, checkCellCount, distanceIn, type Points, SpoorError } from "@spoor/core";

/** Options of `pointDistances`. */
export interface PointDistancesOptions {
  /** The CRS of both sets. With null, coordinates are planar metres. */
  readonly crs: Crs | null;
  /** Measure from every point to every point: a row of the result for each of `from`. */
  readonly allPairs?: boolean;
}

/** The metres between points, pair by pair or from all to one: geodesic on lon/lat, and planar otherwise. */
export function pointDistances(from: Points, to: Points, options: PointDistancesOptions): Float64Array {
  const distance = distanceIn(options.crs);
  const [rows, columns] = [from.x.length, to.x.length];
  const between = (i: number, j: number): number => distance(from.x[i], from.y[i], to.x[j], to.y[j]);
  if (options.allPairs) {
    checkCellCount({ width: columns, height: rows });
    return new Float64Array(rows * columns).map((_, k) => between(Math.floor(k / columns), k % columns));
  }
  if (rows !== columns && rows !== 1 && columns !== 1) {
    throw new SpoorError(
      "invalid-option",
      `There are ${rows} points in one set and ${columns} in the other.`,
      "Give as many in each, or one, or ask for allPairs.",
    );
  }
  return new Float64Array(rows === 1 ? columns : rows).map((_, k) => between(k % rows, k % columns));
}

import proj4 from "proj4";
import { SpoorError } from "../errors/spoor-error.js";
import { type Features, type Geometry, mapPositions, type Points, type Position } from "../geometry/geometry.js";
import { type Crs, requireCrs } from "./crs.js";

/** Moves one point between two systems. A point that is missing, or has no image, gives NaN. */
export type Transformer = (x: number, y: number) => Position;

const NOWHERE: Position = [NaN, NaN];

export function convert(from: string, to: string): Transformer {
  const converter = proj4(from, to);
  return (x, y) => {
    if (!Number.isFinite(x + y)) return NOWHERE;
    try {
      const point = converter.forward({ x, y });
      return Number.isFinite(point.x) && Number.isFinite(point.y) ? [point.x, point.y] : NOWHERE;
    } catch {
      return NOWHERE;
    }
  };
}

/** Whether two definitions agree to a millimetre at points around the first one's origin. */
export function definitionsAgree(a: Crs, other: string): boolean {
  const move = convert(a.definition, other);
  const origin = (key: string): number => Number(new RegExp(`\\+${key}=(\\S+)`).exec(a.definition)?.[1] ?? 0);
  return [
    [1, 2],
    [-2, 1],
    [3, 40],
  ].every(([u, v]) => {
    const [x, y] = a.isLonLat
      ? [10 * u, v]
      : [(origin("x_0") + 5e4 * u) / a.metresPerUnit, (origin("y_0") + 2e4 * v) / a.metresPerUnit];
    const [p, q] = move(x, y);
    return Math.hypot(p - x, q - y) < (a.isLonLat ? 1e-8 : 1e-3);
  });
}

/** Whether two systems give the same coordinates, however they were written. Two unknown systems count as the same. */
export function sameCrs(a: Crs | null, b: Crs | null): boolean {
  if (!a || !b) return !a && !b;
  return a.definition === b.definition || (a.isLonLat === b.isLonLat && definitionsAgree(a, b.definition));
}

/** A function that moves points from one system to another. */
export function createTransformer(from: Crs, to: Crs): Transformer {
  return sameCrs(from, to) ? (x, y) => [x, y] : convert(from.definition, to.definition);
}

/**
 * Moves points from one system to another. A point with no image becomes NaN.
 *
 * @example
 * transformPoints({ x: Float64Array.of(9), y: Float64Array.of(0) }, WGS84, parseCrs(32632)).x[0]; // 500000
 */
export function transformPoints(points: Points, from: Crs, to: Crs): Points {
  if (sameCrs(from, to)) return points;
  const move = convert(from.definition, to.definition);
  const x = new Float64Array(points.x.length);
  const y = new Float64Array(points.x.length);
  for (let i = 0; i < x.length; i++) {
    const moved = move(points.x[i], points.y[i]);
    x[i] = moved[0];
    y[i] = moved[1];
  }
  return { x, y };
}

/** Moves every vertex of some features into another system. */
export function transformFeatures<G extends Geometry>(features: Features<G>, to: Crs): Features<G> {
  const move = createTransformer(requireCrs(features.crs, "Moving geometry to another CRS"), to);
  const checked: Transformer = (x, y) => {
    const moved = move(x, y);
    if (!Number.isNaN(moved[0])) return moved;
    throw new SpoorError(
      "outside-crs",
      `The point ${x}, ${y} has no place in ${to.name}.`,
      "Check the CRS of the data.",
    );
  };
  return {
    ...features,
    crs: to,
    features: features.features.map((f) => ({ ...f, geometry: mapPositions(f.geometry, checked) })),
  };
}

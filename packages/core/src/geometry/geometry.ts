import type { Crs } from "../crs/crs.js";
import type { Notice } from "../errors/notice.js";
import { SpoorError } from "../errors/spoor-error.js";
import type { Cell } from "../table/column.js";

/** Many points, as two arrays of one length. NaN marks a point that is missing. */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** An x and a y. */
export type Position = readonly [x: number, y: number];

/** A closed line: its last position repeats its first. */
export type Ring = readonly Position[];

/** An outer ring (counter-clockwise), then its holes (clockwise). */
export interface Polygon {
  readonly type: "Polygon";
  readonly coordinates: readonly Ring[];
}

/** Any number of polygons. With none, it is the empty shape. */
export interface MultiPolygon {
  readonly type: "MultiPolygon";
  readonly coordinates: readonly (readonly Ring[])[];
}

/** A GeoJSON geometry, in the coordinates of the CRS that stands beside it. */
export type Geometry =
  | { readonly type: "Point"; readonly coordinates: Position }
  | { readonly type: "MultiPoint"; readonly coordinates: readonly Position[] }
  | { readonly type: "LineString"; readonly coordinates: readonly Position[] }
  | { readonly type: "MultiLineString"; readonly coordinates: readonly (readonly Position[])[] }
  | Polygon
  | MultiPolygon;

/** A geometry with its attributes. */
export interface Feature<G extends Geometry = Geometry> {
  readonly type: "Feature";
  readonly geometry: G;
  readonly properties: Readonly<Record<string, Cell>>;
}

/** A GeoJSON feature collection with its CRS. */
export interface Features<G extends Geometry = Geometry> {
  readonly kind: "geometry";
  readonly type: "FeatureCollection";
  readonly features: readonly Feature<G>[];
  readonly crs: Crs | null;
  readonly notices: readonly Notice[];
}

/** Builds a feature collection. */
export function makeFeatures<G extends Geometry>(
  features: readonly { readonly geometry: G; readonly properties?: Readonly<Record<string, Cell>> }[],
  options: { readonly crs?: Crs | null; readonly notices?: readonly Notice[] } = {},
): Features<G> {
  return {
    kind: "geometry",
    type: "FeatureCollection",
    features: features.map(({ geometry, properties = {} }) => ({ type: "Feature", geometry, properties })),
    crs: options.crs ?? null,
    notices: options.notices ?? [],
  };
}

/** The polygons of a geometry, each as its rings. Points and lines are the error `not-polygons`. */
export function polygonsOf(geometry: Geometry): readonly (readonly Ring[])[] {
  if (geometry.type === "Polygon") return [geometry.coordinates];
  if (geometry.type === "MultiPolygon") return geometry.coordinates;
  throw new SpoorError("not-polygons", `The geometry is a ${geometry.type}, which has no inside.`, "Give polygons.");
}

/** Every line, ring or set of points of a geometry. */
export function pathsOf(geometry: Geometry): readonly (readonly Position[])[] {
  if (geometry.type === "Point") return [[geometry.coordinates]];
  if (geometry.type === "MultiPoint" || geometry.type === "LineString") return [geometry.coordinates];
  return geometry.type === "MultiPolygon" ? geometry.coordinates.flat() : geometry.coordinates;
}

/** A geometry with every position replaced. */
export function mapPositions<G extends Geometry>(geometry: G, move: (x: number, y: number) => Position): G {
  const walk = (node: readonly unknown[]): unknown =>
    typeof node[0] === "number" ? move(node[0], node[1] as number) : node.map((child) => walk(child as unknown[]));
  return { ...geometry, coordinates: walk(geometry.coordinates) };
}

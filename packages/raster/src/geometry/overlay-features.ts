import {
  type Cell,
  checkChoice,
  checkpoint,
  type Extent,
  type Feature,
  type Features,
  type Geometry,
  geometryExtent,
  makeFeatures,
  mergeNotices,
  overlayPolygons,
  type ProgressOptions,
  polygonsOf,
  ringArea,
} from "@spoor/core";
import Flatbush from "flatbush";
import { freeName } from "../layers/layer-columns.js";
import { inCrsOf, pickProperties, propertyNames } from "./bind-features.js";
import { clipPaths } from "./clip-paths.js";
import { OVERLAY_METHODS } from "./overlay-methods.js";

/** Options of `overlayFeatures`. */
export interface OverlayFeaturesOptions extends ProgressOptions {
  /**
   * - "intersection" (the default): each overlap, with the properties of both.
   * - "union": those, and the parts that lie in only one set. "xor": only these parts.
   * - "identity": the first set, cut by the second.
   * - "difference" and "clip": the first set outside and inside the second, with its own properties.
   * - "cover": the second set replaces the first where they overlap, within the first's outline.
   */
  readonly method?: (typeof OVERLAY_METHODS)[number];
}

type Piece = Pick<Feature, "geometry" | "properties">;

/** A function for the features whose extents meet that of a geometry. */
function indexFeatures(features: readonly Piece[]): (geometry: Geometry) => Piece[] {
  const filled = features.filter(({ geometry }) => geometry.coordinates.length > 0);
  if (filled.length === 0) return () => [];
  const box = (geometry: Geometry): [number, number, number, number] => {
    const { xmin, ymin, xmax, ymax } = geometryExtent(geometry);
    return [xmin, ymin, xmax, ymax];
  };
  const index = new Flatbush(filled.length);
  for (const { geometry } of filled) index.add(...box(geometry));
  index.finish();
  return (geometry) =>
    index
      .search(...box(geometry))
      .sort((a, b) => a - b)
      .map((i) => filled[i]);
}

/** The part of a geometry inside or outside polygons; none if nothing is left. */
function cut(geometry: Geometry, others: readonly Piece[], keepInside: boolean): Geometry[] {
  if (others.length === 0) return keepInside ? [] : [geometry];
  const polygons = others.map((other) => other.geometry);
  if (!geometry.type.endsWith("Polygon"))
    return [clipPaths(geometry, polygons, keepInside)].filter((part) => part.coordinates.length > 0);
  // The overlay snaps vertices to a billionth of the extent, which leaves slivers that thin along shared borders.
  const { xmin, xmax, ymin, ymax } = geometryExtent([geometry, ...polygons]);
  const thin = 1e-9 * Math.max(xmax - xmin, ymax - ymin);
  const coordinates = overlayPolygons(
    [geometry],
    polygons,
    keepInside ? "intersection" : "difference",
  ).coordinates.filter(([ring]) => {
    const length = ring.reduce(
      (sum, [x, y], i) => sum + (i > 0 ? Math.hypot(x - ring[i - 1][0], y - ring[i - 1][1]) : 0),
      0,
    );
    return ringArea(ring) > thin * length;
  });
  return coordinates.length > 0 ? [{ type: "MultiPolygon", coordinates }] : [];
}

/**
 * Overlays features with polygons, and carries their properties along. The second set is moved into the first's CRS, in
 * which edges are straight. A property that both have gets "_2" for the second. The first set may hold points and lines,
 * except for "union", "xor" and "cover".
 *
 * @example
 * const square = (x, properties) =>
 *   makeFeatures([{ geometry: { type: "Polygon", coordinates: [[[x, 0], [x + 2, 0], [x + 2, 2], [x, 2], [x, 0]]] }, properties }]);
 * overlayFeatures(square(0, { id: "Ada" }), square(1, { park: "North" })).features[0].properties; // id "Ada", park "North"
 */
export function overlayFeatures(first: Features, second: Features, options: OverlayFeaturesOptions = {}): Features {
  const method = checkChoice("method", options.method ?? "intersection", OVERLAY_METHODS);
  const moved = inCrsOf(second, first);
  const isMutual = ["union", "xor", "cover"].includes(method);
  for (const { geometry } of [...moved.features, ...(isMutual ? first.features : [])]) polygonsOf(geometry);
  const [namesA, namesB] = [propertyNames(first), propertyNames(moved)];
  const taken = new Set(namesA);
  const renamed = method === "cover" ? namesB : namesB.map((name) => freeName(name, taken));
  const join = (a: Piece | null, b: Piece | null): Record<string, Cell> => {
    if (method === "difference" || method === "clip") return { ...a?.properties };
    const own = pickProperties(a?.properties ?? {}, namesA);
    const other = pickProperties(b?.properties ?? {}, namesB, renamed);
    return b ? { ...own, ...other } : { ...own, ...other, ...own };
  };
  const [nearA, nearB] = [indexFeatures(first.features), indexFeatures(moved.features)];
  const pieces: Piece[] = [];
  const add = (parts: readonly Geometry[], a: Piece | null, b: Piece | null): void => {
    for (const geometry of parts) pieces.push({ geometry, properties: join(a, b) });
  };
  for (const [done, a] of first.features.entries()) {
    checkpoint(options, done, first.features.length);
    const near = nearB(a.geometry);
    if (method !== "intersection") add(cut(a.geometry, near, method === "clip"), a, null);
    if (["intersection", "union", "identity"].includes(method))
      for (const b of near) add(cut(a.geometry, [b], true), a, b);
  }
  for (const b of isMutual ? moved.features : []) add(cut(b.geometry, nearA(b.geometry), method === "cover"), null, b);
  checkpoint(options, 1, 1);
  return makeFeatures(pieces, { crs: first.crs ?? second.crs, notices: mergeNotices(first.notices, moved.notices) });
}

/** Options of `cropFeatures`. */
export interface CropFeaturesOptions {
  /** In the features' CRS. */
  readonly extent: Extent;
}

/** The parts of features within a rectangle. */
export function cropFeatures(
  features: Features,
  { extent: { xmin, xmax, ymin, ymax } }: CropFeaturesOptions,
): Features {
  const geometry: Geometry = {
    type: "Polygon",
    coordinates: [
      [
        [xmin, ymin],
        [xmax, ymin],
        [xmax, ymax],
        [xmin, ymax],
        [xmin, ymin],
      ],
    ],
  };
  return overlayFeatures(features, makeFeatures([{ geometry }], { crs: features.crs }), { method: "clip" });
}

/** Cuts overlapping polygons into the pieces that each combination of them shares: `count`, and their `features` by index. */
export function splitOverlaps(features: Features, options: ProgressOptions = {}): Features {
  let pieces: Piece[] = [];
  for (const [index, feature] of features.features.entries()) {
    checkpoint(options, index, features.features.length);
    polygonsOf(feature.geometry);
    const near = new Set(indexFeatures(pieces)(feature.geometry));
    const fresh = cut(feature.geometry, [...near], false).map((geometry) => ({
      geometry,
      properties: { count: 1, features: `${index}` },
    }));
    pieces = pieces.flatMap((piece): Piece[] => {
      if (!near.has(piece)) return [piece];
      const shared = { count: Number(piece.properties.count) + 1, features: `${piece.properties.features} ${index}` };
      return [false, true].flatMap((isIn) =>
        cut(piece.geometry, [feature], isIn).map((geometry) => ({
          geometry,
          properties: isIn ? shared : piece.properties,
        })),
      );
    });
    pieces.push(...fresh);
  }
  return makeFeatures(pieces, { crs: features.crs, notices: features.notices });
}

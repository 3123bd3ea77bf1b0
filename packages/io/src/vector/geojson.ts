import {
  type Cell,
  type Features,
  type FormatOptions,
  type Geometry,
  makeFeatures,
  type Notice,
  type Position,
  pathsOf,
  SpoorError,
  WGS84,
} from "@spoor/core";
import { damaged } from "../bytes/file-errors.js";
import { chooseCrs } from "../crs/choose-crs.js";
import { toProperties } from "./properties.js";
import { emptyNotice, mergeGeometries, tidyRing } from "./tidy-geometry.js";

type Json = Readonly<Record<string, unknown>> | null | undefined;

function geometriesOf(file: string, value: Json, depth = 0): Geometry[] {
  if (value === null || value === undefined) return [];
  const list = <T>(items: unknown, read: (item: unknown, index: number) => T): T[] => {
    if (!Array.isArray(items) || depth > 8)
      throw damaged(file, "a geometry's coordinates are not nested as its type says");
    return items.map(read);
  };
  const position = (item: unknown): Position => {
    const [x, y] = list(item, (number) => number);
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw damaged(file, "a position is not two numbers");
    return [x as number, y as number];
  };
  const line = (item: unknown): Position[] => list(item, position);
  const polygon = (item: unknown) => list(item, (ring, i) => tidyRing(line(ring), i));
  const { type, coordinates } = value;
  if (type === "Point")
    return Array.isArray(coordinates) && coordinates.length === 0 ? [] : [{ type, coordinates: position(coordinates) }];
  if (type === "MultiPoint" || type === "LineString") return [{ type, coordinates: line(coordinates) }];
  if (type === "MultiLineString") return [{ type, coordinates: list(coordinates, line) }];
  if (type === "Polygon") return [{ type, coordinates: polygon(coordinates) }];
  if (type === "MultiPolygon") return [{ type, coordinates: list(coordinates, polygon) }];
  if (type !== "GeometryCollection")
    throw damaged(file, `${JSON.stringify(type)?.slice(0, 40)} is no type of GeoJSON geometry`);
  return mergeGeometries(list(value.geometries, (part) => geometriesOf(file, part as Json, depth + 1)).flat());
}

/** Parsed GeoJSON as features. It is in lon/lat, unless it has the `crs` member of older files, or plainly is not. */
export function fromGeoJson(file: string, root: NonNullable<Json>, options: FormatOptions): Features {
  const members =
    root.type === "FeatureCollection" ? root.features : root.type === "Feature" ? [root] : [{ geometry: root }];
  if (!Array.isArray(members)) throw damaged(file, "it has no list of features");
  const features: { geometry: Geometry; properties: Record<string, Cell> }[] = [];
  let empty = 0;
  for (const member of members as Json[]) {
    const geometries = geometriesOf(file, member?.geometry as Json);
    if (geometries.length === 0) empty++;
    // togeojson and Mapbox keep the times of a line's vertices here.
    const { coordinateProperties, ...rest } = (member?.properties ?? {}) as Record<string, Json>;
    const properties = toProperties(
      coordinateProperties?.times ? { ...rest, coordTimes: coordinateProperties.times } : member?.properties,
    );
    for (const geometry of geometries) features.push({ geometry, properties });
  }
  const notices: Notice[] = emptyNotice(file, empty);
  const named = ((root.crs as Json)?.properties as Json)?.name;
  const fitsGlobe = features.every(({ geometry }) =>
    pathsOf(geometry).every((path) => path.every(([x, y]) => Math.abs(x) <= 540 && Math.abs(y) <= 90)),
  );
  const crs = chooseCrs(file, typeof named === "string" ? named : fitsGlobe ? WGS84 : null, options, notices);
  if (!crs || (crs.isLonLat && !fitsGlobe)) {
    throw new SpoorError(
      "invalid-coordinates",
      `"${file}" is GeoJSON, which is in lon/lat, and has points that are not on the globe.`,
      "If they are projected, give --crs. If longitude and latitude are swapped, export it again.",
    );
  }
  return makeFeatures(features, { crs, notices });
}

/** Features that are in lon/lat already, as RFC 7946 text. */
export function* geoJsonChunks({ features }: Features): Generator<string> {
  yield '{"type":"FeatureCollection","features":[';
  for (const [i, { geometry, properties }] of features.entries()) {
    yield `${i > 0 ? "," : ""}\n${JSON.stringify({ type: "Feature", properties, geometry })}`;
  }
  yield "\n]}\n";
}

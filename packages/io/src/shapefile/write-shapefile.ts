import {
  type ByteSink,
  type Extent,
  type Features,
  type FormatOptions,
  type Geometry,
  geometryExtent,
  type Notice,
  pathsOf,
  polygonsOf,
  SpoorError,
  type Track,
} from "@spoor/core";
import { joinBytes, viewOf } from "../bytes/bytes-source.js";
import { stemOf } from "../bytes/file-names.js";
import { checkLimit } from "../bytes/limits.js";
import { writeSibling } from "../bytes/write-text.js";
import { toWkt } from "../crs/to-wkt.js";
import { propertyNames, propertyOf } from "../vector/properties.js";
import { tidyRing } from "../vector/tidy-geometry.js";
import { toFeatures } from "../vector/to-features.js";
import { encodeDbf } from "./dbf.js";

const [POINT, LINE, POLYGON, POINTS] = [1, 3, 5, 8];

function shapeType(geometries: readonly Geometry[]): number {
  const types = new Set(geometries.map(({ type }) => type.replace("Multi", "")));
  if (types.size > 1) {
    throw new SpoorError(
      "mixed-geometry",
      `A shapefile holds one type of shape, and these are ${[...types].join(" and ")}.`,
      "Write GeoJSON or KML.",
    );
  }
  if (!types.has("Point")) return types.has("LineString") ? LINE : POLYGON;
  return geometries.some(({ type }) => type === "MultiPoint") ? POINTS : POINT;
}

function setDoubles(view: DataView, at: number, values: readonly number[]): void {
  for (const [i, value] of values.entries()) view.setFloat64(at + 8 * i, Number.isFinite(value) ? value : 0, true);
}

const corners = ({ xmin, ymin, xmax, ymax }: Extent): number[] => [xmin, ymin, xmax, ymax];

function recordOf(geometry: Geometry, type: number, number: number): Uint8Array {
  const paths =
    type === POLYGON
      ? polygonsOf(geometry).flatMap((rings) => rings.map((ring, i) => tidyRing(ring, i).toReversed()))
      : pathsOf(geometry);
  const positions = paths.flat();
  const start = positions.length === 0 || type === POINT ? 12 : type === POINTS ? 48 : 52 + 4 * paths.length;
  const bytes = new Uint8Array(start + 16 * positions.length);
  const view = viewOf(bytes);
  view.setInt32(0, number);
  view.setInt32(4, bytes.length / 2 - 4);
  if (positions.length === 0) return bytes;
  view.setInt32(8, type, true);
  setDoubles(view, start, positions.flat());
  if (type === POINT) return bytes;
  setDoubles(view, 12, corners(geometryExtent(geometry)));
  view.setInt32(type === POINTS ? 44 : 48, positions.length, true);
  if (type === POINTS) return bytes;
  view.setInt32(44, paths.length, true);
  for (let i = 0, first = 0; i < paths.length; first += paths[i++].length) view.setInt32(52 + 4 * i, first, true);
  return bytes;
}

/** Writes .shp, .shx, .dbf, .cpg and, if the CRS is known, .prj. */
export async function writeShapefile(
  data: Features | Track,
  sink: ByteSink,
  options: FormatOptions,
): Promise<Notice[]> {
  const collection = toFeatures(data, options.asLines === true);
  const { features, crs } = collection;
  const geometries = features.map(({ geometry }) => geometry);
  const type = shapeType(geometries);
  const [shapes, index] = [
    joinBytes([new Uint8Array(100), ...geometries.map((geometry, i) => recordOf(geometry, type, i + 1))]),
    new Uint8Array(100 + 8 * features.length),
  ];
  checkLimit(sink.name, "wholeBytes", shapes.length);
  const [shapesView, indexView] = [viewOf(shapes), viewOf(index)];
  for (let i = 0, at = 50; i < features.length; i++) {
    const size = shapesView.getInt32(2 * at + 4);
    indexView.setInt32(100 + 8 * i, at);
    indexView.setInt32(104 + 8 * i, size);
    at += size + 4;
  }
  for (const view of [shapesView, indexView]) {
    view.setInt32(0, 9994);
    view.setInt32(24, view.byteLength / 2);
    view.setInt32(28, 1000, true);
    view.setInt32(32, type, true);
    setDoubles(view, 36, corners(geometryExtent(geometries)));
  }
  const names = propertyNames(collection);
  const rows = features.map(({ properties }, i) =>
    names.length > 0 ? names.map((name) => propertyOf(properties, name)) : [i + 1],
  );
  const table = encodeDbf(names.length > 0 ? names : ["feature"], rows);
  const stem = stemOf(sink.name);
  await sink.write(shapes);
  await (await sink.sibling(`${stem}.shx`)).write(index);
  await (await sink.sibling(`${stem}.dbf`)).write(table.bytes);
  await writeSibling(sink, `${stem}.cpg`, "UTF-8");
  if (crs) await writeSibling(sink, `${stem}.prj`, toWkt(crs));
  return [...collection.notices, ...table.notices];
}

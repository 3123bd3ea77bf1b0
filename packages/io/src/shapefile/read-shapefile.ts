import {
  assemblePolygons,
  type ByteSource,
  type Features,
  type Geometry,
  makeFeatures,
  type Notice,
  type Position,
  type ProgressOptions,
} from "@spoor/core";
import { companion, readWhole, requireCompanion, viewOf } from "../bytes/bytes-source.js";
import { cutShort, damaged, unsupported } from "../bytes/file-errors.js";
import { extensionOf } from "../bytes/file-names.js";
import { chooseCrs, readPrj } from "../crs/choose-crs.js";
import { emptyNotice, isPosition } from "../vector/tidy-geometry.js";
import { readDbf } from "./dbf.js";

/** One record, without its heights and measures. */
function shapeOf(file: string, record: DataView): Geometry | null {
  const need = (size: number): void => {
    if (size > record.byteLength) throw damaged(file, "a shape is larger than its record");
  };
  const positions = (start: number, count: number): Position[] => {
    need(start + 16 * count);
    return Array.from({ length: count }, (_, i) => [
      record.getFloat64(start + 16 * i, true),
      record.getFloat64(start + 16 * i + 8, true),
    ]);
  };
  need(4);
  const code = record.getUint32(0, true);
  if (code === 0) return null;
  if (code > 28 || ![1, 3, 5, 8].includes(code % 10))
    throw unsupported(file, `has shapes of type ${code}`, "Export points, lines or polygons.");
  if (code % 10 === 1) {
    const [coordinates] = positions(4, 1);
    return isPosition(coordinates) && coordinates[0] > -1e38 ? { type: "Point", coordinates } : null;
  }
  need(code % 10 === 8 ? 40 : 44);
  const parts = record.getUint32(36, true);
  const all = code % 10 === 8 ? positions(40, parts) : positions(44 + 4 * parts, record.getUint32(40, true));
  if (!all.every(isPosition)) throw damaged(file, "a coordinate is not a number");
  if (all.length === 0) return null;
  if (code % 10 === 8) return { type: "MultiPoint", coordinates: all };
  const starts = Array.from({ length: parts }, (_, i) => record.getUint32(44 + 4 * i, true));
  if (starts[0] !== 0 || starts.some((start, i) => start >= all.length || start <= (starts[i - 1] ?? -1)))
    throw damaged(file, "the parts of a shape are out of order");
  const paths = starts.map((start, i) => all.slice(start, starts[i + 1]));
  if (code % 10 === 3)
    return paths.length === 1
      ? { type: "LineString", coordinates: paths[0] }
      : { type: "MultiLineString", coordinates: paths };
  // A shapefile's outer rings run clockwise.
  const polygons = assemblePolygons(paths.map((ring) => ring.toReversed()));
  return polygons.coordinates.length === 1 ? { type: "Polygon", coordinates: polygons.coordinates[0] } : polygons;
}

export async function readShapefile(given: ByteSource, options: ProgressOptions): Promise<Features> {
  const source = /^\.(shx|dbf)$/.test(extensionOf(given.name)) ? await requireCompanion(given, ".shp") : given;
  const { name } = source;
  const bytes = await readWhole(source);
  const view = viewOf(bytes);
  if (bytes.length < 100 || 2 * view.getUint32(24) > bytes.length) throw cutShort(name);
  if (view.getUint32(0) !== 9994) throw damaged(name, "it does not begin as a shapefile does");
  // An edit leaves old records in the file, and only the index knows which count.
  const indexFile = await companion(source, ".shx");
  const index = indexFile && viewOf(await readWhole(indexFile));
  const shapes: (Geometry | null)[] = [];
  for (let at = 100, total = 0; index ? 108 + 8 * shapes.length <= index.byteLength : at < 2 * view.getUint32(24); ) {
    if (index) at = 2 * index.getUint32(100 + 8 * shapes.length);
    const end = at + 8 > bytes.length ? Number.POSITIVE_INFINITY : at + 8 + 2 * view.getUint32(at + 4);
    total += end - at;
    if (end > bytes.length || total > bytes.length) throw cutShort(name);
    shapes.push(shapeOf(name, viewOf(bytes.subarray(at + 8, end))));
    at = end;
  }
  const tableFile = await companion(source, ".dbf");
  const table = tableFile && (await readDbf(tableFile));
  if (table && table.rows.length !== shapes.length)
    throw damaged(name, `it has ${shapes.length} shapes, and its .dbf has ${table.rows.length} rows`);
  const notices: Notice[] = table?.notices ?? [
    { code: "no-attributes", message: `"${name}" has no .dbf beside it, and so no attributes.` },
  ];
  const crs = chooseCrs(name, await readPrj(source), options, notices);
  if (!crs) notices.push({ code: "no-crs", message: `"${name}" has no .prj beside it, and so no CRS.` });
  const features = shapes.flatMap((geometry, i) => {
    const row = table?.rows[i];
    return geometry && row !== null
      ? [{ geometry, properties: Object.fromEntries(table?.names.map((key, c) => [key, row?.[c] ?? null]) ?? []) }]
      : [];
  });
  return makeFeatures(features, {
    crs,
    notices: [...notices, ...emptyNotice(name, shapes.filter((shape) => !shape).length)],
  });
}

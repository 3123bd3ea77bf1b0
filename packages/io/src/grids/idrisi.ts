import {
  type ByteSink,
  type ByteSource,
  type Crs,
  type CrsInput,
  type DataType,
  type FormatOptions,
  gridExtent,
  type Notice,
  type RasterSource,
  SpoorError,
} from "@spoor/core";
import { companion, requireCompanion } from "../bytes/bytes-source.js";
import { extensionOf, stemOf } from "../bytes/file-names.js";
import { writeSibling } from "../bytes/write-text.js";
import { chooseCrs } from "../crs/choose-crs.js";
import { toWkt } from "../crs/to-wkt.js";
import { readSidecar } from "../raster/gdal-sidecar.js";
import { sharedType } from "../raster/shared-type.js";
import { storedSource } from "../raster/stored-raster.js";
import { escapeXml } from "../text/xml.js";
import { roundedNotice } from "./esri-binary.js";
import { checkOneLayer, FLOAT_MISSING, openFlat, writeFlat } from "./flat-cells.js";
import { type Header, headerText, keyOf, notKept, readHeader } from "./header-fields.js";

const TYPES: Readonly<Record<string, DataType>> = { byte: "uint8", integer: "int16", real: "float32", rgb24: "uint8" };

const PROJECTIONS: readonly (readonly [RegExp, string])[] = [
  [/^none$/i, "longlat"],
  [/transverse mercator|gauss/i, "tmerc"],
  [/^lambert conformal/i, "lcc"],
  [/^lambert .*azimuthal/i, "laea"],
  [/^alber/i, "aea"],
  [/^sinusoidal/i, "sinu"],
];

function crsOfReference(reference: Header): string {
  const proj = PROJECTIONS.find(([pattern]) => pattern.test(reference.text("projection")))?.[1];
  if (!proj || !/^(m|deg)/i.test(reference.text("units")))
    throw new SpoorError(
      "invalid-crs",
      `The .ref file has the projection "${reference.text("projection")}" in "${reference.text("units")}".`,
      "Give --crs.",
    );
  const own = {
    lon_0: "origin long",
    lat_0: "origin lat",
    x_0: "origin x",
    y_0: "origin y",
    k: "scale fac",
    lat_1: "stand ln 1",
    lat_2: "stand ln 2",
  };
  const terms = Object.entries({ a: "major s-ax", b: "minor s-ax", ...(proj === "longlat" ? {} : own) }).flatMap(
    ([term, name]) => (reference.optional(name) === undefined ? [] : `+${term}=${reference.number(name)}`),
  );
  const shift = reference.text("delta wgs84").split(/\s+/);
  return `+proj=${proj} ${terms.join(" ")}${shift.length === 3 ? ` +towgs84=${shift}` : ""}`;
}

function crsOfName(name: string, reference: Header | null): CrsInput | null {
  const [, zone, side] = /^utm-(\d+)([ns])$/i.exec(name) ?? [];
  if (zone) return (side.toLowerCase() === "s" ? 32700 : 32600) + Number(zone);
  if (/^lat\/?long$/i.test(name)) return 4326;
  if (/^(plane|)$/i.test(name)) return null;
  if (reference) return crsOfReference(reference);
  throw new SpoorError(
    "invalid-crs",
    `The reference system is "${name}", and its .ref file is not beside it.`,
    "Give --crs.",
  );
}

/** Opens IDRISI's pair of .rst and .rdc. */
export async function readIdrisi(source: ByteSource, options: FormatOptions): Promise<RasterSource> {
  const isHeader = extensionOf(source.name) === ".rdc";
  const data = isHeader ? await requireCompanion(source, ".rst") : source;
  const header = await readHeader(isHeader ? source : await requireCompanion(source, ".rdc"), /:/);
  header.choice("file type", { binary: true }, "binary");
  const [width, height, xmin, xmax, ymin, ymax] = ["columns", "rows", "min. x", "max. x", "min. y", "max. y"].map(
    (name) => header.number(name),
  );
  const type = header.choice("data type", TYPES);
  const names = /rgb/i.test(header.text("data type")) ? ["blue", "green", "red"] : [undefined];
  const categories = [...header.fields].flatMap(([name, label]) =>
    /^code\s+-?\d+$/.test(name) ? [{ value: Number(name.slice(4)), label }] : [],
  );
  const referenceFile = await companion(data, ".ref");
  const reference = referenceFile && (await readHeader(referenceFile, /:/));
  const { wkt } = await readSidecar(data);
  const notices: Notice[] = [];
  const noData = /^none$/i.test(header.text("flag def'n")) ? undefined : header.optional("flag value");
  return storedSource({
    ...openFlat(data, { width, height, bands: names.length, type, isLittle: true, interleave: "bip" }),
    file: source.name,
    corner: [xmin, ymax],
    step: [(xmax - xmin) / width, (ymin - ymax) / height],
    crs: chooseCrs(source.name, () => wkt || crsOfName(header.text("ref. system"), reference), options, notices),
    bands: names.map((name) => ({
      name,
      dataType: type,
      noData,
      categories: categories.length > 0 ? categories : undefined,
    })),
    notices,
  });
}

function nameOfCrs(crs: Crs | null): string {
  const [, side, zone] = /^32([67])([0-5]\d|60)$/.exec(String(crs?.epsg)) ?? [];
  return zone ? `utm-${Number(zone)}${side === "6" ? "n" : "s"}` : crs?.epsg === 4326 ? "latlong" : "plane";
}

export async function writeIdrisi(source: RasterSource, sink: ByteSink, options: FormatOptions): Promise<Notice[]> {
  checkOneLayer(source, "An IDRISI raster");
  const { grid, layers } = source;
  const [{ name, unit, categories = [] }] = layers;
  const shared = sharedType(layers, ["uint8", "int16", "float32"], FLOAT_MISSING);
  const [low, high] = await writeFlat(source, sink, shared, options);
  const { xmin, xmax, ymin, ymax } = gridExtent(grid);
  const system = nameOfCrs(grid.crs);
  const fields = {
    "file format": "IDRISI Raster A.1",
    "file title": name,
    "data type": keyOf(TYPES, shared.dataType),
    "file type": "binary",
    columns: grid.width,
    rows: grid.height,
    "ref. system": system,
    "ref. units": grid.crs?.isLonLat ? "deg" : "m",
    "unit dist.": 1,
    "min. X": xmin,
    "max. X": xmax,
    "min. Y": ymin,
    "max. Y": ymax,
    "pos'n error": "unknown",
    resolution: grid.cellWidth,
    "min. value": low,
    "max. value": high,
    "display min": low,
    "display max": high,
    "value units": unit ?? "unspecified",
    "value error": "unknown",
    "flag value": shared.noData ?? "none",
    "flag def'n": shared.noData === undefined ? "none" : "missing data",
    "legend cats": categories.length,
    ...Object.fromEntries(categories.map(({ value, label }) => [`code ${String(value).padStart(6)}`, label])),
  };
  await writeSibling(sink, `${stemOf(sink.name)}.rdc`, headerText(fields, ": ", 12).replaceAll("\n", "\r\n"));
  const notices = [
    ...notKept("An IDRISI raster", layers, ["time", "colors"]),
    ...roundedNotice("An IDRISI raster", source, shared.dataType),
  ];
  if (!grid.crs || system !== "plane") return notices;
  await writeSibling(
    sink,
    `${sink.name}.aux.xml`,
    `<PAMDataset><SRS>${escapeXml(toWkt(grid.crs))}</SRS></PAMDataset>\n`,
  );
  return [
    ...notices,
    {
      code: "crs-not-kept",
      message: `IDRISI has no name for ${grid.crs.name}, so its header says "plane". The CRS is in "${sink.name}.aux.xml".`,
    },
  ];
}

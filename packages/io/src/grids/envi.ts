import type { ByteSink, ByteSource, CrsInput, FormatOptions, Notice, RasterSource } from "@spoor/core";
import { SpoorError } from "@spoor/core";
import { stemOf } from "../bytes/file-names.js";
import { writeSibling } from "../bytes/write-text.js";
import { chooseCrs } from "../crs/choose-crs.js";
import { toWkt } from "../crs/to-wkt.js";
import { type StoredType, widened } from "../raster/cell-bytes.js";
import { readSidecar, writeSidecar } from "../raster/gdal-sidecar.js";
import { sharedType } from "../raster/shared-type.js";
import { meaningfulName, rotated, storedSource } from "../raster/stored-raster.js";
import { INTERLEAVES, openFlat, writeFlat } from "./flat-cells.js";
import { Header, headerText, keyOf, notKept } from "./header-fields.js";

const TYPES: Readonly<Record<string, StoredType>> = {
  1: "uint8",
  2: "int16",
  3: "int32",
  4: "float32",
  5: "float64",
  12: "uint16",
  13: "uint32",
  14: "int64",
  15: "uint64",
};

function crsOfMapInfo(info: readonly string[]): CrsInput | null {
  const text = info.join(",");
  if (info.length === 0 || /^arbitrary/i.test(text)) return null;
  if (/WGS-?84/i.test(text) && /^geographic/i.test(text)) return 4326;
  if (/WGS-?84/i.test(text) && /^utm/i.test(text) && !/units=(?!met)/i.test(text))
    return (/south/i.test(text) ? 32700 : 32600) + Number(info[7]);
  throw new SpoorError("invalid-crs", `The header names the projection "${info[0]}" without its WKT.`, "Give --crs.");
}

export async function readEnvi(data: ByteSource, text: string, options: FormatOptions): Promise<RasterSource> {
  const { name: file } = data;
  const header = new Header(
    file,
    text.replace(/\{[^{}]*\}/g, (list) => list.slice(1, -1).replace(/[\r\n]/g, " ")),
    /=/,
  );
  const list = (name: string): string[] =>
    header.text(name)
      ? header
          .text(name)
          .split(",")
          .map((entry) => entry.trim())
      : [];
  const [width, height, bands] = ["samples", "lines", "bands"].map((name) => header.number(name));
  const type = header.choice("data type", TYPES);
  header.choice("file compression", { 0: true }, "0");
  const isLittle = header.choice("byte order", { 0: true, 1: false }, "0");
  const cells = openFlat(data, {
    width,
    height,
    bands,
    type,
    isLittle,
    interleave: header.choice("interleave", INTERLEAVES, "bsq"),
    offset: header.optional("header offset"),
  });
  const info = list("map info");
  const turn = Number(/rotation=\s*([^,]+)/i.exec(info.join(","))?.[1] ?? 0);
  if (turn !== 0) throw rotated(file);
  const [column, row, x, y, dx, dy] = info.length > 0 ? info.slice(1).map(Number) : [1, 1, 0, height, 1, 1];
  const notices: Notice[] =
    info.length > 0
      ? []
      : [
          {
            code: "no-georeference",
            message: `"${file}" does not say where it lies. Its cells were given the size 1, from 0, 0.`,
          },
        ];
  const [names, gains, offsets, classes] = ["band names", "data gain values", "data offset values", "class names"].map(
    list,
  );
  const sidecar = await readSidecar(data);
  return storedSource({
    ...cells,
    file,
    corner: [x - (column - 1) * dx, y + (row - 1) * dy],
    step: [dx, -dy],
    crs: chooseCrs(file, () => header.text("coordinate system string") || crsOfMapInfo(info), options, notices),
    bands: Array.from({ length: bands }, (_, i) => ({
      name: meaningfulName(names[i]),
      dataType: widened(type),
      noData: header.optional("data ignore value"),
      scale: Number(gains[i] ?? 1),
      offset: Number(offsets[i] ?? 0),
      categories: classes.length > 0 ? classes.map((label, value) => ({ value, label })) : undefined,
      ...sidecar.bands[i],
    })),
    notices,
  });
}

export async function writeEnvi(source: RasterSource, sink: ByteSink, options: FormatOptions): Promise<Notice[]> {
  const { grid, layers } = source;
  const shared = sharedType(layers, ["uint8", "int16", "uint16", "int32", "uint32", "float32", "float64"]);
  await writeFlat(source, sink, shared, options);
  const system = !grid.crs ? "Arbitrary" : grid.crs.isLonLat ? "Geographic Lat/Lon" : "Projected";
  const fields = {
    samples: grid.width,
    lines: grid.height,
    bands: layers.length,
    "header offset": 0,
    "file type": "ENVI Standard",
    "data type": keyOf(TYPES, shared.dataType),
    interleave: "bsq",
    "byte order": 0,
    "map info": `{${[system, 1, 1, grid.xmin, grid.ymax, grid.cellWidth, grid.cellHeight].join(", ")}}`,
    "coordinate system string": grid.crs ? `{${toWkt(grid.crs)}}` : undefined,
    "band names": `{${layers.map(({ name }) => name.replace(/[{},]/g, "_")).join(", ")}}`,
    "data ignore value": shared.noData === undefined ? undefined : String(shared.noData).toLowerCase(),
  };
  await writeSibling(sink, `${stemOf(sink.name)}.hdr`, `ENVI\n${headerText(fields, " = ")}`);
  await writeSidecar(sink, layers);
  return notKept("ENVI", layers, ["time", "colors", "unit"]);
}

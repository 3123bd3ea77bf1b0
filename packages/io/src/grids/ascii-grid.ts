import {
  type ByteSink,
  type ByteSource,
  type FormatOptions,
  gridExtent,
  makeRaster,
  type Notice,
  type RasterSource,
  toSource,
} from "@spoor/core";
import { readWhole } from "../bytes/bytes-source.js";
import { cutShort, damaged, excerpt } from "../bytes/file-errors.js";
import { stemOf } from "../bytes/file-names.js";
import { writeSibling, writeText } from "../bytes/write-text.js";
import { chooseCrs, readPrj } from "../crs/choose-crs.js";
import { toWkt } from "../crs/to-wkt.js";
import { readSidecar, writeSidecar } from "../raster/gdal-sidecar.js";
import { sharedType } from "../raster/shared-type.js";
import { checkRasterSize, isFloat, storedSource } from "../raster/stored-raster.js";
import { decodeText } from "../text/encodings.js";
import { checkOneLayer, FLOAT_MISSING, flatPieces, isSquare } from "./flat-cells.js";
import { Header, headerText, notKept } from "./header-fields.js";

/** The corner and steps that ESRI's short header gives, which its .flt files have too. */
export function asciiPlace(header: Header, height: number): { corner: [number, number]; step: [number, number] } {
  const [dx, dy] = ["dx", "dy"].map((name) => header.optional(name) ?? header.number("cellsize"));
  const [x, y] = [
    header.optional("xllcorner") ?? header.number("xllcenter") - dx / 2,
    header.optional("yllcorner") ?? header.number("yllcenter") - dy / 2,
  ];
  return { corner: [x, y + height * dy], step: [dx, -dy] };
}

export async function readAsciiGrid(source: ByteSource, options: FormatOptions): Promise<RasterSource> {
  const { name: file } = source;
  const text = decodeText(await readWhole(source));
  const head = /^\s*((?!nan|inf)[a-z_]+[ \t]+\S+\s+){1,12}/i.exec(text.slice(0, 4096))?.[0] ?? "";
  const header = new Header(file, head, /\s/);
  const [width, height] = [header.number("ncols"), header.number("nrows")];
  checkRasterSize(file, width, height, 1);
  if (2 * width * height > text.length) throw cutShort(file);
  const values = new Float64Array(width * height);
  const token = /\S+/g;
  token.lastIndex = head.length;
  let isWhole = true;
  for (let i = 0; i < values.length; i++) {
    const word = token.exec(text)?.[0];
    if (word === undefined) throw cutShort(file);
    let value = Number(word);
    if (Number.isNaN(value)) value = Number(word.replace(",", ".").replace(/inf$/i, "Infinity"));
    if (Number.isNaN(value) && !/^(-?nan|na|\*)$/i.test(word))
      throw damaged(file, `row ${Math.floor(i / width) + 1}, column ${(i % width) + 1} is "${excerpt(word)}"`);
    values[i] = value;
    isWhole &&= (value | 0) === value && !word.includes(".");
  }
  if (/\d/.test(text.slice(token.lastIndex))) throw damaged(file, `it has more than ${width} × ${height} cells`);
  const notices: Notice[] = [];
  const cells = toSource(
    makeRaster({ width, height, xmin: 0, ymax: 0, cellWidth: 1, cellHeight: 1, crs: null }, [
      { values: isWhole ? Int32Array.from(values) : values },
    ]),
  );
  return storedSource({
    file,
    width,
    height,
    ...asciiPlace(header, height),
    crs: chooseCrs(file, await readPrj(source), options, notices),
    bands: [
      {
        dataType: cells.layers[0].dataType,
        noData: header.optional("nodata_value"),
        ...(await readSidecar(source)).bands[0],
      },
    ],
    notices,
    read: async (window, bands) =>
      (await cells.read(window, { layers: bands })).layers.map((layer) => layer.values.slice()),
  });
}

export async function writeAsciiGrid(source: RasterSource, sink: ByteSink, options: FormatOptions): Promise<Notice[]> {
  checkOneLayer(source, "An ESRI ASCII grid");
  const { grid, layers } = source;
  const shared = sharedType(layers, undefined, FLOAT_MISSING);
  const sides = isSquare(grid) ? { cellsize: grid.cellWidth } : { dx: grid.cellWidth, dy: grid.cellHeight };
  const place = { ncols: grid.width, nrows: grid.height, xllcorner: grid.xmin, yllcorner: gridExtent(grid).ymin };
  await writeText(sink, [headerText({ ...place, ...sides, NODATA_value: shared.noData }, " ")]);
  const isReal = isFloat(shared.dataType);
  for await (const cells of flatPieces(source, shared, options)) {
    const rows = Array.from({ length: cells.length / grid.width }, (_, row) =>
      cells.subarray(row * grid.width, (row + 1) * grid.width).join(" "),
    );
    // Readers take a grid without a decimal point for one of integers.
    await writeText(
      sink,
      rows.map((row) => `${isReal ? row.replace(/^-?\d+(?= |$)/, "$&.0") : row}\n`),
    );
  }
  if (grid.crs) await writeSibling(sink, `${stemOf(sink.name)}.prj`, toWkt(grid.crs));
  await writeSidecar(sink, layers);
  const message = "The cells are not square, so the header has dx and dy, which GDAL reads and ArcGIS does not.";
  return [
    ...notKept("An ESRI ASCII grid", layers, ["time", "colors", "unit"]),
    ...(isSquare(grid) ? [] : [{ code: "oblong-cells", message }]),
  ];
}

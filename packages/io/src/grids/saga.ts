import type { DataType } from "@spoor/core";
import {
  type ByteSink,
  type ByteSource,
  type FormatOptions,
  gridExtent,
  type Notice,
  type RasterSource,
  SpoorError,
} from "@spoor/core";
import { requireCompanion } from "../bytes/bytes-source.js";
import { extensionOf, stemOf } from "../bytes/file-names.js";
import { writeText } from "../bytes/write-text.js";
import { chooseCrs, readPrj } from "../crs/choose-crs.js";
import { toWkt } from "../crs/to-wkt.js";
import { sharedType } from "../raster/shared-type.js";
import { meaningfulName, storedSource } from "../raster/stored-raster.js";
import { checkOneLayer, FLOAT_MISSING, isSquare, openFlat, writeFlat } from "./flat-cells.js";
import { headerText, keyOf, notKept, readHeader } from "./header-fields.js";

const TYPES: Readonly<Record<string, DataType>> = {
  byte_unsigned: "uint8",
  byte: "int8",
  shortint_unsigned: "uint16",
  shortint: "int16",
  integer_unsigned: "uint32",
  integer: "int32",
  float: "float32",
  double: "float64",
};
const FLAGS = { true: true, false: false };

/** Opens SAGA's pair of .sgrd and .sdat. Its position is that of the lower left cell's centre. */
export async function readSaga(source: ByteSource, options: FormatOptions): Promise<RasterSource> {
  const isData = extensionOf(source.name) === ".sdat";
  const header = await readHeader(isData ? await requireCompanion(source, ".sgrd") : source, /=/);
  const [width, height, x, y, side] = ["cellcount_x", "cellcount_y", "position_xmin", "position_ymin", "cellsize"].map(
    (name) => header.number(name),
  );
  const [type, isTopDown] = [header.choice("dataformat", TYPES), header.choice("toptobottom", FLAGS, "false")];
  const [low, high = low] = header
    .text("nodata_value")
    .replaceAll(",", ".")
    .split(";")
    .map((text) => Number(text || Number.NaN));
  const layout = {
    width,
    height,
    type,
    isLittle: !header.choice("byteorder_big", FLAGS, "false"),
    offset: header.optional("datafile_offset"),
  };
  const flat = openFlat(isData ? source : await requireCompanion(source, ".sdat"), layout);
  const notices: Notice[] = [];
  return storedSource({
    ...flat,
    // SAGA's mark for missing cells may be a range.
    read: async (...request) =>
      (await flat.read(...request)).map((cells) =>
        high > low ? cells.map((value) => (value >= low && value <= high ? low : value)) : cells,
      ),
    file: source.name,
    corner: [x - side / 2, y - side / 2 + (isTopDown ? height * side : 0)],
    step: [side, isTopDown ? -side : side],
    crs: chooseCrs(source.name, await readPrj(source), options, notices),
    bands: [
      {
        name: meaningfulName(header.text("name")),
        unit: header.text("unit") || undefined,
        dataType: type,
        noData: low,
        scale: header.optional("z_factor"),
        offset: header.optional("z_offset"),
      },
    ],
    notices,
  });
}

export async function writeSaga(source: RasterSource, sink: ByteSink, options: FormatOptions): Promise<Notice[]> {
  checkOneLayer(source, "A SAGA grid");
  const { grid, layers } = source;
  if (!isSquare(grid))
    throw new SpoorError(
      "oblong-cells",
      "A SAGA grid has square cells, and this raster has not.",
      "Resample it, or write GeoTIFF.",
    );
  const shared = sharedType(
    layers,
    ["uint8", "int16", "uint16", "int32", "uint32", "float32", "float64"],
    FLOAT_MISSING,
  );
  const part = (extension: string): Promise<ByteSink> | ByteSink =>
    extensionOf(sink.name) === extension ? sink : sink.sibling(stemOf(sink.name) + extension);
  await writeFlat(source, await part(".sdat"), { ...shared, isBottomUp: true }, options);
  const fields = {
    NAME: layers[0].name,
    UNIT: layers[0].unit ?? "",
    DATAFORMAT: keyOf(TYPES, shared.dataType).toUpperCase(),
    DATAFILE_OFFSET: 0,
    BYTEORDER_BIG: "FALSE",
    POSITION_XMIN: grid.xmin + grid.cellWidth / 2,
    POSITION_YMIN: gridExtent(grid).ymin + grid.cellWidth / 2,
    CELLCOUNT_X: grid.width,
    CELLCOUNT_Y: grid.height,
    CELLSIZE: grid.cellWidth,
    Z_FACTOR: 1,
    NODATA_VALUE: shared.noData ?? FLOAT_MISSING,
    TOPTOBOTTOM: "FALSE",
  };
  await writeText(await part(".sgrd"), [headerText(fields, "\t= ")]);
  if (grid.crs) await writeText(await part(".prj"), [toWkt(grid.crs)]);
  return notKept("A SAGA grid", layers, ["time", "categories", "colors"]);
}

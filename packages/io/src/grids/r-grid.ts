import {
  type ByteSink,
  type ByteSource,
  type Category,
  type FormatOptions,
  gridExtent,
  type LayerInfo,
  type Notice,
  type RasterSource,
} from "@spoor/core";
import { requireCompanion } from "../bytes/bytes-source.js";
import { extensionOf, stemOf } from "../bytes/file-names.js";
import { writeText } from "../bytes/write-text.js";
import { chooseCrs } from "../crs/choose-crs.js";
import { type StoredType, widened } from "../raster/cell-bytes.js";
import { categoriesOf } from "../raster/gdal-sidecar.js";
import { sharedType } from "../raster/shared-type.js";
import { checkRasterSize, meaningfulName, storedSource } from "../raster/stored-raster.js";
import { isoTime } from "../time/iso-time.js";
import { FLOAT_MISSING, INTERLEAVES, openFlat, writeFlat } from "./flat-cells.js";
import { type Header, headerText, keyOf, notKept, readHeader } from "./header-fields.js";

const TYPES: Readonly<Record<string, StoredType>> = {
  int1u: "uint8",
  log1s: "uint8",
  int1s: "int8",
  int2u: "uint16",
  int2s: "int16",
  int4u: "uint32",
  int4s: "int32",
  int8s: "int64",
  flt4s: "float32",
  flt8s: "float64",
};

/** The attribute table is stored column after column. */
function categoriesIn(header: Header): Category[] | undefined {
  if (!/^true$/i.test(header.text("categorical"))) return undefined;
  const [names, types, values] = ["ratnames", "rattypes", "ratvalues"].map((name) => header.text(name).split(":"));
  const count = Math.floor(values.length / names.length);
  const cell = (row: number, column: number): string | number =>
    /^(integer|numeric)$/.test(types[column]) ? Number(values[column * count + row]) : values[column * count + row];
  return (
    categoriesOf(
      names,
      Array.from({ length: count }, (_, row) => names.map((_name, column) => cell(row, column))),
    ) ?? []
  );
}

/** Opens the pair of .grd and .gri of R's raster package. */
export async function readRGrid(source: ByteSource, options: FormatOptions): Promise<RasterSource> {
  const isData = extensionOf(source.name) === ".gri";
  const header = await readHeader(isData ? await requireCompanion(source, ".grd") : source, /=/);
  const [width, height, xmin, xmax, ymin, ymax] = ["ncols", "nrows", "xmin", "xmax", "ymin", "ymax"].map((name) =>
    header.number(name),
  );
  const [bands, type] = [header.optional("nbands") ?? 1, header.choice("datatype", TYPES)];
  checkRasterSize(source.name, width, height, bands);
  const layout = {
    width,
    height,
    bands,
    type,
    isLittle: header.choice("byteorder", { little: true, big: false }, "little"),
    interleave: header.choice("bandorder", INTERLEAVES, "bil"),
  };
  const names = header.text("layername").split(":");
  // R turns the colons of a time into dots.
  const times = header
    .text("zvalues")
    .split(":")
    .slice(1)
    .map((text) => isoTime(text.replace(/ (\d\d)\.(\d\d)\./, " $1:$2:")));
  const [noData, categories] = [header.optional("nodatavalue"), categoriesIn(header)];
  const notices: Notice[] = [];
  return storedSource({
    ...openFlat(isData ? source : await requireCompanion(source, ".gri"), layout),
    file: source.name,
    corner: [xmin, ymax],
    step: [(xmax - xmin) / width, (ymin - ymax) / height],
    crs: chooseCrs(
      source.name,
      [header.text("wkt"), header.text("projection")].find((text) => text !== "" && text !== "NA") ?? null,
      options,
      notices,
    ),
    bands: Array.from({ length: bands }, (_, i) => ({
      name: meaningfulName(names[i]),
      dataType: widened(type),
      noData,
      categories,
      time: Number.isFinite(times[i]) ? times[i] : undefined,
    })),
    notices,
  });
}

function tableFields([{ categories }, ...others]: readonly LayerInfo[]): Record<string, string> {
  if (!categories?.length || others.length > 0) return { categorical: "FALSE" };
  const values = [
    ...categories.map(({ value }) => value),
    ...categories.map(({ label }) => label.replaceAll(":", ".")),
  ];
  return { categorical: "TRUE", ratnames: "ID:label", rattypes: "integer:character", ratvalues: values.join(":") };
}

export async function writeRGrid(source: RasterSource, sink: ByteSink, options: FormatOptions): Promise<Notice[]> {
  const { grid, layers } = source;
  const shared = sharedType(layers, ["uint8", "int16", "uint16", "int32", "float32", "float64"], FLOAT_MISSING);
  await writeFlat(source, await sink.sibling(`${stemOf(sink.name)}.gri`), { ...shared, interleave: "bil" }, options);
  const times = layers.flatMap(({ time }) =>
    time === undefined
      ? []
      : new Date(time).toISOString().slice(0, 19).replace("T", " ").replaceAll(":", ".").replace(" 00.00.00", ""),
  );
  const sections = {
    general: { creator: "Spoor" },
    georeference: {
      nrows: grid.height,
      ncols: grid.width,
      ...gridExtent(grid),
      projection: grid.crs?.definition ?? "NA",
    },
    data: {
      datatype: keyOf(TYPES, shared.dataType).toUpperCase(),
      byteorder: "little",
      nbands: layers.length,
      bandorder: "BIL",
      ...tableFields(layers),
      nodatavalue: shared.noData ?? "NA",
    },
    description: {
      layername: layers.map(({ name }) => name.replaceAll(":", ".")).join(":"),
      zvalues: times.length === layers.length ? ["time", ...times].join(":") : undefined,
    },
  };
  await writeText(
    sink,
    Object.entries(sections).map(([name, fields]) => `[${name}]\n${headerText(fields, "=")}`),
  );
  return notKept("R's .grd", layers, layers.length > 1 ? ["categories", "colors", "unit"] : ["colors", "unit"]);
}

import type { ByteSink, ByteSource, FormatOptions, Notice, RasterSource } from "@spoor/core";
import { companion, requireCompanion } from "../bytes/bytes-source.js";
import { unsupported } from "../bytes/file-errors.js";
import { extensionOf, stemOf } from "../bytes/file-names.js";
import { writeSibling } from "../bytes/write-text.js";
import { chooseCrs, readPrj } from "../crs/choose-crs.js";
import { toWkt } from "../crs/to-wkt.js";
import { bytesPerCell, type StoredType, widened } from "../raster/cell-bytes.js";
import { readSidecar, writeSidecar } from "../raster/gdal-sidecar.js";
import { sharedType } from "../raster/shared-type.js";
import { isFloat, storedSource } from "../raster/stored-raster.js";
import { readText } from "../text/encodings.js";
import { asciiPlace } from "./ascii-grid.js";
import { readEnvi } from "./envi.js";
import { FLOAT_MISSING, INTERLEAVES, type Interleave, openFlat, writeFlat } from "./flat-cells.js";
import { Header, headerText, notKept } from "./header-fields.js";

async function readEsri(data: ByteSource, header: Header, options: FormatOptions): Promise<RasterSource> {
  const { name: file } = data;
  const [width, height, bands] = [header.number("ncols"), header.number("nrows"), header.optional("nbands") ?? 1];
  const [isFlt, noData] = [extensionOf(file) === ".flt", header.optional("nodata") ?? header.optional("nodata_value")];
  const bits = header.optional("nbits") ?? (isFlt ? 32 : 8);
  // Old elevation models leave out the type, and show that it is signed by their mark for missing cells.
  const family = header.choice(
    "pixeltype",
    { signedint: "int", unsignedint: "uint", float: "float" },
    isFlt ? "float" : (noData ?? 0) < 0 ? "signedint" : "unsignedint",
  );
  const type = `${family}${bits}` as StoredType;
  if (!/^(u?int(8|16|32)|float(32|64))$/.test(type)) throw unsupported(file, `has cells of ${bits} bits`);
  const interleave = header.choice("layout", INTERLEAVES, "bil");
  const isLittle = header.choice("byteorder", { i: true, lsbfirst: true, m: false, msbfirst: false }, "i");
  const bandRow = header.optional("bandrowbytes") ?? (width * bits) / 8;
  const steps = {
    bil: { bandStep: bandRow, rowStep: header.optional("totalrowbytes") ?? bands * bandRow },
    bip: { rowStep: header.optional("totalrowbytes") },
    bsq: { bandStep: (height * width * bits) / 8 + (header.optional("bandgapbytes") ?? 0) },
  }[interleave];
  const cells = openFlat(data, {
    width,
    height,
    bands,
    type,
    isLittle,
    interleave,
    offset: header.optional("skipbytes"),
    ...steps,
  });
  const [dx, dy] = [header.optional("xdim") ?? 1, header.optional("ydim") ?? 1];
  const corner = [
    (header.optional("ulxmap") ?? 0) - dx / 2,
    (header.optional("ulymap") ?? height - 1) + dy / 2,
  ] as const;
  const isShort = header.fields.has("cellsize");
  const notices: Notice[] =
    isShort || header.fields.has("ulxmap")
      ? []
      : [
          {
            code: "no-georeference",
            message: `"${file}" does not say where it lies. Its lower left cell was put at 0, 0.`,
          },
        ];
  const sidecar = await readSidecar(data);
  return storedSource({
    ...cells,
    file,
    ...(isShort ? asciiPlace(header, height) : { corner, step: [dx, -dy] as const }),
    crs: chooseCrs(file, await readPrj(data), options, notices),
    bands: Array.from({ length: bands }, (_, i) => ({ dataType: widened(type), noData, ...sidecar.bands[i] })),
    notices,
  });
}

/** Opens a file of bare cells with a .hdr beside it, in ENVI's dialect or ESRI's. Either of the two may be given. */
export async function readWithHeader(source: ByteSource, options: FormatOptions): Promise<RasterSource> {
  const isHeader = extensionOf(source.name) === ".hdr";
  const text = await readText(
    isHeader ? source : ((await source.sibling?.(`${source.name}.hdr`)) ?? (await requireCompanion(source, ".hdr"))),
  );
  const data = isHeader
    ? ((await companion(source, "")) ??
      (await requireCompanion(source, ".bil", ".bip", ".bsq", ".envi", ".img", ".dat", ".flt", ".bin", ".raw")))
    : source;
  return /^\s*ENVI/.test(text)
    ? readEnvi(data, text, options)
    : readEsri(data, new Header(data.name, text, /\s/), options);
}

export async function writeEsri(
  source: RasterSource,
  sink: ByteSink,
  interleave: Interleave,
  options: FormatOptions,
): Promise<Notice[]> {
  const { grid, layers } = source;
  const shared = sharedType(layers, ["uint8", "int16", "uint16", "int32", "uint32", "float32"], FLOAT_MISSING);
  await writeFlat(source, sink, { ...shared, interleave }, options);
  const fields = {
    BYTEORDER: "I",
    LAYOUT: interleave.toUpperCase(),
    NROWS: grid.height,
    NCOLS: grid.width,
    NBANDS: layers.length,
    NBITS: 8 * bytesPerCell(shared.dataType),
    PIXELTYPE: isFloat(shared.dataType) ? "FLOAT" : shared.dataType.startsWith("u") ? "UNSIGNEDINT" : "SIGNEDINT",
    ULXMAP: grid.xmin + grid.cellWidth / 2,
    ULYMAP: grid.ymax - grid.cellHeight / 2,
    XDIM: grid.cellWidth,
    YDIM: grid.cellHeight,
    NODATA: shared.noData,
  };
  await writeSibling(sink, `${stemOf(sink.name)}.hdr`, headerText(fields, " ", 14));
  if (grid.crs) await writeSibling(sink, `${stemOf(sink.name)}.prj`, toWkt(grid.crs));
  await writeSidecar(sink, layers);
  return [
    ...notKept("An ESRI grid", layers, ["time", "colors", "unit"]),
    ...roundedNotice("An ESRI grid", source, shared.dataType),
  ];
}

/** A notice if cells were put into float32, which cannot hold them all. */
export function roundedNotice(format: string, { layers }: RasterSource, dataType: string): Notice[] {
  const isRounded = dataType === "float32" && layers.some((layer) => /64|int32/.test(layer.dataType));
  return isRounded
    ? [
        {
          code: "rounded-cells",
          message: `${format} has no type for these cells, so they were rounded to float32, which keeps 7 digits.`,
        },
      ]
    : [];
}

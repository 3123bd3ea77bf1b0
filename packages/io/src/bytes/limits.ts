import { SpoorError } from "@spoor/core/plugin";

/** The limits on files. Past one, a reader refuses with `too-large` before it allocates anything. */
export const FILE_LIMITS = {
  /** Columns of a table. */
  columns: 16_384,
  /** Bytes in one row of delimited text. */
  lineBytes: 4_194_304,
  /** Bytes of a packed table, which is read as a stream. */
  unpackedBytes: 17_179_869_184,
  /** Bytes of a file that is read in one piece, or of one block of a raster. */
  wholeBytes: 500_000_000,
  /** Layers of a raster. */
  layers: 65_535,
  /** Rows, and columns, of a raster. */
  rasterSide: 16_777_216,
  /** Levels of nesting in XML. */
  depth: 256,
} as const;

const MEANING: Readonly<Record<keyof typeof FILE_LIMITS, string>> = {
  columns: "columns",
  lineBytes: "bytes in a line",
  unpackedBytes: "bytes of unpacked size",
  wholeBytes: "bytes to read in one piece",
  layers: "layers",
  rasterSide: "rows or columns of cells",
  depth: "levels of nesting",
};

export function checkLimit(name: string, limit: keyof typeof FILE_LIMITS, value: number): void {
  if (value <= FILE_LIMITS[limit]) return;
  throw new SpoorError(
    "too-large",
    `"${name}" is past the limit of ${FILE_LIMITS[limit]} ${MEANING[limit]}.`,
    "Check that the file is sound, or split it.",
  );
}

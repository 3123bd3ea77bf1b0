import {
  type ByteSource,
  checkChoice,
  type DataKind,
  type ProgressOptions,
  type Reader,
  SpoorError,
} from "@spoor/core";
import { extensionOf } from "../bytes/file-names.js";
import { type Chunks, chunksOf, gather, inflateChunks, type Packed } from "../bytes/streams.js";
import { listZip, unpackEntry, type ZipEntry } from "../bytes/zip.js";
import { looksLikeText } from "../text/encodings.js";

/** A file's reader, and the bytes to give it. */
export interface Found {
  readonly reader: Reader;
  readonly source: ByteSource;
  /** How it was packed, if it was. */
  readonly packing?: "gzip" | "zip";
}

interface FindOptions extends ProgressOptions {
  readonly kind?: DataKind;
  readonly format?: string;
}

/** Formats that people bring and Spoor does not read, by their first bytes, with the way out. */
const FOREIGN: readonly (readonly [string, string, (name: string) => string])[] = [
  ["EHFA_HEADER_TAG", "an Erdas Imagine file", (name) => `Convert it: gdal_translate "${name}" out.tif`],
  [
    "SQLite format 3",
    "a GeoPackage or SQLite database",
    (name) => `Convert it: ogr2ogr out.geojson "${name}", or gdal_translate "${name}" out.tif`,
  ],
  ["\xd0\xcf\x11\xe0", "an old or locked Excel workbook", () => "Save it as .xlsx, without a password."],
  ["X\n\0\0\0", "R's own data format", () => "Write it from R with write.csv."],
  [
    "\x0e\x03\x13\x01",
    "an HDF4 file",
    (name) => `List its layers with gdalinfo "${name}", and convert one with gdal_translate.`,
  ],
  ["<!DOCTYPE html", "a web page", () => "The download may have failed, or may need a login. Fetch it again."],
];

const byExtension = (readers: readonly Reader[], name: string): Reader[] =>
  readers.filter(({ extensions }) => extensions.includes(extensionOf(name)));

function pick(readers: readonly Reader[], name: string, head: Uint8Array, { kind, format }: FindOptions): Reader {
  if (format) {
    const id = checkChoice(
      "format",
      format,
      readers.map((reader) => reader.id),
    );
    return readers.find((reader) => reader.id === id) as Reader;
  }
  if (head.length === 0) throw new SpoorError("empty-file", `"${name}" is empty.`, "Copy or export it again.");
  const detected = readers.filter((reader) => reader.detect?.(head));
  const text = String.fromCharCode(...head.subarray(0, 64));
  const foreign = detected.length === 0 && FOREIGN.find(([mark]) => text.toLowerCase().startsWith(mark.toLowerCase()));
  if (foreign)
    throw new SpoorError(
      "unsupported-file",
      `"${name}" is ${foreign[1]}, which Spoor does not read.`,
      foreign[2](name),
    );
  const isText = looksLikeText(head);
  const named = byExtension(readers, name).filter(({ id }) => isText || id !== "delimited");
  // A plugin's claim to an extension, or to the content, is more particular than that of delimited text.
  const candidates = [...detected.filter((reader) => named.includes(reader)), ...detected, ...named.toReversed()];
  const [
    first = isText && kind !== "raster" && kind !== "geometry"
      ? readers.find(({ id }) => id === "delimited")
      : undefined,
  ] = candidates;
  const reader = (kind && candidates.find(({ kinds }) => kinds.includes(kind))) || first;
  if (reader) return reader;
  const titles = readers.filter(({ kinds }) => !kind || kinds.includes(kind)).map(({ title }) => title);
  throw new SpoorError(
    "unknown-format",
    `"${name}" is in no format that Spoor knows.`,
    `It reads: ${titles.join(", ")}.`,
  );
}

/** The one data file of an archive. Notes, and the files that only go with another, do not count. */
function mainEntry(
  archive: string,
  entries: readonly ZipEntry[],
  readers: readonly Reader[],
  kind: DataKind | undefined,
): Packed {
  const known = entries.filter(
    ({ name }) =>
      !/^(readme|licen[cs]e|citation|terms)|reference.data|\.(dbf|shx|hdr|gri|sdat|rst)$/i.test(name) &&
      byExtension(readers, name).some(({ kinds }) => !kind || kinds.includes(kind)),
  );
  const firm = known.filter(({ name }) => !/\.(txt|json)$/i.test(name));
  const choices = entries.length === 1 ? entries : firm.length > 0 ? firm : known;
  if (choices.length === 1) return choices[0];
  if (choices.length > 1 && choices.every(({ name }) => extensionOf(name) === ".kml")) {
    // The parts of a KMZ, which its first file links to, are read one after another.
    const stream = async function* (options: ProgressOptions): Chunks {
      for (const entry of choices) yield* entry.stream(options);
    };
    return { name: archive, stream };
  }
  const names = (choices.length > 0 ? choices : entries).slice(0, 10).map(({ path }) => path);
  const cause = `"${archive}" holds ${choices.length > 0 ? "several data files" : "no data file that Spoor knows"}: ${names.join(", ")}.`;
  throw new SpoorError("ambiguous-archive", cause, "Unpack it, and give the files themselves.");
}

async function unpack(packed: Packed, readers: readonly Reader[], options: FindOptions): Promise<Found> {
  const head = (await gather(packed.name, packed.stream({}), 4096)).subarray(0, 4096);
  const reader = pick(readers, packed.name, head, options);
  // Delimited text takes the stream itself, so a packed table of any size needs no memory for its text.
  return {
    reader,
    source: reader.id === "delimited" ? (packed as unknown as ByteSource) : await unpackEntry(packed, options),
  };
}

/** Finds a file's reader by its content, then by its extension, looking inside gzip and zip. */
export async function findFormat(source: ByteSource, readers: readonly Reader[], options: FindOptions): Promise<Found> {
  const head = await source.read(0, 4096);
  if (head[0] === 0x1f && head[1] === 0x8b && head[2] === 8) {
    const stream: Packed["stream"] = (progress) => inflateChunks(source.name, chunksOf(source, progress), "gzip");
    return {
      ...(await unpack({ name: source.name.replace(/\.gz$/i, ""), stream, sibling: source.sibling }, readers, options)),
      packing: "gzip",
    };
  }
  if (head[0] === 0x50 && head[1] === 0x4b && head[2] === 3 && head[3] === 4) {
    const entries = await listZip(source);
    const isWorkbook = entries.some(({ path }) => path === "xl/workbook.xml");
    const own = isWorkbook
      ? readers.find(({ id }) => id === "xlsx")
      : byExtension(readers, source.name).find(({ detect }) => detect?.(head));
    if (own) return { reader: own, source };
    return {
      ...(await unpack(mainEntry(source.name, entries, readers, options.kind), readers, options)),
      packing: "zip",
    };
  }
  return { reader: pick(readers, source.name, head, options), source };
}

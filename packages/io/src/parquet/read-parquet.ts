import {
  type ByteSource,
  type Cell,
  type Column,
  type CrsInput,
  checkpoint,
  type DataKind,
  makeTable,
  type Notice,
  numberColumn,
  type Table,
  timeColumn,
} from "@spoor/core";
import { gunzipSync } from "fflate";
import { decompress } from "fzstd";
import { type AsyncBuffer, type FileMetaData, parquetMetadataAsync, parquetRead, parquetSchema } from "hyparquet";
import { readExactly } from "../bytes/bytes-source.js";
import { damaged, decoding, unsupported } from "../bytes/file-errors.js";
import { checkLimit } from "../bytes/limits.js";
import { chooseCrs } from "../crs/choose-crs.js";
import { GEOMETRY_COLUMNS, tableToTrack } from "../track/table-to-track.js";
import type { TrackOptions } from "../track/track-options.js";

const compressors = {
  GZIP: (input: Uint8Array, size: number): Uint8Array => gunzipSync(input, { out: new Uint8Array(size) }),
  ZSTD: (input: Uint8Array): Uint8Array => decompress(input),
};

/** The CRS that Spoor wrote, or that of GeoParquet, which is lon/lat unless it says otherwise. */
function statedCrs({ key_value_metadata: entries = [] }: FileMetaData): CrsInput | null {
  const [own, geo] = ["spoor:crs", "geo"].map((name) => entries.find(({ key }) => key === name)?.value);
  if (own || !geo) return own ?? null;
  const { columns, primary_column } = JSON.parse(geo);
  const { crs } = columns[primary_column];
  return crs === undefined ? 4326 : crs && `${crs.id?.authority ?? crs.name}:${crs.id?.code}`;
}

/** One column of the file as columns of ours: points give two, and lists and other shapes none. */
function columnsOf(name: string, values: readonly unknown[]): [string, Column][] {
  const first = values.find((value) => value !== null && value !== undefined);
  const numbers = (read: (value: never) => unknown): Float64Array => {
    const all = new Float64Array(values.length);
    for (let row = 0; row < all.length; row++)
      all[row] = Number((values[row] ?? null) === null ? Number.NaN : read(values[row] as never));
    return all;
  };
  if (first instanceof Date) return [[name, timeColumn(numbers(Number))]];
  if ((first as { type?: string })?.type === "Point") {
    return GEOMETRY_COLUMNS.map((axis, i) => [
      axis,
      numberColumn(numbers((point: { coordinates: number[] }) => point.coordinates[i])),
    ]);
  }
  if (typeof first === "object") return [];
  const isCode = typeof first === "bigint" && values.some((value) => value && !Number.isSafeInteger(Number(value)));
  if (!isCode && typeof first !== "string" && typeof first !== "boolean")
    return [[name, numberColumn(numbers(Number))]];
  return [
    ...makeTable(new Map([[name, isCode ? values.map((value) => value?.toString()) : (values as Cell[])]])).columns,
  ];
}

export async function readParquet(source: ByteSource, kind: DataKind, options: TrackOptions): Promise<Table> {
  const { name, size } = source;
  const file: AsyncBuffer = {
    byteLength: size,
    slice: async (start, end = size) => new Uint8Array(await readExactly(source, start, end - start)).buffer,
  };
  const metadata = await decoding(name, "its Parquet footer", () => parquetMetadataAsync(file));
  const fields = await decoding(name, "its Parquet schema", () =>
    parquetSchema(metadata).children.map(({ element }) => element),
  );
  checkLimit(name, "columns", fields.length);
  checkLimit(name, "wholeBytes", 8 * Number(metadata.num_rows));
  const groupRows = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  if (
    groupRows !== Number(metadata.num_rows) ||
    groupRows < 0 ||
    fields.some((field) => typeof field.name !== "string")
  ) {
    throw damaged(name, "its Parquet footer contradicts itself");
  }
  for (const { meta_data: chunk } of metadata.row_groups.flatMap(({ columns }) => columns)) {
    checkLimit(name, "wholeBytes", Number(chunk?.total_uncompressed_size ?? 0));
    if (/^(BROTLI|LZ)/.test(chunk?.codec ?? ""))
      throw unsupported(name, `is packed with ${chunk?.codec}`, "Write it with Snappy, gzip or ZSTD.");
  }
  const columns = new Map<string, Column>();
  const notices: Notice[] = [];
  for (const [i, field] of fields.entries()) {
    checkpoint(options, i, fields.length);
    const values: unknown[] = new Array(Number(metadata.num_rows)).fill(null);
    const onChunk = ({ columnData, rowStart }: { columnData: ArrayLike<unknown>; rowStart: number }): void => {
      for (let row = 0; row < columnData.length; row++) values[rowStart + row] = columnData[row];
    };
    await decoding(name, `its column "${field.name}"`, () =>
      parquetRead({ file, metadata, compressors, columns: [field.name], onChunk }),
    );
    const made = columnsOf(field.name, values);
    if (made.length === 0)
      notices.push({
        code: "nested-column",
        message: `Column "${field.name}" of "${name}" holds lists or shapes, and was left out.`,
      });
    for (const [label, column] of made) columns.set(label, column);
  }
  if (kind !== "track") return makeTable(columns, { notices });
  const stated = await decoding(name, "its GeoParquet metadata", () => statedCrs(metadata));
  const crs = stated ? chooseCrs(name, stated, options, notices) : null;
  const localTimes = fields
    .filter(({ logical_type: type }) => type?.type === "TIMESTAMP" && !type.isAdjustedToUTC)
    .map((field) => field.name);
  return tableToTrack(makeTable(columns, { notices }), { file: name, crs, localTimes }, options);
}

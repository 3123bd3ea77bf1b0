import {
  type ByteSink,
  type Column,
  cellAt,
  checkpoint,
  type Notice,
  type ProgressOptions,
  type Table,
  type Track,
} from "@spoor/core";
import { ByteWriter, type ColumnSource, ParquetWriter, schemaFromColumnData } from "hyparquet-writer";

const GROUP_ROWS = 100_000;
const TYPES = { number: "DOUBLE", time: "TIMESTAMP", boolean: "BOOLEAN", category: "STRING", text: "STRING" } as const;

function sliceOf(name: string, column: Column, start: number, end: number): ColumnSource {
  const data = Array.from({ length: end - start }, (_, i) => {
    const cell = cellAt(column, start + i);
    return column.type === "time" && cell !== null ? new Date(Math.round(cell as number)) : cell;
  });
  return { name, data, type: TYPES[column.type], nullable: true };
}

/** Writes a table as Parquet with Snappy. A track's CRS goes into the file's metadata. */
export async function writeParquet(table: Table, sink: ByteSink, options: ProgressOptions): Promise<Notice[]> {
  const group = (start: number, end: number): ColumnSource[] =>
    [...table.columns].map(([name, column]) => sliceOf(name, column, start, end));
  const { crs } = table as Track;
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({
    writer,
    schema: schemaFromColumnData({ columnData: group(0, 0) }),
    kvMetadata: crs ? [{ key: "spoor:crs", value: crs.epsg ? `EPSG:${crs.epsg}` : crs.definition }] : undefined,
  });
  for (let start = 0; start < table.rowCount; start += GROUP_ROWS) {
    checkpoint(options, start, table.rowCount);
    await parquet.write({
      columnData: group(start, Math.min(table.rowCount, start + GROUP_ROWS)),
      rowGroupSize: GROUP_ROWS,
    });
  }
  await parquet.finish();
  await sink.write(new Uint8Array(writer.getBuffer()));
  return [];
}

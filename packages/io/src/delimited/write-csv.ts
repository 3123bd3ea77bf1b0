import type { ByteSink, Notice, ProgressOptions, Table, Track } from "@spoor/core";
import { writeText } from "../bytes/write-text.js";
import { csvChunks } from "./csv-chunks.js";

/** Tells the reader of a table of fixes what the file cannot. */
export function crsNotice(table: Table, file: string): Notice[] {
  const { crs } = table as Track;
  if (table.kind !== "track" || !crs) return [];
  const flag = crs.epsg ? `EPSG:${crs.epsg}` : `"${crs.definition}"`;
  return [{ code: "crs-not-kept", message: `"${file}" has no place for the CRS. Read it back with --crs ${flag}.` }];
}

export async function writeCsv(table: Table, sink: ByteSink, options: ProgressOptions): Promise<Notice[]> {
  await writeText(sink, csvChunks(table), options);
  return crsNotice(table, sink.name);
}

import type { ByteSink, ModelDocument, Notice, ProgressOptions, Table } from "@spoor/core";
import { writeText } from "../bytes/write-text.js";
import { jsonChunks } from "./json-chunks.js";

export async function writeJson(
  data: Table | ModelDocument,
  sink: ByteSink,
  options: ProgressOptions,
): Promise<Notice[]> {
  const plain = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  await writeText(sink, data.kind === "model" ? [JSON.stringify(data, plain, 2), "\n"] : jsonChunks(data), options);
  return [];
}

import { type Notice, type ProgressOptions, SpoorError } from "@spoor/core";
import { chunksOf } from "../bytes/streams.js";
import { narrowChunks } from "../text/encodings.js";
import { cellText } from "./cell-text.js";
import type { Layout } from "./find-layout.js";
import { type Batch, splitRows } from "./split-rows.js";

export function textAt(
  { reader }: Layout,
  { bytes, bounds, stride }: Batch,
  row: number,
  column: number,
): string | null {
  const at = row * stride + column;
  return cellText(reader, bytes, bounds[at], bounds[at + 1] - 1);
}

/** Whether bytes hold nothing but delimiters, padding, quotes and the end-of-file mark of DOS. */
function isBlank(bytes: Uint8Array, start: number, end: number, delimiter: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] > 34 && bytes[at] !== delimiter) return false;
  return true;
}

function unevenRow(layout: Layout, batch: Batch, row: number): SpoorError {
  const { source, names } = layout;
  const count = batch.counts[row];
  const place = `"${source.name}", line ${batch.lines[row]}`;
  if (count > names.length) {
    const cause = `${place}: column ${count} holds something, and the header has only ${names.length} columns.`;
    return new SpoorError("invalid-row", cause, "Look for a delimiter inside a cell, such as a decimal comma.");
  }
  const cause = `${place}: the row ends in column "${names[count - 1]}", with ${count} of ${names.length} cells.`;
  return new SpoorError(
    "invalid-row",
    cause,
    "The file may be cut short. Export it again, or mend or remove that line.",
  );
}

/** Hands the rows below the header to `visit`. Each has all its cells. Blank rows, comments and further headers go. */
export async function scanRows(
  layout: Layout,
  options: ProgressOptions,
  visit: (batch: Batch) => void,
): Promise<Notice[]> {
  const { source, columns, header } = layout;
  const delimiter = layout.delimiter.charCodeAt(0);
  const key = header.findLastIndex((cell) => cell !== null);
  const initial = new TextEncoder().encode(header[key] ?? "")[0];
  const notices: Notice[] = [];
  let [skipped, shortest] = [0, Number.POSITIVE_INFINITY];
  const isHeader = (batch: Batch, row: number): boolean =>
    textAt(layout, batch, row, key) === header[key] &&
    columns > 1 &&
    header.every((cell, c) => textAt(layout, batch, row, c) === cell);
  await splitRows(source.name, narrowChunks(chunksOf(source, options)), layout, (batch) => {
    const { bytes, bounds, counts, lines, stride } = batch;
    let kept = 0;
    for (let row = 0; row < batch.rows; row++) {
      const base = row * stride;
      const count = counts[row];
      if (count <= columns && isBlank(bytes, bounds[base], bounds[base + count] - 1, delimiter)) continue;
      if (count !== columns) {
        if (bytes[bounds[base]] !== 35) throw unevenRow(layout, batch, row);
        skipped++;
        continue;
      }
      const start = bounds[base + key];
      if (bytes[bytes[start] === 34 ? start + 1 : start] === initial && isHeader(batch, row)) {
        skipped++;
        continue;
      }
      const last = bounds[base + columns] - bounds[base + columns - 1];
      if (batch.isOpenEnded && last < shortest && shortest < Number.POSITIVE_INFINITY) {
        const message = `"${source.name}" may be cut short: line ${lines[row]} has no line end, and its cell in column "${layout.names[columns - 1]}" is shorter than any other.`;
        notices.push({ code: "maybe-cut-short", message });
      }
      if (last < shortest) shortest = last;
      if (kept < row) {
        bounds.copyWithin(kept * stride, base, base + stride);
        lines[kept] = lines[row];
      }
      kept++;
    }
    if (kept > 0) visit({ ...batch, rows: kept });
  });
  const message = `Comment lines and repeats of the header in "${source.name}" were skipped: ${skipped}.`;
  return skipped > 0 ? [...notices, { code: "skipped-lines", message, count: skipped }] : notices;
}

import { type ByteSource, checkChoice, type Notice, SpoorError } from "@spoor/core";
import { joinBytes } from "../bytes/bytes-source.js";
import { checkLimit, FILE_LIMITS } from "../bytes/limits.js";
import { chunksOf, gather, type Packed } from "../bytes/streams.js";
import { looksLikeText, narrowChunks, TextReader } from "../text/encodings.js";
import { cellText, isNoValue } from "./cell-text.js";
import { findSpellings, type Spelling } from "./number-spelling.js";
import { RowSplitter } from "./split-rows.js";

/** How a file of delimited text is laid out, as its first rows show. */
export interface Layout {
  readonly source: ByteSource | Packed;
  readonly delimiter: string;
  readonly names: readonly string[];
  /** The header's cells as they stand, to know the header if it comes again. */
  readonly header: readonly (string | null)[];
  readonly columns: number;
  readonly skipBytes: number;
  readonly skipLines: number;
  /** The first cells of each column that hold a value. */
  readonly samples: readonly (readonly string[])[];
  readonly spellings: readonly Spelling[];
  readonly reader: TextReader;
  readonly notices: readonly Notice[];
}

interface SampleRow {
  readonly cells: (string | null)[];
  /** Up to the last cell that holds something. */
  readonly width: number;
  readonly filled: number;
  readonly end: number;
  readonly line: number;
}

const DELIMITERS = [",", ";", "\t", "|", " "];
const SAMPLE_ROWS = 300;

function sampleRows(bytes: Uint8Array, delimiter: string, reader: TextReader, limit: number): SampleRow[] {
  const splitter = new RowSplitter(delimiter, FILE_LIMITS.columns + 1);
  const { batch } = splitter;
  const rows: SampleRow[] = [];
  let at = 0;
  do {
    at = splitter.fill(bytes, at, bytes.length);
    for (let row = 0; row < batch.rows; row++) {
      const bounds = batch.bounds.subarray(row * batch.stride);
      const count = Math.min(batch.counts[row], batch.stride - 1);
      const cells = Array.from({ length: count }, (_, c) => cellText(reader, bytes, bounds[c], bounds[c + 1] - 1));
      const filled = cells.filter((cell) => cell !== null).length;
      const width = cells.findLastIndex((cell) => cell !== null) + 1;
      const end = row + 1 < batch.rows ? bounds[batch.stride] : at;
      const line = row + 1 < batch.rows ? batch.lines[row + 1] : splitter.line;
      if (filled > 0) rows.push({ cells, width, filled, end, line });
    }
  } while (batch.rows > 0 && rows.length < limit);
  return rows;
}

const isValue = (cell: string | null): boolean => cell !== null && /^[-+−]?[\d.,][\d.,:/\sTZe+-]*$/.test(cell);

/** The header is the row above the first row of values, unless there is a fuller one. Rows above it are titles. */
function findHeader(rows: readonly SampleRow[], isHeader?: (names: readonly string[]) => boolean): number {
  const head = rows.slice(0, 60);
  const known = isHeader ? head.findIndex(({ cells }) => isHeader(cells.map((cell) => cell ?? ""))) : -1;
  if (known >= 0) return known;
  const usual = rows.map(({ width }) => width).sort((a, b) => a - b)[rows.length >> 1];
  const isFull = ({ width, filled, cells }: SampleRow): boolean =>
    width >= usual - 1 && filled >= Math.min(usual, Math.max(2, usual / 2)) && !/^#\s/.test(cells[0] ?? "");
  const first = head.findIndex(isFull);
  let at = Math.max(0, first);
  // A title may have as many commas as the header. The header is then the fuller row of names below it.
  while (
    head[at + 2] &&
    head[at + 1].filled > head[at].filled &&
    !head[at + 1].cells.some(isValue) &&
    head[at + 2].cells.some(isValue)
  )
    at++;
  return at;
}

/** How well a delimiter explains a sample: rows of one length, under a header of that length. */
function fitOf(rows: readonly SampleRow[], header: number): number {
  const size = rows[header]?.width ?? 0;
  if (size < 2) return 0;
  const body = rows.slice(header + 1);
  const fitting = body.filter(({ cells, width }) => cells.length >= size && width <= rows[header].cells.length + 1);
  return (fitting.length + 1) / (rows.length + 0.5) + size / 1e5;
}

function uniqueNames(cells: readonly (string | null)[]): string[] {
  const used = new Set<string>();
  return cells.map((cell, i) => {
    const base = cell?.trim() || `column${i + 1}`;
    let name = base;
    for (let copy = i + 1; used.has(name); copy++) name = `${base}_${copy}`;
    used.add(name);
    return name;
  });
}

async function readHead(source: ByteSource | Packed): Promise<Uint8Array> {
  const enough = FILE_LIMITS.lineBytes + 1;
  let head = await gather(source.name, narrowChunks(chunksOf(source, {})), 500_000);
  const lineEnd = (): number => Math.max(head.lastIndexOf(10), head.lastIndexOf(13)) + 1;
  if (head.length >= 500_000 && lineEnd() === 0) {
    head = await gather(source.name, narrowChunks(chunksOf(source, {})), enough);
    if (lineEnd() === 0) checkLimit(source.name, "lineBytes", head.length);
  }
  if (!looksLikeText(head.subarray(0, 4096))) {
    throw new SpoorError("unknown-format", `"${source.name}" is not text.`, "Export it as CSV.");
  }
  return head.length >= 500_000 && lineEnd() > 0 ? head.subarray(0, lineEnd()) : joinBytes([head, Uint8Array.of(10)]);
}

/** Works out a file's delimiter, header and number spellings. `isHeader` knows a header by its names, if it can. */
export async function findLayout(
  source: ByteSource | Packed,
  options: { readonly delimiter?: string },
  isHeader?: (names: readonly string[]) => boolean,
): Promise<Layout> {
  const head = await readHead(source);
  const declared = /^"?sep=([,;\t|])/i.exec(String.fromCharCode(...head.subarray(0, 6)))?.[1];
  const known = options.delimiter ? checkChoice("delimiter", options.delimiter, DELIMITERS) : declared;
  const fits = (known ? [known] : DELIMITERS).map((delimiter) => {
    const rows = sampleRows(head, delimiter, new TextReader(), 80);
    const header = findHeader(rows, isHeader);
    const isKnown = rows[header] && isHeader?.(rows[header].cells.map((cell) => cell ?? ""));
    return { delimiter, fit: (fitOf(rows, header) + (isKnown ? 1 : 0)) * (delimiter === " " ? 0.3 : 1) };
  });
  const best = fits.reduce((a, b) => (b.fit > a.fit ? b : a));
  const delimiter = best.fit > 0.2 ? best.delimiter : (known ?? (best.delimiter === " " ? "," : best.delimiter));
  const reader = new TextReader();
  const rows = sampleRows(head, delimiter, reader, SAMPLE_ROWS);
  if (rows.length === 0) throw new SpoorError("empty-file", `"${source.name}" has no rows.`, "Export it again.");
  const at = findHeader(rows, isHeader);
  const body = rows.slice(at + 1);
  const { cells, width, end, line } = rows[at];
  const isUsed = (c: number): boolean => body.some((row) => row.cells[c]);
  const header = cells.slice(0, Math.max(width, cells.findLastIndex((_, c) => c >= width && isUsed(c)) + 1));
  // R's write.table gives the row names no header cell.
  const hasRowNames =
    body.length > 1 && body.every((row, i) => row.cells.length === cells.length + 1 && row.cells[0] === String(i + 1));
  if (hasRowNames && isUsed(cells.length)) header.unshift("row");
  checkLimit(source.name, "columns", header.length);
  const samples = header.map((name, c) =>
    body.flatMap(({ cells: row }) =>
      row[c] === undefined || row[c] === name || isNoValue(row[c]) ? [] : (row[c] as string).trim(),
    ),
  );
  const titles = at - (declared ? 1 : 0);
  const message = `Lines above the header of "${source.name}" were skipped: ${titles}.`;
  return {
    source,
    delimiter,
    names: uniqueNames(header),
    header,
    columns: header.length,
    skipBytes: end,
    skipLines: line - 1,
    samples,
    spellings: findSpellings(samples, delimiter),
    reader,
    notices: titles > 0 ? [{ code: "title-lines", message, count: titles }] : [],
  };
}

import type { ByteSource, Cell, Notice } from "@spoor/core";
import { companion, readWhole, viewOf } from "../bytes/bytes-source.js";
import { cutShort, damaged } from "../bytes/file-errors.js";
import { checkLimit } from "../bytes/limits.js";
import { readText, TextReader, WINDOWS_NOTICE } from "../text/encodings.js";

/** A dBase table. A row that is marked as deleted is null. */
export interface Dbf {
  readonly names: string[];
  readonly rows: (Cell[] | null)[];
  readonly notices: Notice[];
}

async function declaredDecoder(source: ByteSource): Promise<TextDecoder | null> {
  const page = await companion(source, ".cpg");
  const label = page ? (await readText(page)).trim().replace(/^(ANSI |CP)?(125\d|874)$/i, "windows-$2") : "";
  try {
    const decoder = new TextDecoder(label);
    return /utf|1252/.test(decoder.encoding) ? null : decoder;
  } catch {
    return null;
  }
}

function cellOf(type: string, text: string): Cell {
  if (text === "") return null;
  if (type === "N" || type === "F") return Number.isNaN(Number(text)) ? null : Number(text);
  if (type === "L") return text === "?" ? null : /[ty]/i.test(text);
  return type === "D" ? (/^0+$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)/, "$1-$2-")) : text;
}

export async function readDbf(source: ByteSource): Promise<Dbf> {
  const bytes = await readWhole(source);
  if (bytes.length < 33) throw cutShort(source.name);
  const view = viewOf(bytes);
  const [count, headerSize, rowSize] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (headerSize + count * rowSize > bytes.length) throw cutShort(source.name);
  const [declared, reader] = [await declaredDecoder(source), new TextReader()];
  const textAt = (start: number, size: number): string => {
    let end = start;
    while (end < start + size && bytes[end] !== 0) end++;
    while (end > start && bytes[end - 1] === 32) end--;
    return (declared?.decode(bytes.subarray(start, end)) ?? reader.decode(bytes, start, end)).trim();
  };
  const fields: { name: string; type: string; start: number; size: number }[] = [];
  let used = 1;
  for (let at = 32; at + 32 <= headerSize && bytes[at] !== 13; at += 32) {
    fields.push({ name: textAt(at, 11), type: String.fromCharCode(bytes[at + 11]), start: used, size: bytes[at + 16] });
    used += bytes[at + 16];
  }
  if (used > rowSize || fields.some(({ size }) => size === 0))
    throw damaged(source.name, "its columns do not fit its rows");
  checkLimit(source.name, "columns", fields.length);
  const rows = Array.from({ length: count }, (_, row) => {
    const at = headerSize + row * rowSize;
    return bytes[at] === 42 ? null : fields.map(({ type, start, size }) => cellOf(type, textAt(at + start, size)));
  });
  return { names: fields.map(({ name }) => name), rows, notices: reader.isWindows ? [WINDOWS_NOTICE] : [] };
}

function clip(text: string, size: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(size, 3 * text.length));
  return bytes.subarray(0, new TextEncoder().encodeInto(text, bytes).written);
}

/** Names of at most 10 bytes that differ in more than case. */
function shortNames(names: readonly string[]): string[] {
  const used = new Set<string>();
  return names.map((name) => {
    const cut = (suffix: string): string =>
      new TextDecoder().decode(clip(name || "field", 10 - suffix.length)) + suffix;
    let short = cut("");
    for (let copy = 1; used.has(short.toLowerCase()); copy++) short = cut(`_${copy}`);
    used.add(short.toLowerCase());
    return short;
  });
}

export function encodeDbf(
  names: readonly string[],
  rows: readonly (readonly Cell[])[],
): { bytes: Uint8Array; notices: Notice[] } {
  const notices: Notice[] = [];
  const short = shortNames(names);
  const renamed = names.flatMap((name, i) => (name === short[i] ? [] : `${name} as ${short[i]}`));
  if (renamed.length > 0)
    notices.push({
      code: "short-names",
      message: `A shapefile's names have 10 letters at most, so it has ${renamed.join(", ")}.`,
    });
  const fields = names.map((name, i) => {
    const isAll = (type: string): boolean => rows.every((row) => row[i] === null || typeof row[i] === type);
    const type = isAll("number") ? "N" : isAll("boolean") ? "L" : "C";
    const text = (cell: Cell): string =>
      cell === null || (type === "N" && !Number.isFinite(cell))
        ? type === "L"
          ? "?"
          : ""
        : type === "L"
          ? cell
            ? "T"
            : "F"
          : String(cell);
    const longest = rows.reduce((most, row) => Math.max(most, clip(text(row[i]), 260).length), 1);
    if (longest > 254)
      notices.push({ code: "short-text", message: `Text in "${name}" was cut to a shapefile's 254 bytes.` });
    const isReal = type === "N" && rows.some((row) => row[i] !== null && !Number.isSafeInteger(row[i]));
    return { type, text, size: isReal ? 24 : Math.min(longest, 254), decimals: isReal ? 15 : 0 };
  });
  for (const field of fields)
    if (field.type === "N" && rows.some((row) => field.text(row[fields.indexOf(field)]).length > 24)) field.size = 26;
  const [headerSize, rowSize] = [33 + 32 * fields.length, fields.reduce((sum, { size }) => sum + size, 1)];
  if (Math.max(headerSize, rowSize) > 65_535) checkLimit("The shapefile's table", "columns", Number.POSITIVE_INFINITY);
  const bytes = new Uint8Array(headerSize + rows.length * rowSize + 1).fill(32, headerSize);
  const view = viewOf(bytes);
  bytes.set([3, 100, 1, 1]);
  view.setUint32(4, rows.length, true);
  view.setUint16(8, headerSize, true);
  view.setUint16(10, rowSize, true);
  for (const [i, { type, size, decimals }] of fields.entries()) {
    bytes.set(clip(short[i], 10), 32 + 32 * i);
    bytes.set([type.charCodeAt(0), 0, 0, 0, 0, size, decimals], 43 + 32 * i);
  }
  [bytes[headerSize - 1], bytes[bytes.length - 1]] = [13, 26];
  let at = headerSize;
  for (const row of rows) {
    at++;
    for (const [i, { type, size, text }] of fields.entries()) {
      const cell = clip(text(row[i]), size);
      bytes.set(cell, type === "N" ? at + size - cell.length : at);
      at += size;
    }
  }
  return { bytes, notices };
}

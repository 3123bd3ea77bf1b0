import type { TextReader } from "../text/encodings.js";

const MISSING = /^(|na|n\/a|#n\/a|null|nan|\\n)$/i;
/** Spellings that mean "missing" among numbers and times, but may be names among text. */
const NO_VALUE = /^(-+|–|—|\.|\?|none|nil|n\.a\.|<na>|#nv|nat|missing|nodata)$/i;
const FORMULA = /^'*[=+\-@\t\r]/;

/** A cell's text without padding and quotes. An unquoted NA, N/A or NULL is missing, and gives null. */
export function cellText(reader: TextReader, bytes: Uint8Array, start: number, end: number): string | null {
  // A stray NUL after a name cannot be seen, and would make two animals of one.
  let last = end;
  while (last > start && bytes[last - 1] === 0) last--;
  let text = reader.decode(bytes, start, last).trim();
  if (text[0] === '"' && text.length > 1 && text.endsWith('"')) text = text.slice(1, -1).replaceAll('""', '"');
  else if (MISSING.test(text)) return null;
  if (text[0] === "'" && FORMULA.test(text)) return text.slice(1);
  // Excel's way of keeping leading zeros.
  return text === "" ? null : text[0] === "=" ? (/^="([^"]*)"$/.exec(text)?.[1] ?? text) : text;
}

/** Whether text stands for a missing number or time. */
export function isNoValue(text: string | null): boolean {
  return text === null || MISSING.test(text.trim()) || NO_VALUE.test(text.trim());
}

/** Text as a CSV cell that `cellText` reads back unchanged, and that no spreadsheet takes for a formula. */
export function quoteCell(text: string): string {
  const safe = FORMULA.test(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^\s|\s$/.test(safe) || safe.endsWith("\0") || MISSING.test(safe)
    ? `"${safe.replaceAll('"', '""')}"`
    : safe;
}

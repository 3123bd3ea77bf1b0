import { makeTable, SpoorError, type Table } from "@spoor/core";

const asValue = (text: string): number | string =>
  text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;

function split(entry: string): [string, string] {
  const at = entry.indexOf("=");
  if (at > 0) return [entry.slice(0, at).trim(), entry.slice(at + 1).trim()];
  throw new SpoorError("invalid-option", `"${entry}" gives no value.`, "Write NAME=VALUE, such as elevation=300.");
}

/** Entries such as "elevation=300" and "cover=wet". */
export function readValues(entries: readonly string[] = []): Record<string, number | string> {
  return Object.fromEntries(entries.map(split).map(([name, text]) => [name, asValue(text)]));
}

/** Every combination of entries such as "elevation=80:120" (41 values) and "cover=wet/open". */
export function readCombinations(entries: readonly string[]): Table {
  let rows: (number | string)[][] = [[]];
  for (const [, text] of entries.map(split)) {
    const [from, to] = text.split(":").map(Number);
    const values = Number.isFinite(from + to)
      ? Array.from({ length: 41 }, (_, k) => from + ((to - from) * k) / 40)
      : text.split("/").map(asValue);
    if (rows.length * values.length > 1e6)
      throw new SpoorError("too-large", "There are more than a million places.", "Vary fewer variables.");
    rows = rows.flatMap((row) => values.map((value) => [...row, value]));
  }
  return makeTable(new Map(entries.map((entry, k) => [split(entry)[0], rows.map((row) => row[k])])));
}

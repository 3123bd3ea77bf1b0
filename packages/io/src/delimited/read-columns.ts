import { type ByteSource, type Column, makeTable, type Notice, type ProgressOptions, type Table } from "@spoor/core";
import { excerpt } from "../bytes/file-errors.js";
import type { Packed } from "../bytes/streams.js";
import { WINDOWS_NOTICE } from "../text/encodings.js";
import { isoTime } from "../time/iso-time.js";
import { type ColumnReader, isoTimeReader, numberReader, textReader } from "./column-readers.js";
import { findLayout, type Layout } from "./find-layout.js";
import { readNumber } from "./number-spelling.js";
import { scanRows } from "./scan-rows.js";

/** Leading zeros, or more digits than a double keeps, mark a code. */
const isCode = (text: string): boolean =>
  /^0\d+$/.test(text) || (/^\d{16,}$/.test(text) && String(Number(text)) !== text);

/**
 * Reads columns by their index. Those without a reader in `fixed` get the type that their first cells suggest. If a
 * later cell does not fit, the column is read again as text.
 */
export async function readColumns(
  layout: Layout,
  wanted: readonly number[],
  fixed: ReadonlyMap<number, ColumnReader>,
  options: ProgressOptions,
): Promise<{ columns: Map<number, Column>; notices: Notice[] }> {
  const notices = [...layout.notices];
  const readers = new Map(fixed);
  const again = new Map<number, ColumnReader>();
  for (const column of wanted.filter((index) => !fixed.has(index))) {
    const [name, sample, spelling] = [layout.names[column], layout.samples[column], layout.spellings[column]];
    const misfit = (text: string, line: number): number => {
      if (again.has(column)) return Number.NaN;
      const message = `"${layout.source.name}", line ${line}: column "${name}" has "${excerpt(text)}" among its numbers or times, and was read as text.`;
      if (sample.length > 0 && !isCode(text)) notices.push({ code: "mixed-column", message });
      again.set(column, textReader(layout, column));
      readers.delete(column);
      return Number.NaN;
    };
    const mostly = (fits: (text: string) => boolean): boolean => sample.filter(fits).length >= 0.6 * sample.length;
    if (mostly((text) => !isCode(text) && readNumber(text, spelling) !== undefined)) {
      readers.set(column, numberReader(layout, column, misfit, isCode));
    } else if (mostly((text) => !Number.isNaN(isoTime(text))))
      readers.set(column, isoTimeReader(layout, column, misfit));
    else readers.set(column, textReader(layout, column));
  }
  for (const column of readers.keys()) {
    if (!layout.spellings[column]?.isDoubtful) continue;
    const taken =
      layout.spellings[column].mark === "," ? "It was read as a decimal comma." : "It was not read as a number.";
    const message = `In column "${layout.names[column]}" a comma may mark decimals or thousands. ${taken}`;
    notices.push({ code: "doubtful-comma", message });
  }
  const scan = (active: Map<number, ColumnReader>): Promise<Notice[]> =>
    scanRows(layout, options, (batch) => {
      for (const reader of active.values()) reader.read(batch);
    });
  const skipped = await scan(readers);
  if (again.size > 0) await scan(again);
  const columns = new Map([...readers, ...again].map(([column, reader]) => [column, reader.finish()]));
  return { columns, notices: [...notices, ...skipped, ...(layout.reader.isWindows ? [WINDOWS_NOTICE] : [])] };
}

export async function readDelimitedTable(
  source: ByteSource | Packed,
  options: ProgressOptions & { readonly delimiter?: string },
): Promise<Table> {
  const layout = await findLayout(source, options);
  const { names } = layout;
  const id = names.indexOf("id");
  const fixed = new Map(id < 0 ? [] : [[id, textReader(layout, id, { isName: true })]]);
  const { columns, notices } = await readColumns(layout, [...names.keys()], fixed, options);
  return makeTable(new Map(names.map((name, i) => [name, columns.get(i) as Column])), { notices });
}

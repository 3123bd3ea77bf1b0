import type { Notice } from "../errors/notice.js";
import { SpoorError } from "../errors/spoor-error.js";
import { type Column, type ColumnInput, columnLength, toColumn } from "./column.js";

/** Named columns of one length. Verbs keep any other property, so a track stays a track. */
export interface Table {
  readonly kind: "table" | "track" | "steps";
  readonly rowCount: number;
  readonly columns: ReadonlyMap<string, Column>;
  readonly notices: readonly Notice[];
}

/** Columns by name. Use a map for names that come from users: an object reorders names such as "2020". */
export type ColumnsInput = Readonly<Record<string, ColumnInput>> | ReadonlyMap<string, ColumnInput>;

export function toColumns(input: ColumnsInput): Map<string, Column> {
  const entries: [string, ColumnInput][] = input instanceof Map ? [...input] : Object.entries(input);
  return new Map(entries.map(([name, values]) => [name, toColumn(values)]));
}

export function checkLengths(columns: ReadonlyMap<string, Column>, rowCount: number): void {
  for (const [name, column] of columns) {
    if (columnLength(column) === rowCount) continue;
    throw new SpoorError(
      "unequal-columns",
      `Column "${name}" has ${columnLength(column)} values, and the table has ${rowCount} rows.`,
      "Give every column one value per row.",
    );
  }
}

/**
 * Builds a table from columns or plain arrays.
 *
 * @example
 * makeTable({ id: ["a", "b"], area: [1.5, 2] }).rowCount; // 2
 */
export function makeTable(columns: ColumnsInput, options: { readonly notices?: readonly Notice[] } = {}): Table {
  const map = toColumns(columns);
  const [first] = map.values();
  const rowCount = first ? columnLength(first) : 0;
  checkLengths(map, rowCount);
  return { kind: "table", rowCount, columns: map, notices: options.notices ?? [] };
}

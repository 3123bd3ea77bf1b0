import {
  burstRuns,
  type Cell,
  cellAt,
  evaluateExpression,
  expressionNames,
  filterRows,
  makeTable,
  type Notice,
  parseExpression,
  SpoorError,
  type Table,
  type Track,
  withColumns,
} from "@spoor/core";
import type { TurnRule } from "../steps/measure-steps.js";
import { type Descriptor, withDescriptors } from "./describe-fixes.js";

/** A fix with its descriptors and other columns. A missing number is NaN, and `t` is in UTC milliseconds. */
export type Fix = { readonly id: string } & Readonly<Record<Descriptor | "t" | "x" | "y", number>> &
  Readonly<Record<string, Cell>>;

/** A value of each fix: a function, or an expression such as "sl / dt > 0.5" over its columns and descriptors. */
export type FixValue = string | ((fix: Fix) => number | boolean);

/** The value at each fix, the track with the descriptors that it took, and that track's notices. */
export function evaluateFixes(
  track: Track,
  value: FixValue,
  turn?: TurnRule,
): { values: Float64Array; described: Track; notices: readonly Notice[] } {
  if (typeof value === "string") {
    const expression = parseExpression(value);
    const names = new Set(expressionNames(expression));
    const described = withDescriptors(track, { turn }, (name) => names.has(name));
    return { values: evaluateExpression(described, expression), described, notices: described.notices };
  }
  const described = withDescriptors(track, { turn }, () => true);
  const columns = [...described.columns];
  const values = new Float64Array(track.rowCount);
  for (let row = 0; row < values.length; row++) {
    const cells = columns.map(([name, column]) => [
      name,
      column.type === "number" || column.type === "time" ? column.values[row] : cellAt(column, row),
    ]);
    values[row] = Number(value({ t: Number.NaN, dt: Number.NaN, speed: Number.NaN, ...Object.fromEntries(cells) }));
  }
  return { values, described, notices: described.notices };
}

/** How a value is called on an axis. */
export const valueLabel = (value: FixValue): string => (typeof value === "string" ? value : "value");

/** The fixes that meet a condition, each with its `row` in the track and its `index` in its burst, both from 0. */
export function findFixes(track: Track, condition: FixValue): Table {
  const { values, described } = evaluateFixes(track, condition);
  const index = new Int32Array(track.rowCount);
  for (const { start, end } of burstRuns(track)) for (let row = start; row < end; row++) index[row] = row - start;
  const table = withColumns(makeTable(described.columns, described), { row: index.map((_, row) => row), index });
  return filterRows(table, (row) => values[row] !== 0 && !Number.isNaN(values[row]));
}

/** A value of bursts of one length, side by side: one row per position, and one column "ID/BURST" per burst. */
export function burstMatrix(track: Track, value: FixValue): Table {
  const runs = burstRuns(track);
  if (runs.some(({ start, end }) => end - start !== runs[0].end - runs[0].start)) {
    throw new SpoorError("unequal-bursts", "The bursts differ in length.", "Give them common limits with setLimits.");
  }
  const { values, notices } = evaluateFixes(track, value);
  const columns = new Map<string, Float64Array>();
  for (const { id, burst, start, end } of runs) {
    let name = `${id}/${burst}`;
    while (columns.has(name)) name += "'";
    columns.set(name, values.slice(start, end));
  }
  return makeTable(columns, { notices });
}

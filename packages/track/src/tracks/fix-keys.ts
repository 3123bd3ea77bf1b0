import { makeTable, type Notice, selectColumns, type Table, type Track, takeRows } from "@spoor/core";

/** A plain table with the `id`, `burst` and `t` of some rows, as far as the track has these columns. */
export function fixKeys(track: Track, rows: ArrayLike<number>, notices: readonly Notice[]): Table {
  const names = ["id", "burst", "t"].filter((name) => track.columns.has(name));
  return makeTable(takeRows(selectColumns(track, names), rows).columns, { notices });
}

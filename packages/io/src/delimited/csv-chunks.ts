import type { Column, Table } from "@spoor/core";
import { timeFormatter } from "../time/iso-time.js";
import { quoteCell } from "./cell-text.js";

function cellWriter(column: Column): (row: number) => string {
  if (column.type === "category") {
    const { codes } = column;
    const cells = ["", ...column.levels.map(quoteCell)];
    return (row) => cells[codes[row] + 1];
  }
  if (column.type === "text") {
    const texts = column.values;
    return (row) => (texts[row] === null ? "" : quoteCell(texts[row]));
  }
  const { values } = column;
  if (column.type === "boolean") return (row) => (values[row] ? "true" : "false");
  if (column.type === "time") {
    const format = timeFormatter();
    return (row) => format(values[row]);
  }
  // R and pandas read Inf, and neither reads JavaScript's spelling everywhere.
  return (row) => {
    const value = values[row];
    return Number.isFinite(value) ? `${value}` : Number.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
  };
}

/**
 * A table as CSV, piece by piece. Times are ISO 8601 in UTC, numbers lose no digit, and a missing value is empty. Text
 * that a spreadsheet would run as a formula gets an apostrophe in front, which Spoor's reader takes off again.
 *
 * @example
 * [...csvChunks(makeTable({ id: ["a"], area: [1.5] }))].join(""); // "id,area\na,1.5\n"
 */
export function* csvChunks(table: Table): Generator<string> {
  const writers = [...table.columns.values()].map(cellWriter);
  let text = `${[...table.columns.keys()].map(quoteCell).join(",")}\n`;
  for (let row = 0; row < table.rowCount && writers.length > 0; row++) {
    let line = writers[0](row);
    for (let column = 1; column < writers.length; column++) line += `,${writers[column](row)}`;
    text += `${line || "NA"}\n`;
    if (text.length < 65_536) continue;
    yield text;
    text = "";
  }
  if (text) yield text;
}

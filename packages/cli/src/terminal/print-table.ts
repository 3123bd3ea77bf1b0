import { once } from "node:events";
import { type Column, cellAt, dropColumns, formatTime, getTexts, type Table } from "@spoor/core";
import { csvChunks, jsonChunks } from "@spoor/io";
import { printable } from "./describe-error.js";

function shown(column: Column, row: number): string {
  const cell = cellAt(column, row);
  if (cell === null) return "NA";
  if (typeof cell !== "number") return printable(String(cell)).replace(/\s/g, " ");
  if (column.type === "time") return formatTime(cell);
  return String(Math.abs(cell) >= 1e6 ? Number(cell.toFixed(1)) : Number(cell.toPrecision(7)));
}

/** A table for the eye: columns aligned, numbers rounded, units under the names. */
export function* alignedLines(table: Table): Generator<string> {
  // No reason is good news, and needs no column.
  const isSilent = table.columns.has("reason") && getTexts(table, "reason").every((reason) => reason === null);
  const { columns: kept } = isSilent ? dropColumns(table, ["reason"]) : table;
  const units = [...kept.values()].map((column) => (column.type === "number" && column.unit) || "");
  const columns = [...kept].map(([name, column], i) => {
    const head = [printable(name), ...(units.some(Boolean) ? [units[i]] : [])];
    const cells = [...head, ...Array.from({ length: table.rowCount }, (_, row) => shown(column, row))];
    return {
      cells,
      isNumber: column.type === "number",
      width: cells.reduce((widest, cell) => Math.max(widest, cell.length), 0),
    };
  });
  for (let row = 0; row < (columns[0]?.cells.length ?? 0); row++) {
    const cells = columns.map(({ cells, isNumber, width }) =>
      isNumber ? cells[row].padStart(width) : cells[row].padEnd(width),
    );
    yield `${cells.join("  ").trimEnd()}\n`;
  }
}

/** Writes to standard output no faster than its reader takes it. */
export async function printChunks(chunks: Iterable<string | Uint8Array>): Promise<void> {
  for (const chunk of chunks) if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
}

/** CSV when piped, aligned on a terminal, JSON on request. */
export async function printTable(table: Table, asJson: boolean): Promise<void> {
  await printChunks(asJson ? jsonChunks(table) : process.stdout.isTTY ? alignedLines(table) : csvChunks(table));
}

import { fromRecords } from "@spoor/core";
import { csvChunks } from "@spoor/io";
import { printChunks, printTable } from "../terminal/print-table.js";
import type { CommandSpec } from "./command.js";

export async function performList(commands: readonly CommandSpec[], asJson: boolean): Promise<void> {
  const table = fromRecords(
    commands.map((command) => ({ id: command.id, package: command.package, title: command.title })),
  );
  if (asJson || process.stdout.isTTY) return printTable(table, asJson);
  // Scripts match on package names, so their @ goes without the apostrophe that guards users' text in spreadsheets.
  await printChunks([[...csvChunks(table)].join("").replace(/^([\w-]+),'(@[\w.-]+\/[\w.-]+),/gm, "$1,$2,")]);
}

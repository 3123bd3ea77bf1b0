import { readFileSync } from "node:fs";
import { blocks, prose, table } from "./markdown.js";

function link(equivalent: string): string {
  if (equivalent === "workbench") return "[workbench](./workbench.md)";
  const [, name, exported] = /^@spoor\/(\w+)[^#]*#(\w+)$/.exec(equivalent) ?? [];
  return name ? `[\`${exported}\`](../reference/api/${name}.md#${exported})` : "not needed";
}

/** A table for each R package of coming-from-r.tsv. */
export function comingFromR(): string {
  const [, ...rows] = readFileSync(new URL("../coming-from-r.tsv", import.meta.url), "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => line.split("\t"));
  return blocks(
    ...[...new Set(rows.map(([from]) => from))].flatMap((name) => [
      `## ${name}`,
      table(
        ["in R", "in Spoor", "note"],
        rows
          .filter(([from]) => from === name)
          .sort((a, b) => a[1].localeCompare(b[1], "en"))
          .map(([, call, equivalent, note = ""]) => [`\`${call}\``, link(equivalent), prose(note)]),
      ),
    ]),
  );
}

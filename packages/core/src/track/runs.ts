import { SpoorError } from "../errors/spoor-error.js";
import { cellAt } from "../table/column.js";
import { getCategories } from "../table/get-column.js";
import type { Table } from "../table/table.js";

/** The rows of one animal, from `start` up to, not including, `end`. */
export interface AnimalRun {
  readonly id: string;
  readonly start: number;
  readonly end: number;
}

/** The rows of one burst. `burst` is "1" when the table has no such column. */
export interface BurstRun extends AnimalRun {
  readonly burst: string;
}

function outOfOrder(id: string): SpoorError {
  return new SpoorError(
    "unsorted-track",
    `The rows of "${id}" are not together in time order.`,
    "Sort them with makeTrack.",
  );
}

/** Where each animal's rows lie in a track or in steps. */
export function animalRuns(table: Table): AnimalRun[] {
  const { codes, levels } = getCategories(table, "id");
  const time = table.kind === "track" ? table.columns.get("t") : undefined;
  const t = time?.type === "time" ? time.values : null;
  const seen = new Set<number>();
  const runs: AnimalRun[] = [];
  for (let start = 0, end = 0; start < codes.length; start = end) {
    const code = codes[start];
    const id = levels[code] ?? "";
    if (seen.has(code)) throw outOfOrder(id);
    seen.add(code);
    for (end = start + 1; end < codes.length && codes[end] === code; end++)
      if (t && t[end] < t[end - 1]) throw outOfOrder(id);
    runs.push({ id, start, end });
  }
  return runs;
}

/** Where each burst's rows lie. A burst ends where the animal or the column `burst` changes. */
export function burstRuns(table: Table): BurstRun[] {
  const column = table.columns.get("burst");
  if (!column) return animalRuns(table).map((run) => ({ ...run, burst: "1" }));
  const keys: ArrayLike<unknown> = column.type === "category" ? column.codes : column.values;
  const runs: BurstRun[] = [];
  for (const animal of animalRuns(table)) {
    for (let start = animal.start, end = start; start < animal.end; start = end) {
      while (end < animal.end && Object.is(keys[end], keys[start])) end++;
      runs.push({ id: animal.id, burst: String(cellAt(column, start) ?? ""), start, end });
    }
  }
  return runs;
}

import { SpoorError } from "../errors/spoor-error.js";
import { getCategories } from "../table/get-column.js";
import type { Table } from "../table/table.js";
import { filterRows, sliceRows } from "../table/take-rows.js";
import { animalRuns } from "./runs.js";

/** The rows of the named animals. A name that does not occur is the error `unknown-animal`. */
export function selectAnimals<T extends Table>(table: T, animals: string | readonly string[]): T {
  const wanted = typeof animals === "string" ? [animals] : animals;
  const { codes, levels } = getCategories(table, "id");
  const present = [...new Set(codes)].map((code) => levels[code]);
  for (const animal of wanted) {
    if (present.includes(animal)) continue;
    const names = `${present.slice(0, 20).join(", ")}${present.length > 20 ? " and more" : ""}`;
    throw new SpoorError("unknown-animal", `There is no animal "${animal}".`, `The animals are: ${names}.`);
  }
  const isKept = levels.map((level) => wanted.includes(level));
  return filterRows(table, (row) => isKept[codes[row]]);
}

/** One track (or table of steps) per animal, by name. They share the original's memory. */
export function splitAnimals<T extends Table>(table: T): Map<string, T> {
  return new Map(animalRuns(table).map(({ id, start, end }) => [id, sliceRows(table, start, end)]));
}

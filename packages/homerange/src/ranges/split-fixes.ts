import { checkChoice, getTexts, requireTimes, splitAnimals, type Track, takeRows } from "@spoor/core";
import type { RangeOptions } from "./home-ranges.js";

/** The fixes from which one range is estimated. */
export interface Part {
  readonly id: string;
  readonly group: string | null;
  readonly track: Track;
}

function periodName(time: number, period: "month" | "season" | "year"): string {
  const date = new Date(time);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + 1];
  if (period === "year") return `${year}`;
  if (period === "month") return `${year}-${String(month).padStart(2, "0")}`;
  return `${month === 12 ? year + 1 : year}-${["DJF", "MAM", "JJA", "SON"][Math.floor(month / 3) % 4]}`;
}

/** One part per animal, and within it per value of `by` and period, in order of first appearance. */
export function splitFixes(track: Track, { by, period }: RangeOptions): Part[] {
  if (period !== undefined) checkChoice("period", period, ["month", "season", "year"]);
  return [...splitAnimals(track)].flatMap(([id, animal]): Part[] => {
    if (by === undefined && period === undefined) return [{ id, group: null, track: animal }];
    const values = by === undefined ? null : getTexts(animal, by);
    const times = period && requireTimes(animal, "Splitting by period");
    const groups = new Map<string, number[]>();
    for (let row = 0; row < animal.rowCount; row++) {
      const names = [values && (values[row] ?? "missing"), times && period && periodName(times[row], period)];
      const group = names.filter((name) => typeof name === "string").join(" ");
      if (!groups.has(group)) groups.set(group, []);
      groups.get(group)?.push(row);
    }
    return [...groups].map(([group, rows]) => ({ id, group, track: takeRows(animal, rows) }));
  });
}

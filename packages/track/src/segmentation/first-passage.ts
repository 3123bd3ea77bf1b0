import {
  burstRuns,
  checkChoice,
  checkNumber,
  checkpoint,
  dropMissingFixes,
  fromRecords,
  getNumbers,
  groupRows,
  mean,
  mergeNotices,
  numberColumn,
  type ProgressOptions,
  requireTimes,
  SpoorError,
  type Table,
  type Track,
  variance,
  withColumns,
} from "@spoor/core";
import { checkFixCount } from "../time/schedule.js";
import { countNotice } from "../tracks/count-notice.js";
import { fixKeys } from "../tracks/fix-keys.js";
import { frameNotices } from "../tracks/frame-notices.js";
import { withUnits } from "../tracks/with-units.js";
import { CirclePath, type CrossingFormula, type CrossingRule, crossingFormula } from "./circle-path.js";

/** Options of `firstPassage`. */
export interface FirstPassageOptions extends ProgressOptions {
  /** Metres. */
  readonly radii: readonly number[];
  /** "adehabitat" (the default) interpolates the distance from the centre linearly along the step that crosses. */
  readonly crossing?: CrossingRule;
}

/** Adds to `out` the seconds from a fix to its first exit, one way, from each of the rising `radii`. */
function addExits(
  path: CirclePath,
  t: Float64Array,
  centre: number,
  way: number,
  stop: number,
  radii: Float64Array,
  formula: CrossingFormula,
  out: Float64Array,
): void {
  for (let k = 0, row = centre + way; k < radii.length; k++) {
    row = path.firstOutside(centre, row, way, stop, radii[k]);
    if (row === stop) out[centre * radii.length + k] = Number.NaN;
    else {
      const last = row - way;
      const exit = t[last] - t[centre] + path.crossing(centre, last, row, radii[k], formula) * (t[row] - t[last]);
      out[centre * radii.length + k] += (way * exit) / 1000;
    }
  }
}

/**
 * The seconds that the animal takes to cross a circle around each fix, from its last entry to its first exit (Fauchald
 * and Tveraa 2003): `id`, `t`, `radius` and `time`, by fix and rising radius. The time is missing where the burst begins
 * or ends inside the circle.
 */
export function firstPassage(track: Track, options: FirstPassageOptions): Table {
  const given = [options.radii ?? []].flat().map((radius) => checkNumber("A radius", radius, { above: 0 }));
  if (given.length === 0) throw new SpoorError("invalid-option", "There are no radii.", "Give at least one.");
  const radii = Float64Array.from(new Set(given)).sort();
  const located = dropMissingFixes(track);
  const t = requireTimes(located, "First-passage time");
  checkFixCount(t.length * radii.length);
  const path = new CirclePath(located);
  const formula = crossingFormula(options.crossing ?? "adehabitat", "linear");
  const chords = radii.map((radius) => path.chord(radius));
  const time = new Float64Array(t.length * radii.length);
  for (const { start, end } of burstRuns(located)) {
    for (let row = start; row < end; row++) {
      if (row % 4096 === 0) checkpoint(options, row, t.length);
      addExits(path, t, row, 1, end, chords, formula, time);
      addExits(path, t, row, -1, start - 1, chords, formula, time);
    }
  }
  checkpoint(options, 1, 1);
  const rows = new Int32Array(time.length);
  const radius = new Float64Array(time.length);
  let open = 0;
  for (let i = 0; i < time.length; i++) {
    rows[i] = i / radii.length;
    radius[i] = radii[i % radii.length];
    if (Number.isNaN(time[i])) open++;
  }
  const unknown = countNotice("open-circles", "Circles that a burst begins or ends in, and that have no time", open);
  const notices = mergeNotices(located.notices, frameNotices(located), unknown);
  return withColumns(fixKeys(located, rows, notices), {
    radius: numberColumn(radius, "m"),
    time: numberColumn(time, "s"),
  });
}

/**
 * For each animal (or burst) and radius of a `firstPassage` table: the `count` of times, their `mean`, and `varLog`,
 * the variance of their logarithms. That peaks at the scale of area-restricted search.
 */
export function firstPassageSummary(passages: Table, options: { readonly by?: "animal" | "burst" } = {}): Table {
  const byBurst = checkChoice("by", options.by ?? "animal", ["animal", "burst"]) === "burst";
  const keys = ["id", ...(byBurst && passages.columns.has("burst") ? ["burst"] : []), "radius"];
  const time = getNumbers(passages, "time");
  const records = groupRows(passages, keys).map(({ key, rows }) => {
    const times = Float64Array.from(rows, (row) => time[row]).filter((value) => !Number.isNaN(value));
    const varLog = variance(times.filter((value) => value > 0).map(Math.log));
    return {
      ...Object.fromEntries(keys.map((name, i) => [name, key[i]])),
      count: times.length,
      mean: mean(times),
      varLog,
    };
  });
  const table = fromRecords(records, { columns: [...keys, "count", "mean", "varLog"], notices: passages.notices });
  return withUnits(table, { m: ["radius"], s: ["mean"] });
}

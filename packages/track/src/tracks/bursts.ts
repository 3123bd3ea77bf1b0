import {
  burstRuns,
  checkNumber,
  dropColumns,
  filterRows,
  getCategories,
  SpoorError,
  type Steps,
  type Track,
  takeRows,
  withColumns,
  withNotices,
} from "@spoor/core";
import { evaluateFixes, type FixValue } from "../description/fix-value.js";
import { countNotice } from "./count-notice.js";

/**
 * The given rows, with bursts numbered from 1 in each animal. A burst opens where one did before, and at each position
 * of `rows` for which `opens` says so.
 */
export function takeBursts(track: Track, rows: ArrayLike<number>, opens: (position: number) => boolean): Track {
  const { codes } = getCategories(track, "id");
  const old = new Int32Array(track.rowCount);
  for (const [index, { start, end }] of burstRuns(track).entries()) old.fill(index, start, end);
  const burst = new Int32Array(rows.length);
  for (let i = 0; i < burst.length; i++) {
    if (i === 0 || codes[rows[i]] !== codes[rows[i - 1]]) burst[i] = 1;
    else burst[i] = burst[i - 1] + Number(old[rows[i]] !== old[rows[i - 1]] || opens(i));
  }
  return withColumns(takeRows(track, rows), { burst });
}

/** Options of `filterBursts`. */
export interface FilterBurstsOptions {
  /** Keep the bursts with at least this many rows. It is 3 by default, and 1 when `bursts` is given. */
  readonly minFixes?: number;
  /** Keep the bursts of these names. */
  readonly bursts?: readonly (string | number)[];
}

/** Keeps the bursts that are long enough, or those that are named. */
export function filterBursts<T extends Track | Steps>(data: T, options: FilterBurstsOptions = {}): T {
  const least = checkNumber("minFixes", options.minFixes ?? (options.bursts ? 1 : 3), { min: 1, integer: true });
  const runs = burstRuns(data);
  const names = options.bursts && new Set(options.bursts.map(String));
  const present = new Set(runs.map(({ burst }) => burst));
  for (const name of names ?? []) {
    if (present.has(name)) continue;
    throw new SpoorError("unknown-burst", `There is no burst "${name}".`, "burstSummary lists the bursts.");
  }
  const isKept = new Uint8Array(data.rowCount);
  let short = 0;
  for (const { burst, start, end } of runs) {
    if (names && !names.has(burst)) continue;
    if (end - start >= least) isKept.fill(1, start, end);
    else short += end - start;
  }
  const kept = filterRows(data, (row) => isKept[row] === 1);
  return withNotices(kept, countNotice("short-bursts", `Rows left out in bursts of under ${least}`, short));
}

/** Options of `cutBursts`. */
export interface CutBurstsOptions {
  /**
   * Whether the first of a run of matching fixes closes the burst before it (the default) or is left out like the rest.
   * Descriptors look ahead, so the fix at which `dt > 3600` is the last one before the gap.
   */
  readonly keepFirst?: boolean;
  /** Whether a fix at which the condition is missing counts as matching; false by default. */
  readonly missingMatches?: boolean;
  /** Leave out new bursts of fewer fixes; 1 by default. */
  readonly minFixes?: number;
}

/** Cuts bursts at the fixes that meet a condition, such as `"dt > 3600"`. The new bursts are numbered from 1. */
export function cutBursts(track: Track, condition: FixValue, options: CutBurstsOptions = {}): Track {
  const { keepFirst = true, missingMatches = false, minFixes = 1 } = options;
  const { values, notices } = evaluateFixes(track, condition);
  const matches = (row: number): boolean => (Number.isNaN(values[row]) ? missingMatches : values[row] !== 0);
  const rows: number[] = [];
  for (const { start, end } of burstRuns(track)) {
    for (let row = start; row < end; row++)
      if (!matches(row) || (keepFirst && row > start && !matches(row - 1))) rows.push(row);
  }
  const cut = takeBursts(track, rows, (i) => rows[i] > rows[i - 1] + 1 || matches(rows[i - 1]));
  const lost = countNotice("cut-fixes", "Fixes left out between bursts", track.rowCount - rows.length);
  return filterBursts(withNotices(cut, [...notices, ...lost]), { minFixes });
}

/** Joins each animal's bursts into one. */
export function joinBursts(track: Track): Track {
  return track.columns.has("burst") ? dropColumns(track, ["burst"]) : track;
}

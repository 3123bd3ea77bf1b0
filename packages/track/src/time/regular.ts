import {
  type BurstRun,
  burstRuns,
  type Duration,
  formatDuration,
  getNumbers,
  requireTimes,
  SpoorError,
  type Track,
} from "@spoor/core";
import { milliseconds } from "./milliseconds.js";

/** The shortest and longest interval within some bursts, in milliseconds. */
export function intervalRange(t: Float64Array, runs: readonly BurstRun[]): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const { start, end } of runs) {
    for (let row = start + 1; row < end; row++) {
      least = Math.min(least, t[row] - t[row - 1]);
      most = Math.max(most, t[row] - t[row - 1]);
    }
  }
  return [least, most];
}

/** Whether all intervals within all bursts are the same, give or take a `tolerance` ("0s" by default). */
export function isRegular(track: Track, options: { readonly tolerance?: Duration } = {}): boolean {
  const [least, most] = intervalRange(requireTimes(track, "Regularity"), burstRuns(track));
  return least > 0 && most - least <= 2 * milliseconds(options.tolerance ?? "0s", "tolerance", true);
}

/** Whether all bursts have as many fixes, and last as long, as each other. */
export function hasEqualBursts(track: Track): boolean {
  const t = requireTimes(track, "Comparing bursts");
  const shapes = burstRuns(track).map(({ start, end }) => `${end - start} ${t[end - 1] - t[start]}`);
  return new Set(shapes).size <= 1;
}

/**
 * Throws `irregular-track` unless a burst's intervals lie within `slack` (a share) of one rate. A track without times
 * is only an order of fixes, and passes.
 */
export function requireRegular(track: Track, run: BurstRun, method: string, slack = 0.1): void {
  if (!track.columns.has("t")) return;
  const [least, most] = intervalRange(getNumbers(track, "t"), [run]);
  if (least > 0 && most * (1 - slack) <= least * (1 + slack) * (1 + 1e-12)) return;
  if (run.end - run.start < 2) return;
  const range = `${formatDuration(least / 1000)} to ${formatDuration(most / 1000)}`;
  throw new SpoorError(
    "irregular-track",
    `${method} needs regular fixes, and those of "${run.id}" (burst ${run.burst}) are ${range} apart.`,
    `Make them regular with placeMissingFixes and roundTimes (spoor regularize)${slack > 0 ? ", or with resample" : ""}.`,
  );
}

import { fromRecords, type Table, type Track } from "@spoor/core";
import { estimateRanges } from "../ranges/estimate-ranges.js";
import type { RangeOptions } from "../ranges/home-ranges.js";
import { type BandwidthMethod, type BandwidthOptions, chooseBandwidth } from "./choose-bandwidth.js";

/** Options of `bandwidths`. */
export interface BandwidthsOptions extends BandwidthOptions, RangeOptions {
  /** "reference" by default. */
  readonly method?: BandwidthMethod;
}

/**
 * The bandwidths that `kde` would choose, one row per range (`bandwidthX` and `bandwidthY` in metres, `reason`), and
 * for LSCV the `scores` of every candidate.
 */
export function bandwidths(
  track: Track,
  options: BandwidthsOptions = {},
): { readonly chosen: Table; readonly scores: Table } {
  const scores: Record<string, string | number | null>[] = [];
  const { ranges, notices } = estimateRanges(track, "kde", options, (sample) => {
    const found = chooseBandwidth(sample, options.method ?? "reference", options);
    if (found.doubt) sample.notify("doubtful-bandwidth", found.doubt);
    scores.push(...(found.scores ?? []).map((row) => ({ id: sample.id, group: sample.group, ...row })));
    return { isopleths: [], details: { bandwidthX: found.x, bandwidthY: found.y }, reason: found.doubt };
  });
  const key = ranges.some(({ group }) => group !== null) ? ["id", "group"] : ["id"];
  const rows = ranges.map(({ id, group, details, reason }) => ({ id, group, ...details, reason }));
  return {
    chosen: fromRecords(rows, { columns: [...key, "bandwidthX", "bandwidthY", "reason"], notices }),
    scores: fromRecords(scores, { columns: [...key, "bandwidth", "score"], notices }),
  };
}

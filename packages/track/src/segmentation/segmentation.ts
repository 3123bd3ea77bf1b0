import {
  type BurstRun,
  burstRuns,
  fromRecords,
  getNumbers,
  mean,
  mergeNotices,
  type Notice,
  type ProgressOptions,
  type Table,
  type Track,
  variance,
  withColumns,
  withNotices,
} from "@spoor/core";
import { countNotice } from "../tracks/count-notice.js";
import { perRun, type ResultRow } from "../tracks/per-run.js";

/** A track split into segments. */
export interface Segmentation {
  /** The fixes, with the series as `segmentValue` and their `segment`, numbered from 1 in each animal. */
  readonly track: Track;
  /** One row per segment: its `first` and `last` fix in the burst (from 0), their times, and the series' `mean` and `sd`. */
  readonly segments: Table;
  /** One row per burst and number of `segments`, with its scores and whether it was `chosen`. */
  readonly scores: Table;
  readonly notices: readonly Notice[];
}

/** How one burst is split: the first fix of each segment with further columns, and the scores of 1, 2 … segments. */
export interface BurstSplit {
  readonly segments: readonly (ResultRow & { readonly first: number })[];
  readonly scores: readonly ResultRow[];
  readonly notices?: readonly Notice[];
}

/** Splits each burst, and lays out the result. A burst that fails has a row with its reason, and no segment. */
export function segmentBursts(
  track: Track,
  series: Float64Array,
  layout: ProgressOptions & { readonly extra: readonly string[]; readonly scores: readonly string[] },
  split: (run: BurstRun) => BurstSplit,
): Segmentation {
  const t = track.columns.has("t") ? getNumbers(track, "t") : null;
  const segment = new Float64Array(track.rowCount).fill(Number.NaN);
  const counts = new Map<string, number>();
  const scores: ResultRow[] = [];
  const raised: Notice[] = [];
  const columns = ["segment", "first", "last", ...(t ? ["from", "to"] : []), "count", "mean", "sd", ...layout.extra];
  const segments = perRun(burstRuns(track), { ...layout, columns, notices: track.notices }, (run) => {
    const { id, burst, start, end } = run;
    const found = split(run);
    raised.push(...(found.notices ?? []));
    for (const [k, row] of found.scores.entries())
      scores.push({ id, burst, segments: k + 1, ...row, chosen: k + 1 === found.segments.length });
    return found.segments.map((row, k) => {
      const [from, to] = [start + row.first, start + (found.segments[k + 1]?.first ?? end - start)];
      const number = (counts.get(id) ?? 0) + 1;
      counts.set(id, number);
      segment.fill(number, from, to);
      const values = series.subarray(from, to).filter(Number.isFinite);
      const summary = { count: values.length, mean: mean(values), sd: Math.sqrt(variance(values)) };
      const times = t && { from: new Date(t[from]), to: new Date(t[to - 1]) };
      return { ...row, segment: number, last: to - 1 - start, ...times, ...summary };
    });
  });
  const unsplit = segment.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
  const notices = mergeNotices(
    track.notices,
    raised,
    countNotice("unsegmented", "Fixes in bursts that could not be segmented", unsplit),
  );
  return {
    track: withNotices(withColumns(track, { segmentValue: series, segment }), notices),
    segments: withNotices(segments, notices),
    scores: fromRecords(scores, { columns: ["id", "burst", "segments", ...layout.scores, "chosen"], notices }),
    notices,
  };
}

/** The positions, within a burst, of the fixes at which a series is finite. */
export function finitePositions(series: Float64Array, { start, end }: BurstRun): Int32Array {
  return Int32Array.from({ length: end - start }, (_, i) => i).filter((i) => Number.isFinite(series[start + i]));
}

/** A notice of the fixes, other than a burst's last, that have no value. */
export function gapNotices(run: BurstRun, positions: Int32Array): Notice[] {
  const count = run.end - run.start - 1 - positions.filter((i) => i < run.end - run.start - 1).length;
  const message = `${count} fixes of "${run.id}" (burst ${run.burst}) have no value, and join a segment beside them.`;
  return count > 0 ? [{ code: "missing-values", message, animal: run.id, count }] : [];
}

import { burstRuns, checkNumber, mergeNotices, SpoorError, sortedQuantile, type Table, type Track } from "@spoor/core";
import { descriptorsOf } from "../description/describe-fixes.js";
import { requireRegular } from "../time/regular.js";
import { countNotice } from "../tracks/count-notice.js";
import { frameNotices } from "../tracks/frame-notices.js";
import { perRun } from "../tracks/per-run.js";
import {
  forEachShuffle,
  type PermutationOptions,
  presentPositions,
  replicatesOf,
  requireCount,
} from "./permutation.js";

/** Options of `displacementEnvelope`. */
export interface DisplacementEnvelopeOptions extends PermutationOptions {
  /** The share of the shuffles within each envelope; `[0.95]` by default. */
  readonly levels?: readonly number[];
}

const MAX_VALUES = 200_000_000;

/**
 * The squared displacement after each `step` of a regular burst, with its `low`, `median` and `high` at each `level`
 * when the steps come in random order (Root and Kareiva 1984). Steps beside failed fixes are left out.
 */
export function displacementEnvelope(track: Track, options: DisplacementEnvelopeOptions = {}): Table {
  const levels = (options.levels ?? [0.95]).map((level) => checkNumber("A level", level, { above: 0, below: 1 }));
  const replicates = replicatesOf(options);
  const { dx, dy, dt } = descriptorsOf(track);
  const runs = burstRuns(track);
  const broken = dx.reduce((count, value) => count + Number(Number.isNaN(value)), -runs.length);
  const lost = countNotice("broken-steps", "Steps lost to failed fixes", broken);
  const columns = ["step", "elapsed", "observed", "level", "low", "median", "high"];
  const notices = mergeNotices(track.notices, frameNotices(track), lost);
  return perRun(runs, { ...options, columns, notices }, (run) => {
    requireRegular(track, run, "The displacement envelope");
    const rows = presentPositions(dx.subarray(run.start, run.end)).map((i) => run.start + i);
    requireCount(rows.length, 2, "steps");
    if (rows.length * replicates > MAX_VALUES) {
      const cause = `${rows.length} steps times ${replicates} replicates is over the limit of ${MAX_VALUES}.`;
      throw new SpoorError("too-large", cause, "Use fewer replicates or shorter bursts.");
    }
    const walk = (order: Int32Array, out: Float64Array, at: number, stride: number): void => {
      for (let i = 0, x = 0, y = 0; i < order.length; i++) {
        x += dx[rows[order[i]]];
        y += dy[rows[order[i]]];
        out[at + i * stride] = x * x + y * y;
      }
    };
    const observed = new Float64Array(rows.length);
    const shuffled = new Float64Array(rows.length * replicates);
    walk(Int32Array.from(rows.keys()), observed, 0, 1);
    forEachShuffle(run, rows.length, options, (order, replicate) => walk(order, shuffled, replicate, replicates));
    let elapsed = 0;
    return [...rows].flatMap((row, i) => {
      elapsed += dt[row];
      const sorted = shuffled.subarray(i * replicates, (i + 1) * replicates).sort();
      return levels.map((level) => {
        const [low, median, high] = [(1 - level) / 2, 0.5, (1 + level) / 2].map((p) => sortedQuantile(sorted, p));
        return { step: i + 1, elapsed, observed: observed[i], level, low, median, high };
      });
    });
  });
}

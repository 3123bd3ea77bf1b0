import {
  type BurstRun,
  checkChoice,
  checkNumber,
  type Notice,
  type ProgressOptions,
  quantile,
  SpoorError,
  type Track,
  withNotices,
} from "@spoor/core";
import { evaluateFixes, type FixValue } from "../description/fix-value.js";
import { forEachShuffle, requireCount } from "../independence/permutation.js";
import { bestPartition, logAdd, type ModelScores, partitionLikelihoods } from "./markov.js";
import { finitePositions, gapNotices, type Segmentation, segmentBursts } from "./segmentation.js";

/** A candidate behaviour: a normal distribution of the series, or the probability density of each fix's step. */
export type BehaviourModel = { readonly mean: number; readonly sd: number } | FixValue;

/** Options of `segmentMarkov`. */
export interface SegmentMarkovOptions extends ProgressOptions {
  /** At least two. */
  readonly models: readonly BehaviourModel[];
  /** The series that normal models describe, and that is summarized; "sl" by default. */
  readonly value?: FixValue;
  /** The number of segments. By default it is that with the greatest `corrected` log-likelihood. */
  readonly segments?: number;
  /** The most segments to try; 20 by default. */
  readonly maxSegments?: number;
  /** Shuffles for the correction; 100 by default. With 0 the plain log-likelihood decides. */
  readonly replicates?: number;
  /**
   * Fixes without a value between two segments: "share" (the default) divides them by how often values are missing
   * under the two models, and "previous" gives them to the earlier segment.
   */
  readonly missing?: "share" | "previous";
  readonly seed?: number;
}

function logDensities(track: Track, series: Float64Array, model: BehaviourModel, notices: Notice[]): Float64Array {
  if (typeof model === "object") {
    const centre = checkNumber("A model's mean", model.mean);
    const sd = checkNumber("A model's sd", model.sd, { above: 0 });
    return series.map((value) => -0.5 * ((value - centre) / sd) ** 2 - Math.log(sd * Math.sqrt(2 * Math.PI)));
  }
  const evaluated = evaluateFixes(track, model);
  notices.push(...evaluated.notices);
  if (!evaluated.values.some((value) => value < 0)) return evaluated.values.map(Math.log);
  throw new SpoorError("invalid-option", "A model gives a negative density.", "Give densities, not their logarithms.");
}

/** The first fix of each segment, given where its steps start among the `positions` that have a value. */
function firstFixes(parts: { start: number; model: number }[], positions: Int32Array, shares: boolean): number[] {
  const tally = new Map(parts.map(({ model }) => [model, { missing: 0, all: 0 }]));
  for (const [k, { start, model }] of parts.entries()) {
    const end = parts[k + 1]?.start ?? positions.length;
    const counts = tally.get(model) as { missing: number; all: number };
    counts.all += positions[end - 1] - positions[start] + 1;
    counts.missing += positions[end - 1] - positions[start] + 1 - (end - start);
  }
  const rate = (model: number): number => (tally.get(model)?.missing ?? 0) / (tally.get(model)?.all ?? 1);
  return parts.map(({ start, model }, k) => {
    if (k === 0) return 0;
    const [earlier, later] = [rate(parts[k - 1].model), rate(model)];
    const share = !shares ? 1 : earlier + later > 0 ? earlier / (earlier + later) : 0.5;
    return positions[start - 1] + 1 + Math.round(share * (positions[start] - positions[start - 1] - 1));
  });
}

/**
 * Splits each burst into segments that each follow one of the given models (Guéguen 2001). A segment's `model` counts
 * from 1. The scores are `logLik`, and `corrected`, its median excess over shuffled steps, since the plain likelihood
 * favours too many segments.
 */
export function segmentMarkov(track: Track, options: SegmentMarkovOptions): Segmentation {
  const models = checkNumber("The number of models", options.models?.length, { min: 2 });
  const wanted =
    options.segments === undefined ? undefined : checkNumber("segments", options.segments, { min: 1, integer: true });
  const limit = options.maxSegments ?? Math.max(20, wanted ?? 0);
  checkNumber("maxSegments", limit, { min: wanted ?? 1, integer: true });
  const replicates = checkNumber("replicates", options.replicates ?? (wanted ? 0 : 100), { min: 0, integer: true });
  const shares = checkChoice("missing", options.missing ?? "share", ["share", "previous"]) === "share";
  const { values: series, notices: first } = evaluateFixes(track, options.value ?? "sl");
  const notices = [...first];
  const densities = options.models.map((model) => logDensities(track, series, model, notices));
  const totals = series.map((_, row) =>
    densities.some((model) => Number.isNaN(model[row]))
      ? Number.NaN
      : densities.reduce((sum, model) => logAdd(sum, model[row]), -Infinity),
  );
  const correct = (run: BurstRun, scores: ModelScores, logLik: Float64Array): Float64Array => {
    if (replicates === 0) return logLik.map(() => Number.NaN);
    const shuffled: Float64Array[] = [];
    forEachShuffle(run, scores.steps, { ...options, replicates }, (order) =>
      shuffled.push(partitionLikelihoods(scores, logLik.length, order)),
    );
    return logLik.map(
      (value, k) =>
        value -
        quantile(
          shuffled.map((curve) => curve[k]),
          0.5,
        ),
    );
  };
  const layout = { ...options, extra: ["model"], scores: ["logLik", "corrected"] };
  return segmentBursts(withNotices(track, notices), series, layout, (run) => {
    if (totals.subarray(run.start, run.end).includes(-Infinity))
      throw new SpoorError("no-partition", "A step has a density of 0 under every model.", "Widen the models.");
    const positions = finitePositions(totals, run);
    const steps = positions.length;
    requireCount(steps, wanted ?? 2, "steps");
    const values = Float64Array.from({ length: steps * models }, (_, at) => {
      const row = run.start + positions[Math.floor(at / models)];
      return densities[at % models][row] - totals[row];
    });
    const scores = { values, steps, models };
    const logLik = partitionLikelihoods(scores, Math.min(limit, steps), Int32Array.from(positions.keys()));
    const corrected = correct(run, scores, logLik);
    const merit = (replicates > 0 ? corrected : logLik).map((value) => (Number.isNaN(value) ? -Infinity : value));
    const parts = bestPartition(scores, wanted ?? 1 + merit.indexOf(merit.reduce((a, b) => Math.max(a, b))));
    const message = `"${run.id}" (burst ${run.burst}) has the most segments that were tried. Raise maxSegments.`;
    const atLimit = !wanted && parts.length === limit ? [{ code: "segment-limit", message, animal: run.id }] : [];
    return {
      segments: firstFixes(parts, positions, shares).map((first, k) => ({ first, model: parts[k].model + 1 })),
      scores: Array.from(logLik, (value, k) => ({ logLik: value, corrected: corrected[k] })),
      notices: [...gapNotices(run, positions), ...atLimit],
    };
  });
}

import { logGamma, SpoorError } from "@spoor/core";

/** The log-probability of each model at each step, step by step. Each step's probabilities sum to 1. */
export interface ModelScores {
  readonly values: Float64Array;
  readonly steps: number;
  readonly models: number;
}

/** log(exp(a) + exp(b)). */
export function logAdd(a: number, b: number): number {
  const high = a > b ? a : b;
  const gap = (a > b ? b : a) - high;
  return gap > -37 ? high + Math.log1p(Math.exp(gap)) : high;
}

/**
 * The log of the mean likelihood over all partitions into 1, 2 … `most` segments in which neighbours have different
 * models (Guéguen 2001, 2009), with the steps taken in the given `order`. It stays on the log scale, since a model that
 * is hopeless at first can win in the end.
 */
export function partitionLikelihoods(
  { values, steps, models }: ModelScores,
  most: number,
  order: Int32Array,
): Float64Array {
  const forward = new Float64Array(most * models).fill(-Infinity);
  forward.set(values.subarray(order[0] * models, (order[0] + 1) * models));
  for (let i = 1; i < steps; i++) {
    const at = order[i] * models;
    for (let k = Math.min(i, most - 1); k > 0; k--) {
      const fewer = (k - 1) * models;
      let top = 0;
      for (let m = 1; m < models; m++) if (forward[fewer + m] > forward[fewer + top]) top = m;
      // The best model's rivals are summed apart: taking it from the total would cancel.
      let rivals = -Infinity;
      for (let m = 0; m < models; m++) if (m !== top) rivals = logAdd(rivals, forward[fewer + m]);
      const all = logAdd(rivals, forward[fewer + top]);
      for (let m = 0; m < models; m++) {
        const gap = forward[fewer + m] - all;
        const others = m === top ? rivals : gap > -37 ? all + Math.log1p(-Math.exp(gap)) : all;
        forward[k * models + m] = logAdd(forward[k * models + m], others) + values[at + m];
      }
    }
    for (let m = 0; m < models; m++) forward[m] += values[at + m];
  }
  return Float64Array.from({ length: most }, (_, k) => {
    const cuts = logGamma(steps) - logGamma(k + 1) - logGamma(steps - k);
    const total = forward.subarray(k * models, (k + 1) * models).reduce((sum, value) => logAdd(sum, value));
    return total - cuts - Math.log(models) - k * Math.log(models - 1);
  });
}

/** The likeliest partition into `count` segments: the step at which each starts, and its model. */
export function bestPartition(
  { values, steps, models }: ModelScores,
  count: number,
): { start: number; model: number }[] {
  interface Segment {
    readonly start: number;
    readonly model: number;
    readonly previous: Segment | null;
  }
  const score = new Float64Array(count * models).fill(-Infinity);
  score.fill(0, 0, models);
  const open = Array.from(score, (_, at): Segment => ({ start: 0, model: at % models, previous: null }));
  const bestOf = (k: number, except: number): number => {
    let best = -1;
    for (let at = k * models; at < (k + 1) * models; at++)
      if (at !== except && (best < 0 || score[at] > score[best])) best = at;
    return best;
  };
  for (let i = 0; i < steps; i++) {
    for (let k = Math.min(i, count - 1); k > 0; k--) {
      const first = bestOf(k - 1, -1);
      const second = bestOf(k - 1, first);
      for (let model = 0; model < models; model++) {
        const from = first % models === model ? second : first;
        if (score[from] <= score[k * models + model]) continue;
        score[k * models + model] = score[from];
        open[k * models + model] = { start: i, model, previous: open[from] };
      }
    }
    for (let at = 0; at < score.length; at++) score[at] += values[i * models + (at % models)];
  }
  const last = bestOf(count - 1, -1);
  if (score[last] === -Infinity)
    throw new SpoorError("no-partition", `No ${count} segments are possible under the models.`, "Widen the models.");
  const segments: { start: number; model: number }[] = [];
  for (let segment: Segment | null = open[last]; segment; segment = segment.previous)
    segments.unshift({ start: segment.start, model: segment.model });
  return segments;
}

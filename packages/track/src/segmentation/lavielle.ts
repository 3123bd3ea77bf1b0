import { checkChoice, checkNumber, checkpoint, mean, type ProgressOptions, SpoorError, variance } from "@spoor/core";
import { requireCount } from "../independence/permutation.js";

/** Options of `lavielle`. */
export interface LavielleOptions extends ProgressOptions {
  /** What changes between segments: the "mean" (the default), the variance ("var"), or both ("meanvar"). */
  readonly contrast?: "mean" | "var" | "meanvar";
  /** The fewest values in a segment; 10 by default. */
  readonly minLength?: number;
  /** The most segments to try; 20 by default, or as many as fit. */
  readonly maxSegments?: number;
  /** The number of segments. By default it is the last whose `curvature` exceeds the `threshold`. */
  readonly segments?: number;
  /** 0.75 by default, as Lavielle (2005) advises. */
  readonly threshold?: number;
  /** Segments start only at multiples of this; 1 by default. */
  readonly stride?: number;
}

/** The best segmentations of a series. */
export interface LavielleResult {
  /** The least contrast with 1, 2, 3 … segments. */
  readonly contrast: Float64Array;
  /** The second difference of the standardized contrast; missing at both ends. */
  readonly curvature: Float64Array;
  /** Where each segment of the chosen segmentation starts, from 0. */
  readonly starts: readonly number[];
}

/** The cost of the values between two boundaries, from running sums. */
class Costs {
  /** The boundaries are 0 to `last`. */
  readonly last: number;
  readonly position: Float64Array;
  private readonly sum: Float64Array;
  private readonly squares: Float64Array;
  /** Above the rounding error of the sums, so that a constant stretch has a finite cost. */
  private readonly floor: number;
  private readonly isLog: boolean;

  constructor(scores: Float64Array, contrast: string, stride: number) {
    this.last = Math.floor(scores.length / stride);
    [this.position, this.sum, this.squares] = [0, 1, 2].map(() => new Float64Array(this.last + 1));
    this.floor = 1e-14 * scores.length;
    this.isLog = contrast !== "mean";
    for (let i = 0, sum = 0, squares = 0; i < scores.length; i++) {
      if (contrast !== "var") sum += scores[i];
      squares += scores[i] * scores[i];
      const boundary = Math.min(this.last, Math.ceil((i + 1) / stride));
      this.position[boundary] = i + 1;
      this.sum[boundary] = sum;
      this.squares[boundary] = squares;
    }
  }

  between(from: number, to: number): number {
    const count = this.position[to] - this.position[from];
    const sum = this.sum[to] - this.sum[from];
    const deviance = this.squares[to] - this.squares[from] - (sum * sum) / count;
    return this.isLog ? count * Math.log(Math.max(deviance, 0) / count + this.floor) : deviance;
  }
}

/**
 * From the least cost `before` of reaching each boundary, that with one more segment, and where that segment starts.
 *
 * Splitting a segment never raises its cost. So for a block of starts and a pivot after it, the best way to the pivot
 * plus the cost from the pivot bounds the whole block from below, and most blocks are skipped. The result is exact.
 */
function addSegment(costs: Costs, before: Float64Array, span: number): { best: Float64Array; start: Int32Array } {
  const { last } = costs;
  const size = Math.max(16, Math.round(Math.sqrt(last) / 2));
  const lead = size + 8;
  const toPivot = new Float64Array(Math.ceil(last / size)).fill(Infinity);
  for (let from = 0; from < last; from++) {
    const block = Math.floor(from / size);
    if (block * size + lead > last) break;
    toPivot[block] = Math.min(toPivot[block], before[from] + costs.between(from, block * size + lead));
  }
  const best = new Float64Array(last + 1).fill(Infinity);
  const start = new Int32Array(last + 1);
  for (let to = span; to <= last; to++) {
    let chosen = start[to - 1];
    let least = before[chosen] + costs.between(chosen, to);
    for (let block = 0, first = 0; first <= to - span; block++, first += size) {
      if (first + lead < to && toPivot[block] + costs.between(first + lead, to) > least + 1e-7) continue;
      for (let from = first, end = Math.min(first + size - 1, to - span); from <= end; from++) {
        const total = before[from] + costs.between(from, to);
        if (total < least || (total === least && from < chosen)) {
          least = total;
          chosen = from;
        }
      }
    }
    best[to] = least;
    start[to] = chosen;
  }
  return { best, start };
}

/**
 * Splits a series into the segments that minimize a contrast (Lavielle 1999, 2005), exactly. Memory is linear in its
 * length, and time at worst quadratic.
 *
 * @example
 * lavielle([1, 2, 1, 2, 9, 8, 9, 8], { minLength: 2, segments: 2 }).starts; // [0, 4]
 */
export function lavielle(series: ArrayLike<number>, options: LavielleOptions = {}): LavielleResult {
  const type = checkChoice("contrast", options.contrast ?? "mean", ["mean", "var", "meanvar"]);
  const whole = (name: string, value: number, min = 1): number => checkNumber(name, value, { min, integer: true });
  const minLength = whole("minLength", options.minLength ?? 10, type === "meanvar" ? 2 : 1);
  const stride = whole("stride", options.stride ?? 1);
  const wanted = options.segments === undefined ? undefined : whole("segments", options.segments);
  const most = whole("maxSegments", options.maxSegments ?? Math.max(20, wanted ?? 0), wanted ?? 3);
  const threshold = checkNumber("threshold", options.threshold ?? 0.75, { above: 0 });
  const values = Float64Array.from(series);
  if (!values.every(Number.isFinite))
    throw new SpoorError("missing-values", "The series has missing or infinite values.", "Leave them out first.");
  const span = Math.ceil(minLength / stride);
  requireCount(values.length, span * stride * (wanted ?? 3), "values");
  const [centre, sd] = [mean(values), Math.sqrt(variance(values))];
  if (!(sd > 1e-12 * Math.abs(centre)))
    throw new SpoorError("no-variation", "All values are the same.", "Segment a series that varies.");
  const scores = values.map((value) => (value - centre) / sd);
  const costs = new Costs(scores, type, stride);
  const contrast = new Float64Array(Math.min(most, Math.floor(costs.last / span)));
  const origins: Int32Array[] = [new Int32Array(costs.last + 1)];
  let reached: Float64Array = costs.position.map((_, to) => (to < span ? Infinity : costs.between(0, to)));
  contrast[0] = reached[costs.last];
  for (let k = 1; k < contrast.length; k++) {
    checkpoint(options, k, contrast.length);
    const { best, start } = addSegment(costs, reached, span);
    reached = best;
    origins.push(start);
    contrast[k] = best[costs.last];
  }
  // Segments that barely fit can cost more than fewer do, so the scale runs to the least contrast, not the last.
  const scale = (contrast.length - 1) / (contrast[0] - contrast.reduce((a, b) => Math.min(a, b)));
  const curvature = contrast.map((value, k) => scale * (contrast[k - 1] - 2 * value + contrast[k + 1]));
  let count = wanted ?? 1;
  for (let k = 1; wanted === undefined && k < contrast.length - 1; k++)
    if (contrast[k] < contrast[k - 1] && curvature[k] > threshold) count = k + 1;
  const starts: number[] = [];
  for (let k = count - 1, to = costs.last; k >= 0; k--) {
    to = origins[k][to];
    starts.unshift(costs.position[to]);
  }
  return { contrast, curvature, starts };
}

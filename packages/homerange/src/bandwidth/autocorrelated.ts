import { findMinimum } from "@spoor/core";
import { ctmmSemivariance, type TimeScales } from "@spoor/ctmm";
import { createLagSums, type LagSums } from "./lag-sums.js";

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The nearest weights that are not negative and sum to 1 (Michelot 1986). */
function toSimplex(values: Float64Array): Float64Array {
  let shift = -Infinity;
  for (let before = -1; ; ) {
    let [count, total] = [0, 0];
    for (const value of values) {
      if (value <= shift) continue;
      count++;
      total += value;
    }
    if (count === before) return values.map((value) => Math.max(0, value - shift));
    before = count;
    shift = Math.max(shift, (total - 1) / count);
  }
}

/** Minimizes wᵀGw over the simplex by accelerated projected gradients, restarted whenever they overshoot. */
function leastWeights(sums: LagSums, values: Float64Array, start: Float64Array, iterations: number): Float64Array {
  // A constant in G changes nothing on the simplex, and would only shorten the safe step.
  const excess = values.map((value) => value - values[values.length - 1]);
  const step =
    1 /
    sums
      .apply(
        excess,
        start.map(() => 1),
      )
      .reduce((most, value) => Math.max(most, value));
  let [weights, ahead, run] = [start, start, 0];
  for (let k = 0; k < iterations; k++) {
    const gradient = sums.apply(excess, ahead);
    const next = toSimplex(ahead.map((weight, i) => weight - step * gradient[i]));
    const move = next.map((weight, i) => weight - weights[i]);
    run = dot(gradient, move) > 0 ? 0 : run + 1;
    ahead = next.map((weight, i) => weight + (run / (run + 3)) * move[i]);
    weights = next;
    if (dot(move, move) < 1e-14 * dot(next, next)) break;
  }
  return weights;
}

/**
 * The bandwidth, relative to the model's spread, that minimizes the mean integrated squared error for autocorrelated
 * fixes (Fleming et al. 2015), the factor by which the estimate is then too wide, and optimal weights (Fleming et al. 2018).
 */
export function autocorrelatedBandwidth(
  seconds: Float64Array,
  scales: TimeScales,
  weighted: boolean,
): { h: number; bias: number; weights: Float64Array } {
  const longest = 15 * (scales.tauPosition ?? 0);
  const prepare = (ratio: number): [LagSums, Float64Array] => {
    const sums = createLagSums(seconds, longest, ratio);
    return [sums, sums.knots.map((lag) => ctmmSemivariance(scales, lag))];
  };
  const [sums, semivariance] = prepare(1.06);
  const cost = (gaps: Float64Array, h: number): Float64Array => gaps.map((gap) => 1 / (2 * (gap + h * h)));
  const bestFor = (weights: Float64Array): { h: number; bias: number; weights: Float64Array } => {
    const shares = sums.knotWeights(weights);
    const error = (log: number): number => dot(shares, cost(semivariance, Math.exp(log))) - 2 / (2 + Math.exp(2 * log));
    const h = Math.exp(findMinimum(error, Math.log(0.01), Math.log(3)).x);
    return { h, bias: dot(shares, semivariance) + h * h, weights };
  };
  const n = seconds.length;
  if (!weighted || longest === 0) return bestFor(new Float64Array(n).fill(1 / n));
  // Start from the time that each fix stands for.
  const reach = (gap: number): number => Math.min(Number.isNaN(gap) ? Infinity : gap, longest / 15);
  const covered = seconds.map((time, i) => reach(time - seconds[i - 1]) + reach(seconds[i + 1] - time));
  const total = covered.reduce((sum, value) => sum + value, 0);
  const [coarse, coarseSemivariance] = prepare(1.25);
  let found = bestFor(covered.map((value) => value / total));
  for (const iterations of [100, 400])
    found = bestFor(leastWeights(coarse, cost(coarseSemivariance, found.h), found.weights, iterations));
  return found;
}

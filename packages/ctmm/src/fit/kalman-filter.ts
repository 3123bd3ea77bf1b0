import type { Covariance, TimeScales } from "../model/ctmm-models.js";
import { TRANSITION_SIZE, velocityVariance, writeTransition } from "../model/transition.js";
import type { Series } from "./series.js";

/** What the likelihood needs from a pass with sigma = 1. C is the correlation matrix of the fixes. */
export interface FilterSums {
  /** The number of innovations. Without a home range the first fix is taken as given. */
  readonly count: number;
  readonly logDeterminant: number;
  /** 1ᵀC⁻¹1; 1 without a home range. */
  readonly information: number;
  /** The generalized least-squares mean. */
  readonly mean: readonly [number, number];
  /** The products rᵀC⁻¹r of the residuals from that mean. */
  readonly residual: Covariance;
}

/** One Kalman filter over x, y and a column of ones, which share their gains. `noise` is the squared UERE over sigma. */
export function kalmanFilter(series: Series, scales: TimeScales, noise: number): FilterSums {
  const { x, y, errorShare, intervals, intervalOf } = series;
  const steps = new Float64Array(intervals.length * TRANSITION_SIZE);
  for (let k = 0; k < intervals.length; k++) writeTransition(scales, intervals[k], steps, k * TRANSITION_SIZE);
  const hasRange = scales.tauPosition !== null;
  const firstNoise = noise * errorShare[0];
  const firstGain = hasRange ? 1 / (1 + firstNoise) : 1;
  const firstWeight = hasRange ? firstGain : 0;
  let pp = firstNoise * firstGain;
  let pv = 0;
  let vv = velocityVariance(scales);
  let px = firstGain * x[0];
  let py = firstGain * y[0];
  let p1 = firstGain;
  let vx = 0;
  let vy = 0;
  let v1 = 0;
  let xx = firstWeight * x[0] * x[0];
  let xy = firstWeight * x[0] * y[0];
  let yy = firstWeight * y[0] * y[0];
  let x1 = firstWeight * x[0];
  let y1 = firstWeight * y[0];
  let ones = firstWeight;
  let logDeterminant = -Math.log(firstGain);
  let product = 1;
  for (let i = 1; i < x.length; i++) {
    const at = intervalOf[i] * TRANSITION_SIZE;
    const a = steps[at];
    const b = steps[at + 1];
    const c = steps[at + 2];
    const d = steps[at + 3];
    const top = a * pp + b * pv;
    const side = a * pv + b * vv;
    const nextPp = a * top + b * side + steps[at + 4];
    const nextPv = c * top + d * side + steps[at + 5];
    const nextVv = c * (c * pp + 2 * d * pv) + d * d * vv + steps[at + 6];
    const r = noise * errorShare[i];
    const weight = 1 / (nextPp + r);
    const kept = r * weight;
    const gain = nextPv * weight;
    const ex = x[i] - (a * px + b * vx);
    const ey = y[i] - (a * py + b * vy);
    const e1 = 1 - (a * p1 + b * v1);
    vx = c * px + d * vx + gain * ex;
    vy = c * py + d * vy + gain * ey;
    v1 = c * p1 + d * v1 + gain * e1;
    px = x[i] - kept * ex;
    py = y[i] - kept * ey;
    p1 = 1 - kept * e1;
    pp = nextPp * kept;
    pv = nextPv * kept;
    vv = nextVv - gain * nextPv;
    xx += weight * ex * ex;
    xy += weight * ex * ey;
    yy += weight * ey * ey;
    x1 += weight * ex * e1;
    y1 += weight * ey * e1;
    ones += weight * e1 * e1;
    // A logarithm per fix would cost as much as the rest.
    product *= weight;
    if (product > 1e200 || product < 1e-200) {
      logDeterminant -= Math.log(product);
      product = 1;
    }
  }
  logDeterminant -= Math.log(product);
  if (!hasRange) {
    return { count: x.length - 1, logDeterminant, information: 1, mean: [x[0], y[0]], residual: [xx, xy, yy] };
  }
  const residual = [xx - (x1 * x1) / ones, xy - (x1 * y1) / ones, yy - (y1 * y1) / ones] as const;
  return { count: x.length, logDeterminant, information: ones, mean: [x1 / ones, y1 / ones], residual };
}

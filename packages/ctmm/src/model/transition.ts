import type { TimeScales } from "./ctmm-models.js";

export const TRANSITION_SIZE = 7;

/** (1 − exp(−z)) / z, which is 1 at 0. */
const relax = (z: number): number => (z === 0 ? 1 : -Math.expm1(-z) / z);

/** The position at time t after a unit kick to the velocity. This form holds where the rates meet, and at a rate of 0. */
const response = (slow: number, fast: number, t: number): number => Math.exp(-slow * t) * t * relax((fast - slow) * t);

/** The integral of the squared response over a step so short that the closed form cancels (Gauss-Legendre). */
function shortIntegral(slow: number, fast: number, dt: number): number {
  const square = (share: number): number => response(slow, fast, share * dt) ** 2;
  const offset = Math.sqrt(0.15);
  return (dt * (5 * square(0.5 - offset) + 8 * square(0.5) + 5 * square(0.5 + offset))) / 18;
}

/** The variance of the velocity of a process with sigma = 1. */
export function velocityVariance({ tauPosition, tauVelocity }: TimeScales): number {
  return tauVelocity > 0 ? 1 / ((tauPosition ?? 1) * tauVelocity) : 0;
}

/** Writes `ctmmTransition` into an array. */
export function writeTransition(scales: TimeScales, dt: number, out: Float64Array, at: number): void {
  const { tauPosition, tauVelocity } = scales;
  if (tauVelocity === 0) {
    const z = dt === 0 || tauPosition === null ? 0 : dt / tauPosition;
    out.fill(0, at, at + TRANSITION_SIZE);
    out[at] = Math.exp(-z);
    out[at + 4] = tauPosition === null ? 2 * dt : -Math.expm1(-2 * z);
    return;
  }
  const slow = tauPosition === null ? 0 : 1 / Math.max(tauPosition, tauVelocity);
  const fast = 1 / Math.min(tauPosition ?? Infinity, tauVelocity);
  const g = response(slow, fast, dt);
  const pp = Math.exp(-slow * dt) + slow * g;
  const lost = -Math.expm1(-fast * dt) + slow * g;
  const stationary = velocityVariance(scales);
  const intensity = 2 * (slow + fast) * stationary;
  out[at] = pp;
  out[at + 1] = g;
  out[at + 2] = -slow * fast * g;
  out[at + 3] = 1 - lost;
  out[at + 4] =
    fast * dt < 0.01
      ? intensity * shortIntegral(slow, fast, dt)
      : stationary * (((dt * relax(slow * dt) - g) * (1 + pp)) / fast - g * g);
  out[at + 5] = (intensity * g * g) / 2;
  out[at + 6] = stationary * (lost * (2 - lost) - slow * fast * g * g);
}

/**
 * The exact step of one axis of a process with sigma = 1 over `seconds`. Position p (from the mean) and velocity v
 * become `[0]·p + [1]·v` and `[2]·p + [3]·v`, plus noise with the variance `[4]` in p, `[6]` in v, and covariance `[5]`.
 */
export function ctmmTransition(scales: TimeScales, seconds: number): Float64Array {
  const out = new Float64Array(TRANSITION_SIZE);
  writeTransition(scales, seconds, out, 0);
  return out;
}

/** The semi-variance of one axis of a process with sigma = 1 at a lag in seconds. With a home range it is 1 − ρ(lag). */
export function ctmmSemivariance(scales: TimeScales, seconds: number): number {
  const step = ctmmTransition(scales, seconds);
  return ((1 - step[0]) ** 2 + step[1] ** 2 * velocityVariance(scales) + step[4]) / 2;
}

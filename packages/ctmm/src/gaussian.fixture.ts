import { cholesky, createRandom, makeTrack } from "@spoor/core";

/** The correlation as the textbooks write it, independent of the filter's transitions. */
export function correlation(p: number, v: number, lag: number): number {
  if (v === 0) return lag === 0 ? 1 : Math.exp(-lag / p);
  if (p === v) return (1 + lag / p) * Math.exp(-lag / p);
  return (p * Math.exp(-lag / p) - v * Math.exp(-lag / v)) / (p - v);
}

/** The covariance matrix of one axis at the given seconds. */
export function denseCovariance(seconds: number[], p: number, v: number, variance: number, noise = 0): number[] {
  return seconds.flatMap((a, i) =>
    seconds.map((b, j) => variance * correlation(p, v, Math.abs(a - b)) + (i === j ? noise : 0)),
  );
}

/** An isotropic track drawn through the Cholesky factor of its whole covariance matrix. */
export function denseTrack(seconds: number[], p: number, v: number, variance: number, noise = 0, seed = 1) {
  const n = seconds.length;
  const factor = cholesky(denseCovariance(seconds, p, v, variance, noise), n) as Float64Array;
  const random = createRandom(seed);
  const axis = (): number[] => {
    const z = seconds.map(() => random.normal());
    return z.map((_, i) => z.slice(0, i + 1).reduce((sum, value, j) => sum + factor[i * n + j] * value, 0));
  };
  return makeTrack({ t: seconds.map((second) => second * 1000), x: axis(), y: axis() });
}

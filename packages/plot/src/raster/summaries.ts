import { mean, sortedQuantile, variance } from "@spoor/core";

/** Tukey's hinges, whiskers to the last values within 1.5 box lengths, and the distinct values beyond them. */
export function boxStatistics(sorted: Float64Array): { whiskers: number[]; hinges: number[]; outliers: number[] } {
  const depth = Math.floor((sorted.length + 3) / 2) / 2;
  const hinges = [depth, (sorted.length + 1) / 2, sorted.length + 1 - depth].map(
    (rank) => (sorted[Math.floor(rank) - 1] + sorted[Math.ceil(rank) - 1]) / 2,
  );
  const reach = 1.5 * (hinges[2] - hinges[0]);
  const isInside = (value: number): boolean => value >= hinges[0] - reach && value <= hinges[2] + reach;
  const whiskers = [sorted.find(isInside) ?? NaN, sorted.findLast(isInside) ?? NaN];
  return { whiskers, hinges, outliers: [...new Set(sorted.filter((value) => !isInside(value)))] };
}

/** Silverman's (1986) rule of thumb. */
export function defaultBandwidth(sorted: Float64Array): number {
  const sd = Math.sqrt(variance(sorted));
  const spread = Math.min(sd, (sortedQuantile(sorted, 0.75) - sortedQuantile(sorted, 0.25)) / 1.34);
  return 0.9 * (spread || sd || Math.abs(mean(sorted)) || 1) * sorted.length ** -0.2;
}

/** A Gaussian kernel density from three bandwidths below the values to three above, by linear binning. */
export function kernelCurve(sorted: Float64Array, bandwidth: number): { x: Float64Array; y: Float64Array } {
  const [low, high] = [sorted[0] - 3 * bandwidth, sorted[sorted.length - 1] + 3 * bandwidth];
  const length = Math.max(400, Math.min(20_000, Math.ceil((8 * (high - low)) / bandwidth)));
  const step = (high - low) / (length - 1);
  const weights = new Float64Array(length + 1);
  for (const value of sorted) {
    const at = (value - low) / step;
    weights[Math.floor(at)] += 1 - (at % 1);
    weights[Math.floor(at) + 1] += at % 1;
  }
  const reach = Math.ceil((6 * bandwidth) / step);
  const kernel = Float64Array.from({ length: 2 * reach + 1 }, (_, k) =>
    Math.exp(-0.5 * (((k - reach) * step) / bandwidth) ** 2),
  );
  // Scaling by the kernel's own sum keeps the area at 1 even where the bins are wider than the bandwidth.
  const total = kernel.reduce((sum, value) => sum + value) * step * sorted.length;
  const x = Float64Array.from({ length }, (_, i) => low + i * step);
  const y = x.map((_, i) => kernel.reduce((sum, value, k) => sum + value * (weights[i + k - reach] ?? 0), 0) / total);
  return { x, y };
}

/** Pearson's correlation over the cells where both values are present. */
export function pairCorrelation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const both = Int32Array.from(a, (_, i) => i).filter((i) => Number.isFinite(a[i] + b[i]));
  const [u, v] = [a, b].map((values) => Float64Array.from(both, (i) => values[i]));
  const [meanU, meanV] = [mean(u), mean(v)];
  const covariance = u.reduce((sum, value, i) => sum + (value - meanU) * (v[i] - meanV), 0) / (u.length - 1);
  return covariance / Math.sqrt(variance(u) * variance(v));
}

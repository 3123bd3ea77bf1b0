import { SpoorError, sortedQuantile, sortedValues, variance } from "@spoor/core";

const BINS = 401;

/** The two-stage direct plug-in bandwidth of one axis (Wand and Jones 1995, section 3.6), on linear bins. */
export function plugInBandwidth(values: Float64Array): number {
  const sorted = sortedValues(values);
  const n = sorted.length;
  const scale = Math.min(
    Math.sqrt(variance(values)),
    (sortedQuantile(sorted, 0.75) - sortedQuantile(sorted, 0.25)) / 1.349,
  );
  if (!(scale > 0))
    throw new SpoorError(
      "no-movement",
      "Most fixes share a coordinate, so there is no plug-in bandwidth.",
      "Use another.",
    );
  const spacing = (sorted[n - 1] - sorted[0]) / (BINS - 1);
  const counts = new Float64Array(BINS + 1);
  for (const value of sorted) {
    const place = (value - sorted[0]) / spacing;
    counts[Math.floor(place)] += 1 - (place % 1);
    counts[Math.floor(place) + 1] += place % 1;
  }
  const pairs = counts.map(
    (_, lag) => counts.reduce((sum, count, k) => sum + count * (counts[k + lag] ?? 0), 0) * (lag === 0 ? 1 : 2),
  );
  const functional = (order: number, pilot: number, hermite: (square: number) => number): number => {
    const total = pairs.reduce((sum, count, lag) => {
      const square = ((lag * spacing) / (scale * pilot)) ** 2;
      return sum + count * hermite(square) * Math.exp(-square / 2);
    }, 0);
    return total / (Math.sqrt(2 * Math.PI) * n * n * pilot ** (order + 1));
  };
  const sixth = functional(6, ((2 * Math.SQRT2 ** 9) / (7 * n)) ** (1 / 9), (s) => ((s - 15) * s + 45) * s - 15);
  const fourth = functional(4, ((-3 * Math.sqrt(2 / Math.PI)) / (sixth * n)) ** (1 / 7), (s) => (s - 6) * s + 3);
  return scale * (2 * Math.sqrt(Math.PI) * fourth * n) ** (-1 / 5);
}

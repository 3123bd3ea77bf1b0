import type { Points } from "@spoor/core";

/** A float32's leading 15 bits name one of 64 bins to an octave. */
const SHIFT = 17;

/** Adds the squared distances from fix i to those after it, up to `end`, to bins of a count and a sum each. */
function binRow(
  x: Float64Array,
  y: Float64Array,
  i: number,
  end: number,
  squares: Float32Array,
  bits: Int32Array,
  bins: Float64Array,
): void {
  const x0 = x[i];
  const y0 = y[i];
  for (let j = i + 1; j < end; j++) squares[j] = (x[j] - x0) * (x[j] - x0) + (y[j] - y0) * (y[j] - y0);
  for (let j = i + 1; j < end; j++) {
    const at = (bits[j] >> SHIFT) << 1;
    bins[at]++;
    bins[at + 1] += squares[j];
  }
}

/** The least-squares cross-validation score at each bandwidth. Pairs are binned once, each bin at its mean. */
export function lscvScores(points: Points, bandwidths: readonly number[]): number[] {
  const n = points.x.length;
  const order = Array.from(points.x.keys()).sort((a, b) => points.x[a] - points.x[b]);
  const [x, y] = [points.x, points.y].map((values) => Float64Array.from(order, (i) => values[i]));
  // A pair farther apart than this adds less than exp(−25).
  const reach = 10 * Math.max(...bandwidths);
  const squares = new Float32Array(n);
  const bits = new Int32Array(squares.buffer);
  const bins = new Float64Array(2 << (31 - SHIFT));
  for (let i = 0, end = 0; i < n; i++) {
    while (end < n && x[end] - x[i] <= reach) end++;
    binRow(x, y, i, end, squares, bits, bins);
  }
  return bandwidths.map((h) => {
    let sum = 0;
    for (let at = 0; at < bins.length; at += 2) {
      if (bins[at] === 0) continue;
      const wide = Math.exp(-bins[at + 1] / (bins[at] * 4 * h * h));
      sum += bins[at] * wide * (1 - 4 * wide);
    }
    return 1 / (Math.PI * h * h * n) + (2 * sum - 3 * n) / (4 * Math.PI * h * h * n * n);
  });
}

import type { Grid, Points } from "@spoor/core";
import type { Covariance } from "@spoor/ctmm";

/** Kernels end at this many standard deviations, beyond which lies less than a millionth of them. */
export const REACH = 5;

/** Lattice nodes to a standard deviation of the kernel. */
const NODES = 2.4;

/** Spreads a position over four nodes by a cubic B-spline, whose variance is a third wherever the position lies. */
function splineShares(fraction: number, out: Float64Array): void {
  const rest = 1 - fraction;
  out[0] = (rest * rest * rest) / 6;
  out[1] = 2 / 3 - fraction * fraction * (1 - fraction / 2);
  out[2] = 2 / 3 - rest * rest * (1 - rest / 2);
  out[3] = (fraction * fraction * fraction) / 6;
}

/** Adds `height · exp(−(k − centre)² / 2sd²)` to cell k of a row. Each value follows from the last by two products. */
export function addBell(
  out: Float64Array,
  start: number,
  width: number,
  centre: number,
  sd: number,
  reach: number,
  height: number,
): void {
  const first = Math.max(0, Math.ceil(centre - reach));
  const last = Math.min(width - 1, Math.floor(centre + reach));
  const bend = 1 / (2 * sd * sd);
  const offset = first - centre;
  let value = height * Math.exp(-bend * offset * offset);
  let ratio = Math.exp(-bend * (2 * offset + 1));
  const change = Math.exp(-2 * bend);
  for (let at = start + first; at <= start + last; at++) {
    out[at] += value;
    value *= ratio;
    ratio *= change;
  }
}

/**
 * The weighted sum of Gaussian kernels at cell centres, times the cell's area. A shear makes the kernel separable. The
 * points are spread on a lattice that fits the kernel, and the kernel is narrowed by just the variance that this adds, so
 * the cost per cell does not depend on the bandwidth and the error is below 0.1% of a kernel's peak.
 */
export function kernelSum(grid: Grid, points: Points, weights: Float64Array | null, kernel: Covariance): Float64Array {
  const { width, height, cellWidth, cellHeight } = grid;
  // Lattice coordinates: v counts nodes down, and u along the sheared rows.
  const slope = kernel[1] / kernel[2];
  const du = Math.sqrt(kernel[0] - slope * kernel[1]) / NODES;
  const dv = Math.sqrt(kernel[2]) / NODES;
  const sd = Math.sqrt(NODES ** 2 - 1 / 3);
  const reach = REACH * sd;
  const n = points.x.length;
  const u = points.x.map((x, i) => (x - grid.xmin + slope * (grid.ymax - points.y[i])) / du);
  const v = points.y.map((y) => (grid.ymax - y) / dv);
  let [uLow, uHigh, vLow, vHigh] = [Infinity, -Infinity, Infinity, -Infinity];
  const isNear = (i: number): boolean =>
    Math.abs(points.x[i] - grid.xmin - (width * cellWidth) / 2) <
      (width * cellWidth) / 2 + 2 * REACH * Math.sqrt(kernel[0]) &&
    v[i] > -2 * reach &&
    v[i] < (height * cellHeight) / dv + 2 * reach;
  for (let i = 0; i < n; i++) {
    if (!isNear(i)) continue;
    uLow = Math.min(uLow, Math.floor(u[i]) - 1);
    uHigh = Math.max(uHigh, Math.floor(u[i]) + 2);
    vLow = Math.min(vLow, Math.floor(v[i]) - 1);
    vHigh = Math.max(vHigh, Math.floor(v[i]) + 2);
  }
  const out = new Float64Array(width * height);
  if (uLow > uHigh) return out;
  const nodes = uHigh - uLow + 1;
  const lattice = new Float64Array(nodes * (vHigh - vLow + 1));
  const [across, down] = [new Float64Array(4), new Float64Array(4)];
  for (let i = 0; i < n; i++) {
    if (!isNear(i)) continue;
    splineShares(u[i] - Math.floor(u[i]), across);
    splineShares(v[i] - Math.floor(v[i]), down);
    const corner = (Math.floor(v[i]) - 1 - vLow) * nodes + Math.floor(u[i]) - 1 - uLow;
    const weight = weights ? weights[i] : 1 / n;
    for (let k = 0; k < 16; k++) lattice[corner + (k >> 2) * nodes + (k & 3)] += weight * down[k >> 2] * across[k & 3];
  }
  const line = new Float64Array(nodes);
  const peak = (cellWidth * cellHeight) / (2 * Math.PI * sd * sd * du * dv);
  const cells = du / cellWidth;
  for (let row = 0; row < height; row++) {
    const depth = (row + 0.5) * cellHeight;
    line.fill(0);
    for (let j = Math.max(vLow, Math.ceil(depth / dv - reach)); j <= Math.min(vHigh, depth / dv + reach); j++) {
      const factor = peak * Math.exp(-(((j - depth / dv) / sd) ** 2) / 2);
      for (let k = 0, at = (j - vLow) * nodes; k < nodes; k++) line[k] += factor * lattice[at + k];
    }
    const origin = uLow * cells - (slope * depth) / cellWidth - 0.5;
    for (let k = 0; k < nodes; k++) {
      if (line[k] > 0) addBell(out, row * width, width, origin + k * cells, sd * cells, reach * cells, line[k]);
    }
  }
  return out;
}

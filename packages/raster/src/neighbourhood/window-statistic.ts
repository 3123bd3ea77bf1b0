import { SpoorError, type Window } from "@spoor/core";
import type { Scratch } from "../blocks/scratch.js";
import { simdFor } from "../simd/simd.js";
import { createSummarizer, type Statistic, type StatisticOptions } from "../summary/statistic.js";
import type { Kernel } from "./focal-weights.js";
import { createWeightedSum, type WeightedSum } from "./weighted-sum.js";
import { createWindowJoin } from "./window-join.js";

/** Fills `out` from `cells`, which holds the window with the kernel's halo and is left as it was. */
export type WindowStatistic = (cells: Float64Array, out: Float64Array, window: Window) => void;

/** Where a kernel's cells lie from its top left corner, in rows of `stride` cells. */
export function kernelOffsets({ weights, haloX }: Kernel, stride: number): Int32Array {
  const side = 2 * haloX + 1;
  const offsets: number[] = [];
  for (let k = 0; k < weights.length; k++)
    if (weights[k] !== 0) offsets.push(Math.floor(k / side) * stride + (k % side));
  return Int32Array.from(offsets);
}

function hasMissing(cells: Float64Array): boolean {
  const simd = simdFor(cells);
  if (simd) return simd.hasMissing(cells.length, cells.byteOffset) === 1;
  for (let i = 0; i < cells.length; i++) if (Number.isNaN(cells[i])) return true;
  return false;
}

function fillMissing(cells: Float64Array, sign: number, filler: number, to: Float64Array): Float64Array {
  for (let i = 0; i < cells.length; i++) to[i] = Number.isNaN(cells[i]) ? filler : sign * cells[i];
  return to;
}

function markPresent(cells: Float64Array, to: Float64Array): Float64Array {
  for (let i = 0; i < cells.length; i++) to[i] = Number.isNaN(cells[i]) ? 0 : 1;
  return to;
}

function scale(values: Float64Array, factor: number, divisor: number): void {
  if (factor !== 1) for (let i = 0; i < values.length; i++) values[i] *= factor;
  if (divisor === 1) return;
  const simd = simdFor(values);
  if (simd) simd.divideBy(values.length, values.byteOffset, divisor);
  else for (let i = 0; i < values.length; i++) values[i] /= divisor;
}

function divide(values: Float64Array, divisors: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] /= divisors[i];
}

function blankSparse(values: Float64Array, counts: Float64Array, least: number): void {
  for (let i = 0; i < values.length; i++) if (counts[i] < least) values[i] = Number.NaN;
}

const BY_JOINS = ["sum", "mean", "count", "min", "max", "range", "sd", "variance"];

/** A statistic of the cells under a kernel. Scratch slots 0 and 1 belong to the joins and sums. */
export function createWindowStatistic(
  kernel: Kernel,
  stat: Statistic,
  options: StatisticOptions,
  scratch: Scratch,
): WindowStatistic {
  const used = kernel.weights.filter((weight) => weight !== 0);
  const isUniform = used.every((weight) => weight === used[0]);
  if (!isUniform && stat !== "sum" && stat !== "mean") {
    throw new SpoorError(
      "invalid-option",
      "Unequal weights apply only to a sum or a mean.",
      "Give weights of 0 and 1 for other statistics.",
    );
  }
  const totalWeight = used.reduce((a, b) => a + b);
  if (stat === "mean" && !isUniform && used.some((weight) => weight < 0)) {
    throw new SpoorError("invalid-option", "A mean cannot have negative weights.", 'Use the stat "sum" for a filter.');
  }
  const summarize = createSummarizer(stat, options);
  /** Works out the cells of `out`, or only those that are marked −1, one window at a time. */
  const gather = (cells: Float64Array, out: Float64Array, { width, height }: Window, onlyMarked: boolean): void => {
    const stride = width + 2 * kernel.haloX;
    const offsets = kernelOffsets(kernel, stride);
    const values = scratch(0, offsets.length);
    for (let row = 0, at = 0; row < height; row++) {
      for (let corner = row * stride; corner < row * stride + width; corner++, at++) {
        if (onlyMarked && out[at] !== -1) continue;
        let count = 0;
        for (let k = 0; k < offsets.length; k++) {
          const value = cells[corner + offsets[k]];
          if (!Number.isNaN(value)) values[count++] = value;
        }
        out[at] = summarize(values, count, offsets.length);
      }
    }
  };
  if (typeof stat !== "string" || !BY_JOINS.includes(stat))
    return (cells, out, window) => gather(cells, out, window, false);

  const join = createWindowJoin(kernel, scratch);
  const add: WeightedSum = isUniform
    ? (cells, out, window) => join("sum", cells, out, window)
    : createWeightedSum(kernel, scratch);
  const least = options.skipMissing === false ? used.length : stat === "count" ? 0 : 1;
  return (cells, out, window) => {
    const isHoled = hasMissing(cells);
    const filled = (sign: number, filler: number): Float64Array =>
      isHoled || sign < 0 ? fillMissing(cells, sign, filler, scratch(2, cells.length)) : cells;
    const counts = scratch(3, out.length);
    const other = scratch(4, out.length);
    if (isHoled) join("sum", markPresent(cells, scratch(2, cells.length)), counts, window);
    else if (stat !== "sum" && stat !== "mean") counts.fill(used.length);
    if (stat === "count") out.set(counts);
    else if (stat === "min" || stat === "max" || stat === "range") {
      join("max", filled(stat === "min" ? -1 : 1, -Infinity), out, window);
      if (stat === "min") scale(out, -1, 1);
      if (stat === "range") {
        join("max", filled(-1, -Infinity), other, window);
        for (let i = 0; i < out.length; i++) out[i] += other[i];
      }
    } else add(filled(1, 0), out, window);
    if (stat === "sum" && isUniform) scale(out, used[0], 1);
    if (stat === "mean" && !isHoled) scale(out, 1, isUniform ? used.length : totalWeight);
    if (stat === "mean" && isHoled && isUniform) divide(out, counts);
    if (stat === "mean" && isHoled && !isUniform) {
      add(markPresent(cells, scratch(2, cells.length)), other, window);
      for (let i = 0; i < out.length; i++) out[i] /= counts[i] === used.length ? totalWeight : other[i];
    }
    if (stat === "sd" || stat === "variance") {
      const squares = scratch(2, cells.length);
      for (let i = 0; i < cells.length; i++) squares[i] = Number.isNaN(cells[i]) ? 0 : cells[i] * cells[i];
      add(squares, other, window);
      for (let i = 0; i < out.length; i++) {
        const spread = other[i] - (out[i] * out[i]) / counts[i];
        const variance = spread / (counts[i] - 1);
        // Where the difference has cancelled more than six digits, the window is done again from its cells.
        out[i] = spread < 1e-6 * other[i] ? -1 : stat === "sd" ? Math.sqrt(variance) : variance;
      }
      gather(cells, out, window, true);
    }
    if (isHoled) blankSparse(out, counts, least);
  };
}

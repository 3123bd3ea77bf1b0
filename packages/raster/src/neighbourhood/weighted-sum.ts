import type { Window } from "@spoor/core";
import FFT from "fft.js";
import type { Scratch } from "../blocks/scratch.js";
import { simdFor } from "../simd/simd.js";
import type { Kernel } from "./focal-weights.js";

/** Sums cells times weights. `cells` holds the window with the kernel's halo, and no NaN. */
export type WeightedSum = (cells: Float64Array, out: Float64Array, window: Window) => void;

/** Above this many weights, Fourier transforms are quicker than adding up. */
const MANY_WEIGHTS = 225;

function addScaled(
  to: Float64Array,
  at: number,
  length: number,
  from: Float64Array,
  start: number,
  weight: number,
): void {
  if (weight === 0) return;
  const simd = simdFor(to, from);
  if (simd) simd.addScaled(length, to.byteOffset + 8 * at, from.byteOffset + 8 * start, weight);
  else for (let i = 0; i < length; i++) to[at + i] += weight * from[start + i];
}

function directSum({ weights, haloX, haloY }: Kernel): WeightedSum {
  return (cells, out, { width, height }) => {
    const stride = width + 2 * haloX;
    out.fill(0);
    for (let row = 0; row < height; row++) {
      for (let j = 0, k = 0; j <= 2 * haloY; j++) {
        for (let i = 0; i <= 2 * haloX; i++)
          addScaled(out, row * width, width, cells, (row + j) * stride + i, weights[k++]);
      }
    }
  };
}

/** A kernel that is a column times a row, as a Gaussian is, takes one pass down and one across. */
function separableSum({ weights, haloX, haloY }: Kernel, scratch: Scratch): WeightedSum | null {
  const side = 2 * haloX + 1;
  const centre = weights[haloY * side + haloX];
  const across = weights.slice(haloY * side, (haloY + 1) * side).map((weight) => weight / centre);
  const down = Float64Array.from({ length: 2 * haloY + 1 }, (_, j) => weights[j * side + haloX]);
  const fits = (weight: number, k: number): boolean =>
    Math.abs(weight - down[Math.floor(k / side)] * across[k % side]) <= 1e-13 * Math.abs(weight);
  if (!weights.every(fits)) return null;
  return (cells, out, { width, height }) => {
    const stride = width + 2 * haloX;
    const totals = scratch(0, stride);
    out.fill(0);
    for (let row = 0; row < height; row++) {
      totals.fill(0);
      for (let j = 0; j < down.length; j++) addScaled(totals, 0, stride, cells, (row + j) * stride, down[j]);
      for (let i = 0; i < side; i++) addScaled(out, row * width, width, totals, i, across[i]);
    }
  };
}

const powerOfTwo = (length: number): number => Math.max(4, 2 ** Math.ceil(Math.log2(length)));

/** Transforms each of the first `count` rows of complex numbers, and writes it as a column of `to`. */
function transformRows(from: Float64Array, length: number, count: number, to: Float64Array): void {
  const fft = new FFT(length);
  const line = new Float64Array(2 * length);
  const rows = from.length / length / 2;
  if (count < rows) to.fill(0);
  for (let row = 0; row < count; row++) {
    fft.transform(line, from.subarray(2 * row * length, 2 * (row + 1) * length));
    for (let i = 0; i < length; i++) {
      to[2 * (i * rows + row)] = line[2 * i];
      to[2 * (i * rows + row) + 1] = line[2 * i + 1];
    }
  }
}

/** The upper half of a tile goes in as the real part and the lower half as the imaginary, since the weights are real. */
function fourierSum(kernel: Kernel, scratch: Scratch): WeightedSum {
  const { weights, haloX, haloY } = kernel;
  const size = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  let spectrum = { columns: 0, rows: 0, values: new Float64Array(0) };
  return (cells, out, window) => {
    const { width, height } = window;
    let largest = 0;
    for (let i = 0; i < cells.length; i++) largest = Math.max(largest, Math.abs(cells[i]));
    const [stride, half] = [width + 2 * haloX, Math.ceil(height / 2)];
    const [columns, rows] = [powerOfTwo(stride), powerOfTwo(half + 2 * haloY)];
    if (!(largest < 1e30) || out.length * weights.length < 100 * columns * rows)
      return directSum(kernel)(cells, out, window);
    const [a, b] = [scratch(0, 2 * columns * rows), scratch(1, 2 * columns * rows)];
    const transform = (count: number): void => {
      transformRows(a, columns, count, b);
      transformRows(b, rows, columns, a);
    };
    if (spectrum.columns !== columns || spectrum.rows !== rows) {
      a.fill(0);
      const side = 2 * haloX + 1;
      for (let k = 0; k < weights.length; k++) a[2 * (Math.floor(k / side) * columns + (k % side))] = weights[k];
      transform(2 * haloY + 1);
      spectrum = { columns, rows, values: a.slice() };
    }
    a.fill(0);
    for (let row = 0; row < half + 2 * haloY; row++) {
      const hasLower = row + half < height + 2 * haloY;
      for (let i = 0; i < stride; i++) {
        a[2 * (row * columns + i)] = cells[row * stride + i];
        if (hasLower) a[2 * (row * columns + i) + 1] = cells[(row + half) * stride + i];
      }
    }
    transform(half + 2 * haloY);
    // The conjugate of the product goes forward again, which inverts the transform up to a conjugate.
    const k = spectrum.values;
    for (let i = 0; i < a.length; i += 2) {
      const real = a[i] * k[i] + a[i + 1] * k[i + 1];
      a[i + 1] = a[i] * k[i + 1] - a[i + 1] * k[i];
      a[i] = real;
    }
    transform(rows);
    // Results within the rounding error of 0 are 0, so that positive cells and weights never give a negative sum.
    const noise = 4e-15 * largest * size;
    for (let row = 0; row < height; row++) {
      const start = row < half ? 2 * row * columns : 2 * (row - half) * columns + 1;
      const scale = (row < half ? 1 : -1) / (columns * rows);
      for (let i = 0; i < width; i++) {
        const value = scale * a[start + 2 * i];
        out[row * width + i] = Math.abs(value) > noise ? value : 0;
      }
    }
  };
}

const hasManyWeights = (kernel: Kernel): boolean => kernel.weights.length > MANY_WEIGHTS;

export function createWeightedSum(kernel: Kernel, scratch: Scratch): WeightedSum {
  return separableSum(kernel, scratch) ?? (hasManyWeights(kernel) ? fourierSum(kernel, scratch) : directSum(kernel));
}

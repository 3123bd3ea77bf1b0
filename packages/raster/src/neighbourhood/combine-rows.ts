import { simdFor } from "../simd/simd.js";

/** How the cells of a window are joined. A minimum is the maximum of the negated cells. */
export type Join = "sum" | "max";

/**
 * Joins into `length` cells of `to`, from `at`, the stretches of `values` that begin at `starts` + `shift`. Several go
 * into each pass, because loading and storing the running result costs more than the arithmetic.
 */
export function combineRows(
  join: Join,
  to: Float64Array,
  at: number,
  length: number,
  values: Float64Array,
  starts: readonly number[],
  shift: number,
): void {
  const simd = simdFor(to, values);
  const out = to.byteOffset + 8 * at;
  const base = values.byteOffset;
  for (let k = 0; k < starts.length; ) {
    const left = starts.length - k;
    const count = left >= 4 && join === "sum" ? 4 : Math.min(left, 2);
    const a = starts[k] + shift;
    const b = count > 1 ? starts[k + 1] + shift : a;
    const c = count > 2 ? starts[k + 2] + shift : a;
    const d = count > 2 ? starts[k + 3] + shift : a;
    k += count;
    if (simd) {
      if (join === "max") simd.max2(length, out, base + 8 * a, base + 8 * b, 0);
      else if (count === 4) simd.add4(length, out, base + 8 * a, base + 8 * b, base + 8 * c, base + 8 * d, 0);
      else if (count === 2) simd.add2(length, out, base + 8 * a, base + 8 * b, 0);
      else simd.add1(length, out, base + 8 * a, 0);
    } else if (join === "max")
      for (let i = 0; i < length; i++) to[at + i] = Math.max(to[at + i], values[a + i], values[b + i]);
    else if (count === 4)
      for (let i = 0; i < length; i++) to[at + i] += values[a + i] + values[b + i] + (values[c + i] + values[d + i]);
    else if (count === 2) for (let i = 0; i < length; i++) to[at + i] += values[a + i] + values[b + i];
    else for (let i = 0; i < length; i++) to[at + i] += values[a + i];
  }
}

/** As `combineRows`, but whatever `to` held is forgotten. */
export function startRows(
  join: Join,
  to: Float64Array,
  at: number,
  length: number,
  values: Float64Array,
  starts: readonly number[],
  shift: number,
): void {
  if (join === "max" || starts.length < 5) {
    to.fill(join === "sum" ? 0 : -Infinity, at, at + length);
    combineRows(join, to, at, length, values, starts, shift);
    return;
  }
  const [a, b, c, d, e] = starts;
  const simd = simdFor(to, values);
  const base = values.byteOffset + 8 * shift;
  if (simd)
    simd.sum5(length, to.byteOffset + 8 * at, base + 8 * a, base + 8 * b, base + 8 * c, base + 8 * d, base + 8 * e, 0);
  else {
    for (let i = shift; i < shift + length; i++)
      to[at + i - shift] = values[a + i] + values[b + i] + (values[c + i] + values[d + i]) + values[e + i];
  }
  if (starts.length > 5) combineRows(join, to, at, length, values, starts.slice(5), shift);
}

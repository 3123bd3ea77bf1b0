/** How the cells of a window are joined. A minimum is the maximum of the negated cells. */
export type Join = "sum" | "max";

// Several rows go into each pass, because the loads and stores of the running result cost more than the arithmetic.
function addRows(
  to: Float64Array,
  at: number,
  length: number,
  v: Float64Array,
  starts: readonly number[],
  shift: number,
): void {
  let k = 0;
  for (; k + 8 <= starts.length; k += 8) {
    const a = (starts[k] + shift) | 0;
    const b = (starts[k + 1] + shift) | 0;
    const c = (starts[k + 2] + shift) | 0;
    const d = (starts[k + 3] + shift) | 0;
    const e = (starts[k + 4] + shift) | 0;
    const f = (starts[k + 5] + shift) | 0;
    const g = (starts[k + 6] + shift) | 0;
    const h = (starts[k + 7] + shift) | 0;
    for (let i = 0; i < length; i++) {
      to[(at + i) | 0] +=
        v[(a + i) | 0] +
        v[(b + i) | 0] +
        (v[(c + i) | 0] + v[(d + i) | 0]) +
        (v[(e + i) | 0] + v[(f + i) | 0] + (v[(g + i) | 0] + v[(h + i) | 0]));
    }
  }
  for (; k + 4 <= starts.length; k += 4) {
    const a = (starts[k] + shift) | 0;
    const b = (starts[k + 1] + shift) | 0;
    const c = (starts[k + 2] + shift) | 0;
    const d = (starts[k + 3] + shift) | 0;
    for (let i = 0; i < length; i++)
      to[(at + i) | 0] += v[(a + i) | 0] + v[(b + i) | 0] + (v[(c + i) | 0] + v[(d + i) | 0]);
  }
  for (; k + 2 <= starts.length; k += 2) {
    const a = (starts[k] + shift) | 0;
    const b = (starts[k + 1] + shift) | 0;
    for (let i = 0; i < length; i++) to[(at + i) | 0] += v[(a + i) | 0] + v[(b + i) | 0];
  }
  if (k < starts.length) {
    const a = (starts[k] + shift) | 0;
    for (let i = 0; i < length; i++) to[(at + i) | 0] += v[(a + i) | 0];
  }
}

function maxRows(
  to: Float64Array,
  at: number,
  length: number,
  v: Float64Array,
  starts: readonly number[],
  shift: number,
): void {
  for (let k = 0; k < starts.length; k += 2) {
    const a = (starts[k] + shift) | 0;
    const b = (starts[Math.min(k + 1, starts.length - 1)] + shift) | 0;
    for (let i = 0; i < length; i++) {
      const p = v[(a + i) | 0];
      const q = v[(b + i) | 0];
      const larger = p > q ? p : q;
      if (larger > to[(at + i) | 0]) to[(at + i) | 0] = larger;
    }
  }
}

/** Joins into `length` cells of `to`, from `at`, the stretches of `values` that begin at `starts` + `shift`. */
export function combineRows(
  join: Join,
  to: Float64Array,
  at: number,
  length: number,
  values: Float64Array,
  starts: readonly number[],
  shift: number,
): void {
  (join === "sum" ? addRows : maxRows)(to, at, length, values, starts, shift);
}

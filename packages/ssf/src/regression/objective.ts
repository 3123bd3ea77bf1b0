/** A log-likelihood with its gradient and information (the negative Hessian, by rows). */
export interface Expansion {
  logLik: number;
  readonly gradient: Float64Array;
  readonly information: Float64Array;
}

/** A likelihood over columns that are centred, and scaled to at most 1. Its units are strata, or else rows. */
export interface Objective {
  readonly size: number;
  /** What each column was divided by. */
  readonly scales: Float64Array;
  /** What was taken from each column, where the first is an intercept that makes up for it. */
  readonly centres: Float64Array | null;
  readonly start: Float64Array;
  /** A row of the data for each unit. */
  readonly unitRows: Int32Array;
  /** `repeats` counts each unit, for the bootstrap. `scores` receives each unit's gradient. */
  expand(beta: Float64Array, repeats?: Float64Array, scores?: Float64Array): Expansion;
  concordance(beta: Float64Array): number;
}

export function emptyExpansion(size: number): Expansion {
  return { logLik: 0, gradient: new Float64Array(size), information: new Float64Array(size * size) };
}

/** Scales a column in place to at most 1, and returns the divisor. Rounding noise, below `floor`, becomes 0. */
export function scaleColumn(column: Float64Array, floor: number): number {
  let most = 0;
  for (let i = 0; i < column.length; i++) most = Math.max(most, Math.abs(column[i]));
  const factor = most > floor ? 1 / most : 0;
  for (let i = 0; i < column.length; i++) column[i] *= factor;
  return most > floor ? most : 1;
}

/** Writes the linear predictor of rows `from` to `to` at the start of `out`. */
export function predictBlock(
  columns: readonly Float64Array[],
  beta: Float64Array,
  from: number,
  to: number,
  out: Float64Array,
): void {
  out.fill(0, 0, to - from);
  for (let j = 0; j < columns.length; j += 2) {
    const first = columns[j];
    const second = columns[j + 1] ?? first;
    const a = beta[j];
    const b = j + 1 < columns.length ? beta[j + 1] : 0;
    if (a !== 0 || b !== 0) for (let i = from; i < to; i++) out[i - from] += a * first[i] + b * second[i];
  }
}

/** Adds Σ weighted·x to row j of the information for columns 0 to j, three at a time so that each load serves more. */
export function addProducts(
  columns: readonly Float64Array[],
  j: number,
  weighted: Float64Array,
  from: number,
  to: number,
  information: Float64Array,
): void {
  for (let k = 0; k <= j; k += 3) {
    const first = columns[k];
    const second = columns[Math.min(j, k + 1)];
    const third = columns[Math.min(j, k + 2)];
    let a = 0;
    let b = 0;
    let c = 0;
    for (let i = from; i < to; i++) {
      const value = weighted[i - from];
      a += value * first[i];
      b += value * second[i];
      c += value * third[i];
    }
    information[j * columns.length + k] += a;
    if (k + 1 <= j) information[j * columns.length + k + 1] += b;
    if (k + 2 <= j) information[j * columns.length + k + 2] += c;
  }
}

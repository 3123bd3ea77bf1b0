import { addProducts, type Expansion, emptyExpansion, type Objective, predictBlock, scaleColumn } from "./objective.js";
import { severalCases } from "./several-cases.js";

/** Rows grouped by stratum, cases first. Every stratum has a case and a control. */
export interface Strata {
  readonly rows: Int32Array;
  /** Where each stratum starts in `rows`, and where the last ends. */
  readonly starts: Int32Array;
  readonly cases: Int32Array;
}

/** Groups rows by their code, and leaves out (and counts) the strata that offer no choice. A code of −1 skips a row. */
export function groupStrata(
  codes: Int32Array,
  count: number,
  used: Float64Array,
): Strata & { readonly dropped: number } {
  const [sizes, cases] = [new Int32Array(count), new Int32Array(count)];
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] < 0) continue;
    sizes[codes[row]]++;
    cases[codes[row]] += used[row];
  }
  const kept = Int32Array.from(sizes.keys()).filter((code) => cases[code] > 0 && cases[code] < sizes[code]);
  const starts = new Int32Array(kept.length + 1);
  const [nextCase, nextControl] = [new Int32Array(count).fill(-1), new Int32Array(count)];
  for (const [s, code] of kept.entries()) {
    nextCase[code] = starts[s];
    nextControl[code] = starts[s] + cases[code];
    starts[s + 1] = starts[s] + sizes[code];
  }
  const rows = new Int32Array(starts[kept.length]);
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code >= 0 && nextCase[code] >= 0) rows[used[row] === 1 ? nextCase[code]++ : nextControl[code]++] = row;
  }
  return { rows, starts, cases: kept.map((code) => cases[code]), dropped: count - kept.length };
}

/** A column in the order of the strata, less its value at each one's first case. Also returns its largest size. */
function centreOnCases(source: Float64Array, { rows, starts }: Strata): [Float64Array, number] {
  const column = new Float64Array(rows.length);
  let size = 0;
  for (let s = 0; s + 1 < starts.length; s++) {
    const origin = source[rows[starts[s]]];
    size = Math.max(size, Math.abs(origin));
    for (let i = starts[s], end = starts[s + 1]; i < end; i++) column[i] = source[rows[i]] - origin;
  }
  return [column, size];
}

/** Turns predictors into probabilities in place, and returns the logarithm of the sum of their exponentials. */
function softmax(eta: Float64Array, from: number, to: number): number {
  let most = 0;
  for (let i = from; i < to; i++) if (eta[i] > most) most = eta[i];
  let total = 0;
  for (let i = from; i < to; i++) {
    eta[i] = Math.exp(eta[i] - most);
    total += eta[i];
  }
  const factor = 1 / total;
  for (let i = from; i < to; i++) eta[i] *= factor;
  return most + Math.log(total);
}

function weigh(
  column: Float64Array,
  shares: Float64Array,
  offset: number,
  from: number,
  to: number,
  count: number,
  out: Float64Array,
): number {
  let mean = 0;
  for (let i = from; i < to; i++) {
    const value = shares[i] * column[offset + i];
    out[i] = count * value;
    mean += value;
  }
  return mean;
}

/** Strata are taken in blocks of about this many rows, which stay in the cache. */
const BLOCK = 1024;

export function conditionalLogit(design: readonly Float64Array[], strata: Strata): Objective {
  const { rows, starts, cases } = strata;
  const p = design.length;
  const centred = design.map((source) => centreOnCases(source, strata));
  const columns = centred.map(([column]) => column);
  const scales = Float64Array.from(centred, ([column, size]) => scaleColumn(column, 1e-13 * size));
  const largest = cases.reduce((most, _, s) => Math.max(most, starts[s + 1] - starts[s]), 0);
  const [eta, weighted] = [new Float64Array(BLOCK + largest), new Float64Array(BLOCK + largest)];
  const means = new Float64Array(BLOCK * p);

  function addBlock(first: number, last: number, sum: Expansion, repeats?: Float64Array, scores?: Float64Array): void {
    const from = starts[first];
    for (let s = first; s < last; s++) {
      const count = repeats ? repeats[s] : 1;
      if (cases[s] === 1) {
        sum.logLik -= count * softmax(eta, starts[s] - from, starts[s + 1] - from);
        continue;
      }
      const own = eta.subarray(starts[s] - from, starts[s + 1] - from);
      const part = severalCases(columns, own, starts[s], cases[s]);
      own.fill(0);
      sum.logLik += count * part.logLik;
      for (let j = 0; j < p; j++) sum.gradient[j] += count * part.gradient[j];
      for (let k = 0; k < p * p; k++) sum.information[k] += count * part.information[k];
      scores?.set(part.gradient, s * p);
    }
    for (let j = 0; j < p; j++) {
      for (let s = first; s < last; s++) {
        const count = repeats ? repeats[s] : 1;
        const at = (s - first) * p;
        const mean = weigh(columns[j], eta, from, starts[s] - from, starts[s + 1] - from, count, weighted);
        means[at + j] = mean;
        sum.gradient[j] -= count * mean;
        if (scores) scores[s * p + j] -= mean;
        for (let k = 0; k <= j; k++) sum.information[j * p + k] -= count * mean * means[at + k];
      }
      addProducts(columns, j, weighted, from, starts[last], sum.information);
    }
  }

  return {
    size: p,
    scales,
    centres: null,
    start: new Float64Array(p),
    unitRows: cases.map((_, s) => rows[starts[s]]),
    expand(beta, repeats, scores) {
      const sum = emptyExpansion(p);
      for (let first = 0, last = 0; first < cases.length; first = last) {
        while (last < cases.length && starts[last] - starts[first] < BLOCK) last++;
        predictBlock(columns, beta, starts[first], starts[last], eta);
        addBlock(first, last, sum, repeats, scores);
      }
      return sum;
    },
    concordance(beta) {
      let [wins, pairs] = [0, 0];
      for (let s = 0; s < cases.length; s++) {
        const size = starts[s + 1] - starts[s];
        predictBlock(columns, beta, starts[s], starts[s + 1], eta);
        pairs += cases[s] * (size - cases[s]);
        for (let c = 0; c < cases[s]; c++)
          for (let i = cases[s]; i < size; i++) wins += +(eta[c] > eta[i]) + +(eta[c] >= eta[i]);
      }
      return wins / (2 * pairs);
    },
  };
}

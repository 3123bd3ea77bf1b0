import { mean } from "@spoor/core";
import { addProducts, emptyExpansion, type Objective, predictBlock, scaleColumn } from "./objective.js";

const BLOCK = 1024;

/** Logistic regression on the given rows. With `hasIntercept`, the first column is all ones. */
export function logistic(
  design: readonly Float64Array[],
  rows: Int32Array,
  used: Float64Array,
  weights: Float64Array | null,
  hasIntercept: boolean,
): Objective {
  const p = design.length;
  const pick = (source: Float64Array): Float64Array => new Float64Array(rows.length).map((_, i) => source[rows[i]]);
  const columns = design.map(pick);
  const y = pick(used);
  const w = weights ? pick(weights) : y.map(() => 1);
  const centres = Float64Array.from(columns, (column, j) => (hasIntercept && j > 0 ? mean(column) : 0));
  const scales = Float64Array.from(columns, (column, j) => {
    for (let i = 0; i < column.length; i++) column[i] -= centres[j];
    return scaleColumn(column, 1e-11 * Math.abs(centres[j]));
  });
  const start = new Float64Array(p);
  if (hasIntercept)
    start[0] = Math.log(mean(y.map((value, i) => value * w[i])) / mean(y.map((value, i) => (1 - value) * w[i])));
  const [eta, residual, weighted] = [0, 1, 2].map(() => new Float64Array(BLOCK));
  return {
    size: p,
    scales,
    centres: hasIntercept ? centres : null,
    start,
    unitRows: rows,
    expand(beta, repeats, scores) {
      const sum = emptyExpansion(p);
      for (let from = 0; from < rows.length; from += BLOCK) {
        const to = Math.min(rows.length, from + BLOCK);
        predictBlock(columns, beta, from, to, eta);
        for (let i = from; i < to; i++) {
          const weight = repeats ? w[i] * repeats[i] : w[i];
          const sign = 2 * y[i] - 1;
          const margin = sign * eta[i - from];
          const small = Math.exp(-Math.abs(margin));
          sum.logLik += weight * (Math.min(margin, 0) - Math.log1p(small));
          residual[i - from] = (weight * sign * (margin > 0 ? small : 1)) / (1 + small);
          eta[i - from] = (weight * small) / (1 + small) ** 2;
        }
        for (let j = 0; j < p; j++) {
          const column = columns[j];
          for (let i = from; i < to; i++) {
            sum.gradient[j] += residual[i - from] * column[i];
            weighted[i - from] = eta[i - from] * column[i];
            if (scores) scores[i * p + j] = residual[i - from] * column[i];
          }
          addProducts(columns, j, weighted, from, to, sum.information);
        }
      }
      return sum;
    },
    concordance(beta) {
      const all = new Float64Array(rows.length);
      predictBlock(columns, beta, 0, rows.length, all);
      const [cases, controls] = [1, 0].map((flag) => all.filter((_, i) => y[i] === flag).sort());
      let [wins, below, notAbove] = [0, 0, 0];
      for (const value of cases) {
        while (controls[below] < value) below++;
        while (controls[notAbove] <= value) notAbove++;
        wins += (below + notAbove) / 2;
      }
      return wins / (cases.length * controls.length);
    },
  };
}

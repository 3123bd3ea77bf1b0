import { type Expansion, emptyExpansion } from "./objective.js";

/**
 * The exact conditional likelihood of a stratum whose first `cases` rows are cases. The sum over all subsets of that
 * size comes from the recursion of Gail et al. (1981), kept as logarithms, means and covariances so that nothing overflows.
 */
export function severalCases(
  columns: readonly Float64Array[],
  eta: Float64Array,
  from: number,
  cases: number,
): Expansion {
  const p = columns.length;
  const sums = Array.from({ length: cases + 1 }, (_, size) => ({
    ...emptyExpansion(p),
    logLik: size === 0 ? 0 : -Infinity,
  }));
  const gap = new Float64Array(p);
  for (let i = 0; i < eta.length; i++) {
    for (let size = Math.min(cases, i + 1); size >= 1; size--) {
      const [own, smaller] = [sums[size], sums[size - 1]];
      const added = smaller.logLik + eta[i];
      const total = Math.max(own.logLik, added) + Math.log1p(Math.exp(-Math.abs(own.logLik - added)));
      const share = Math.exp(added - total);
      own.logLik = total;
      for (let j = 0; j < p; j++) {
        gap[j] = smaller.gradient[j] + columns[j][from + i] - own.gradient[j];
        own.gradient[j] += share * gap[j];
        for (let k = 0, at = j * p; k <= j; k++, at++) {
          own.information[at] =
            (1 - share) * (own.information[at] + share * gap[j] * gap[k]) + share * smaller.information[at];
        }
      }
    }
  }
  const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
  const { logLik, gradient, information } = sums[cases];
  return {
    logLik: sum(eta.subarray(0, cases)) - logLik,
    gradient: gradient.map((expected, j) => sum(columns[j].subarray(from, from + cases)) - expected),
    information,
  };
}

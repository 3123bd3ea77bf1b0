import { logGamma, normalCdf } from "@spoor/core";

function pearson(a: Float64Array, b: Float64Array): number {
  // Measured from the first pair, so that a constant series has a spread of exactly 0.
  let meanA = 0;
  let meanB = 0;
  for (let i = 0; i < a.length; i++) {
    meanA += (a[i] - a[0]) / a.length;
    meanB += (b[i] - b[0]) / a.length;
  }
  let aa = 0;
  let bb = 0;
  let ab = 0;
  for (let i = 0; i < a.length; i++) {
    const p = a[i] - a[0] - meanA;
    const q = b[i] - b[0] - meanB;
    aa += p * p;
    bb += q * q;
    ab += p * q;
  }
  return Math.max(-1, Math.min(1, ab / Math.sqrt(aa * bb)));
}

/** Ranks, with the mean rank for ties, less a constant. */
function ranks(values: Float64Array): Float64Array {
  return values.map((value) => {
    let rank = 0;
    for (let i = 0; i < values.length; i++) rank += Math.sign(value - values[i]);
    return rank;
  });
}

/** Kendall's tau-b, and its score over that score's standard error under independence, with ties (Kendall 1970). */
function kendall(a: Float64Array, b: Float64Array): readonly [tau: number, z: number] {
  const n = a.length;
  let [score, pairsA, pairsB, squaresA, squaresB] = [0, 0, 0, 0, 0];
  for (let i = 0; i < n; i++) {
    let rankA = 0;
    let rankB = 0;
    for (let j = 0; j < n; j++) {
      const p = Math.sign(a[i] - a[j]);
      const q = Math.sign(b[i] - b[j]);
      score += p * q;
      pairsA += p * p;
      pairsB += q * q;
      rankA += p;
      rankB += q;
    }
    squaresA += rankA * rankA;
    squaresB += rankB * rankB;
  }
  // Daniels's (1944) variance over all permutations, for a sum over ordered pairs.
  const variance =
    (2 * pairsA * pairsB) / (n * (n - 1)) + (4 * (squaresA - pairsA) * (squaresB - pairsB)) / (n * (n - 1) * (n - 2));
  return [score / Math.sqrt(pairsA * pairsB), score / Math.sqrt(variance)];
}

/** The two-sided p-value of a correlation by Student's t: the incomplete beta function at 1 − r², by its power series. */
function studentP(r: number, n: number): number {
  const beta = (x: number, a: number, b: number): number => {
    let sum = 1;
    for (let k = 0, term = 1; term > 1e-16 * sum; k++) {
      term *= (x * (a + b + k)) / (a + 1 + k);
      sum += term;
    }
    return (sum * Math.exp(a * Math.log(x) + b * Math.log1p(-x) + logGamma(a + b) - logGamma(a) - logGamma(b))) / a;
  };
  const half = (n - 2) / 2;
  return r * r * (half + 2.5) > 1.5 ? beta(1 - r * r, half, 0.5) : 1 - beta(r * r, 0.5, half);
}

/** A correlation and, if asked, its two-sided p-value. Fewer than three pairs, or a constant series, give NaN. */
export function correlate(method: string, a: Float64Array, b: Float64Array, test: boolean): readonly [number, number] {
  if (a.length < 3) return [Number.NaN, Number.NaN];
  if (method === "kendall") {
    const [tau, z] = kendall(a, b);
    return [tau, test && !Number.isNaN(z) ? 2 * normalCdf(-Math.abs(z)) : Number.NaN];
  }
  const r = method === "spearman" ? pearson(ranks(a), ranks(b)) : pearson(a, b);
  return [r, test ? studentP(r, a.length) : Number.NaN];
}

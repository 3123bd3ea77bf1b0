/**
 * The lower factor L of a symmetric n × n matrix, stored by rows, with L·Lᵀ equal to the matrix. Null if the matrix is
 * not positive definite.
 */
export function cholesky(matrix: ArrayLike<number>, n: number): Float64Array | null {
  const factor = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i * n + j];
      for (let k = 0; k < j; k++) sum -= factor[i * n + k] * factor[j * n + k];
      if (i === j && !(sum > 0 && sum < Infinity)) return null;
      factor[i * n + j] = i === j ? Math.sqrt(sum) : sum / factor[j * n + j];
    }
  }
  return factor;
}

/** Solves A·x = b, given A's Cholesky factor. */
export function choleskySolve(factor: Float64Array, b: ArrayLike<number>): Float64Array {
  const n = b.length;
  const x = new Float64Array(b);
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < i; k++) x[i] -= factor[i * n + k] * x[k];
    x[i] /= factor[i * n + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let k = i + 1; k < n; k++) x[i] -= factor[k * n + i] * x[k];
    x[i] /= factor[i * n + i];
  }
  return x;
}

/** The inverse of a matrix, given its Cholesky factor. */
export function choleskyInverse(factor: Float64Array): Float64Array {
  const n = Math.round(Math.sqrt(factor.length));
  const inverse = new Float64Array(n * n);
  for (let i = 0; i < n; i++) inverse.set(choleskySolve(factor, new Float64Array(n).fill(1, i, i + 1)), i * n);
  return inverse;
}

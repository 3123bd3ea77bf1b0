/** exp(−x)·Iₙ(x) for n = 0 or 1 and x ≥ 0: the power series, or the asymptotic one for large x. */
export function scaledBessel(order: 0 | 1, x: number): number {
  const isLarge = x > 30;
  let term = isLarge ? 1 / Math.sqrt(2 * Math.PI * x) : Math.exp(-x) * (x / 2) ** order;
  let sum = term;
  for (let k = 1; k < 200 && Math.abs(term) > 1e-17 * sum; k++) {
    term *= isLarge ? ((2 * k - 1) ** 2 - 4 * order) / (8 * k * x) : (x * x) / (4 * k * (k + order));
    sum += term;
  }
  return sum;
}

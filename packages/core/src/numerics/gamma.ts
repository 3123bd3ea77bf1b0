/** log Γ(x) for x > 0, by recurrence up to 15 and then Stirling's series. */
export function logGamma(x: number): number {
  if (!(x > 0)) return x === 0 ? Infinity : Number.NaN;
  let z = x;
  let product = 1;
  for (; z < 15; z++) product *= z;
  const w = 1 / (z * z);
  const series = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / z;
  return (z - 0.5) * Math.log(z) - z + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
}

/** ψ(x), the derivative of log Γ, for x > 0. */
export function digamma(x: number): number {
  if (!(x > 0)) return Number.NaN;
  let z = x;
  let sum = 0;
  for (; z < 15; z++) sum -= 1 / z;
  const w = 1 / (z * z);
  return sum + Math.log(z) - 0.5 / z - w * (1 / 12 - w * (1 / 120 - w * (1 / 252 - w * (1 / 240 - w / 132))));
}

/** ψ′(x), for x > 0. */
export function trigamma(x: number): number {
  if (!(x > 0)) return Number.NaN;
  let z = x;
  let sum = 0;
  for (; z < 15; z++) sum += 1 / (z * z);
  const w = 1 / (z * z);
  return sum + 1 / z + w / 2 + (w / z) * (1 / 6 - w * (1 / 30 - w * (1 / 42 - w * (1 / 30 - (5 * w) / 66))));
}

/**
 * The distribution function of a gamma with scale 1, or its `upper` tail, which keeps its precision when small. A χ²
 * with k degrees of freedom is `gammaCdf(x / 2, k / 2)`.
 */
export function gammaCdf(x: number, shape: number, tail: "lower" | "upper" = "lower"): number {
  if (Number.isNaN(x) || !(shape > 0 && shape < Infinity)) return Number.NaN;
  const pick = (value: number, side: string): number => (side === tail ? value : 1 - value);
  if (x <= 0) return pick(0, "lower");
  if (x === Infinity) return pick(0, "upper");
  const front = Math.exp(shape * Math.log(x) - x - logGamma(shape));
  if (x < shape + 1) {
    let sum = 0;
    for (let k = 1, term = 1 / shape; term > sum * 1e-17; term *= x / (shape + k++)) sum += term;
    return pick(Math.min(1, front * sum), "lower");
  }
  // Legendre's continued fraction, by Lentz's method.
  let b = x + 1 - shape;
  let c = Infinity;
  let d = 1 / b;
  let fraction = d;
  for (let k = 1; k < 1e7 && Math.abs(c * d - 1) > 4e-16; k++) {
    const a = k * (shape - k);
    b += 2;
    d = 1 / (b + a * d);
    c = b + a / c;
    fraction *= c * d;
  }
  return pick(front * fraction, "upper");
}

/** The inverse of `gammaCdf`, with the `probability` in the given tail. */
export function gammaQuantile(probability: number, shape: number, tail: "lower" | "upper" = "lower"): number {
  if (!(probability >= 0 && probability <= 1 && shape > 0 && shape < Infinity)) return Number.NaN;
  if (probability > 0.5) return gammaQuantile(1 - probability, shape, tail === "lower" ? "upper" : "lower");
  const sign = tail === "lower" ? 1 : -1;
  if (probability === 0) return sign > 0 ? 0 : Infinity;
  // Newton's method for the log of the tail against log x, kept within a bracket.
  let [low, high, z] = [-745, 710, Math.log(shape)];
  for (let i = 0; i < 200; i++) {
    const mass = gammaCdf(Math.exp(z), shape, tail);
    const miss = sign * Math.log(mass / probability);
    if (miss > 0) high = z;
    else low = z;
    const step = (miss * mass) / Math.exp(shape * z - Math.exp(z) - logGamma(shape));
    if (Math.abs(step) < 1e-13) return Math.exp(z - step);
    z = z - step > low && z - step < high ? z - step : (low + high) / 2;
  }
  return Math.exp(z);
}

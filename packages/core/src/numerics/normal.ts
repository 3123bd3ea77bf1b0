import { gammaCdf, gammaQuantile } from "./gamma.js";

/** The standard normal distribution function. */
export function normalCdf(z: number): number {
  const tail = 0.5 * gammaCdf((z * z) / 2, 0.5, "upper");
  return z < 0 ? tail : 1 - tail;
}

/** The standard normal quantile. */
export function normalQuantile(probability: number): number {
  const size = Math.sqrt(2 * gammaQuantile(2 * Math.min(probability, 1 - probability), 0.5, "upper"));
  return probability < 0.5 ? -size : size;
}

import { checkNumber, createRandom, gammaCdf, gammaQuantile, logGamma } from "@spoor/core";

/** Options of the chi distribution, that of the length of a vector of `df` independent standard normal values. */
export interface ChiOptions {
  /** Degrees of freedom; 2 by default. */
  readonly df?: number;
  /** For `chiCdf` and `chiQuantile`: the tail that the probability is in; "lower" by default. */
  readonly tail?: "lower" | "upper";
}

const shapeOf = (options: ChiOptions): number => checkNumber("df", options.df ?? 2, { above: 0 }) / 2;

/** The density of the chi distribution. */
export function chiDensity(x: number, options: ChiOptions = {}): number {
  const shape = shapeOf(options);
  if (x < 0 || x === Infinity) return 0;
  const power = shape === 0.5 ? 0 : (2 * shape - 1) * Math.log(x);
  return Math.exp((1 - shape) * Math.LN2 + power - (x * x) / 2 - logGamma(shape));
}

/** The distribution function of the chi distribution. */
export function chiCdf(x: number, options: ChiOptions = {}): number {
  return gammaCdf(Math.max(x, 0) ** 2 / 2, shapeOf(options), options.tail);
}

/** The quantile function of the chi distribution. */
export function chiQuantile(probability: number, options: ChiOptions = {}): number {
  checkNumber("probability", probability, { min: 0, max: 1 });
  return Math.sqrt(2 * gammaQuantile(probability, shapeOf(options), options.tail));
}

/** Random values from the chi distribution. */
export function drawChi(options: {
  readonly count: number;
  readonly df?: number;
  readonly seed?: number;
}): Float64Array {
  const shape = shapeOf(options);
  const random = createRandom(options.seed ?? 1, "chi");
  const length = checkNumber("count", options.count, { min: 0, max: 1e9, integer: true });
  return new Float64Array(length).map(() => Math.sqrt(2 * random.gamma(shape)));
}

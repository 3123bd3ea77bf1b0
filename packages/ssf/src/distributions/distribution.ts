import {
  checkChoice,
  checkNumber,
  createRandom,
  findRoot,
  gammaCdf,
  gammaQuantile,
  logGamma,
  type NumberBounds,
  normalCdf,
  normalQuantile,
  type Random,
  wrapAngle,
} from "@spoor/core";
import { scaledBessel } from "./bessel.js";

/** A distribution of step lengths (metres) or turns (radians). A von Mises with a negative `kappa` peaks at `mu` + π. */
export type Distribution =
  | { readonly name: "exponential"; readonly rate: number }
  | { readonly name: "gamma"; readonly shape: number; readonly scale: number }
  | { readonly name: "half-normal"; readonly sd: number }
  | { readonly name: "log-normal"; readonly meanLog: number; readonly sdLog: number }
  | { readonly name: "uniform"; readonly min: number; readonly max: number }
  | { readonly name: "von-mises"; readonly kappa: number; readonly mu?: number };

/** The distributions that Spoor can fit, draw from and update. */
export const DISTRIBUTION_NAMES = [
  "exponential",
  "gamma",
  "half-normal",
  "log-normal",
  "uniform",
  "von-mises",
] as const;

const POSITIVE = { above: 0 };
const BOUNDS: Readonly<Record<Distribution["name"], Readonly<Record<string, NumberBounds>>>> = {
  exponential: { rate: POSITIVE },
  gamma: { shape: POSITIVE, scale: POSITIVE },
  "half-normal": { sd: POSITIVE },
  "log-normal": { meanLog: {}, sdLog: POSITIVE },
  uniform: { min: {}, max: {} },
  "von-mises": { kappa: {} },
};

/**
 * Checks a distribution's parameters, and returns it.
 *
 * @example
 * makeDistribution({ name: "gamma", shape: 1.2, scale: 80 });
 */
export function makeDistribution<D extends Distribution>(distribution: D): D {
  const name = checkChoice("The distribution", distribution?.name, DISTRIBUTION_NAMES);
  const values = distribution as unknown as Readonly<Record<string, number>>;
  for (const [key, bounds] of Object.entries(BOUNDS[name]))
    checkNumber(`The ${name} distribution's ${key}`, values[key], bounds);
  if (name === "uniform") checkNumber("The uniform distribution's max", values.max, { above: values.min });
  return distribution;
}

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

/** The probability density at a value. */
export function distributionDensity(d: Distribution, value: number): number {
  if (d.name === "uniform") return value >= d.min && value <= d.max ? 1 / (d.max - d.min) : 0;
  if (d.name === "von-mises") {
    const size = Math.abs(d.kappa);
    return Math.exp(d.kappa * Math.cos(value - (d.mu ?? 0)) - size) / (2 * Math.PI * scaledBessel(0, size));
  }
  if (value < 0) return 0;
  if (d.name === "exponential") return d.rate * Math.exp(-d.rate * value);
  if (d.name === "half-normal") return (2 * Math.exp(-((value / d.sd) ** 2) / 2)) / (ROOT_TWO_PI * d.sd);
  if (d.name === "log-normal") {
    return value === 0
      ? 0
      : Math.exp(-(((Math.log(value) - d.meanLog) / d.sdLog) ** 2) / 2) / (ROOT_TWO_PI * d.sdLog * value);
  }
  const power = d.shape === 1 ? 0 : (d.shape - 1) * Math.log(value / d.scale);
  return Math.exp(power - value / d.scale - logGamma(d.shape)) / d.scale;
}

/** The Fourier series of the von Mises distribution function, with its Bessel ratios by backward recurrence. */
function vonMisesCdf(kappa: number, mu: number, value: number): number {
  const angle = Math.max(-Math.PI, Math.min(Math.PI, value));
  let [ratio, sum] = [0, 0];
  for (let k = Math.ceil(30 + 10 * Math.sqrt(Math.abs(kappa))); k >= 1; k--) {
    ratio = kappa / (2 * k + kappa * ratio);
    sum = ratio * ((Math.sin(k * (angle - mu)) + Math.sin(k * (Math.PI + mu))) / k + sum);
  }
  return Math.max(0, Math.min(1, (angle + Math.PI) / (2 * Math.PI) + sum / Math.PI));
}

/** The probability of at most a value. Angles count from −π. */
export function distributionCdf(d: Distribution, value: number): number {
  if (d.name === "uniform") return Math.max(0, Math.min(1, (value - d.min) / (d.max - d.min)));
  if (d.name === "von-mises") return vonMisesCdf(d.kappa, d.mu ?? 0, value);
  if (value <= 0) return 0;
  if (d.name === "exponential") return -Math.expm1(-d.rate * value);
  if (d.name === "half-normal") return gammaCdf((value / d.sd) ** 2 / 2, 0.5);
  return d.name === "gamma" ? gammaCdf(value / d.scale, d.shape) : normalCdf((Math.log(value) - d.meanLog) / d.sdLog);
}

/** The inverse of `distributionCdf`. */
export function distributionQuantile(d: Distribution, probability: number): number {
  const p = checkNumber("The probability", probability, { min: 0, max: 1 });
  if (d.name === "uniform") return d.min + p * (d.max - d.min);
  if (d.name === "von-mises") {
    return p === 0 || p === 1
      ? Math.PI * (2 * p - 1)
      : findRoot((angle) => distributionCdf(d, angle) - p, -Math.PI, Math.PI);
  }
  if (d.name === "exponential") return -Math.log1p(-p) / d.rate;
  if (d.name === "half-normal") return d.sd * normalQuantile((1 + p) / 2);
  return d.name === "gamma" ? d.scale * gammaQuantile(p, d.shape) : Math.exp(d.meanLog + d.sdLog * normalQuantile(p));
}

export function drawOne(d: Distribution, random: Random): number {
  if (d.name === "gamma") return d.scale * random.gamma(d.shape);
  if (d.name === "von-mises") return d.mu ? wrapAngle(d.mu + random.vonMises(d.kappa)) : random.vonMises(d.kappa);
  if (d.name === "exponential") return -Math.log(random.uniform()) / d.rate;
  if (d.name === "half-normal") return d.sd * Math.abs(random.normal());
  return d.name === "uniform"
    ? d.min + (d.max - d.min) * random.uniform()
    : Math.exp(d.meanLog + d.sdLog * random.normal());
}

/** Draws `count` values, from a `seed` (1 by default) or from a stream of `createRandom`. */
export function drawDistribution(
  distribution: Distribution,
  options: { readonly count: number; readonly seed?: number; readonly random?: Random },
): Float64Array {
  makeDistribution(distribution);
  const random = options.random ?? createRandom(options.seed ?? 1, "distribution");
  const values = new Float64Array(checkNumber("count", options.count, { min: 0, max: 1e9, integer: true }));
  for (let i = 0; i < values.length; i++) values[i] = drawOne(distribution, random);
  return values;
}

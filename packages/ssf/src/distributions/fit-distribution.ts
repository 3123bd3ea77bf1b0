import { checkChoice, digamma, findRoot, mean, type Notice, SpoorError } from "@spoor/core";
import { scaledBessel } from "./bessel.js";
import { DISTRIBUTION_NAMES, type Distribution } from "./distribution.js";

/** Options of `fitDistribution`. */
export interface FitDistributionOptions {
  /** For a von Mises: fit its mean too. By default the mean is 0, or π as a negative `kappa`, as step selection needs. */
  readonly freeMean?: boolean;
}

/** Lengths with each zero replaced by the least positive one, so that they have logarithms. */
export function raiseZeros(lengths: Float64Array): { values: Float64Array; notices: Notice[] } {
  let [count, least] = [0, Infinity];
  for (let i = 0; i < lengths.length; i++) {
    if (lengths[i] === 0) count++;
    else if (lengths[i] > 0 && lengths[i] < least) least = lengths[i];
  }
  if (count === 0 || least === Infinity) return { values: lengths, notices: [] };
  const message = `${count} lengths of zero were replaced by the least positive one, ${Number(least.toPrecision(3))} m.`;
  return {
    values: lengths.map((length) => (length === 0 ? least : length)),
    notices: [{ code: "zero-lengths", message, count }],
  };
}

function concentration(resultant: number): number {
  if (Math.abs(resultant) < 1e-10) return 2 * resultant;
  const excess = (log: number): number =>
    scaledBessel(1, Math.exp(log)) / scaledBessel(0, Math.exp(log)) - Math.abs(resultant);
  return Math.sign(resultant) * Math.exp(findRoot(excess, -25, 18));
}

function estimate(values: Float64Array, name: Distribution["name"], freeMean: boolean): Distribution {
  if (name === "exponential") return { name, rate: 1 / mean(values) };
  if (name === "half-normal") return { name, sd: Math.sqrt(mean(values.map((value) => value * value))) };
  if (name === "uniform")
    return { name, min: values.reduce((a, b) => Math.min(a, b)), max: values.reduce((a, b) => Math.max(a, b)) };
  if (name === "von-mises") {
    const [cos, sin] = [mean(values.map(Math.cos)), mean(values.map(Math.sin))];
    return freeMean
      ? { name, kappa: concentration(Math.hypot(cos, sin)), mu: Math.atan2(sin, cos) }
      : { name, kappa: concentration(cos) };
  }
  const logs = values.map(Math.log);
  const meanLog = mean(logs);
  if (name === "log-normal") return { name, meanLog, sdLog: Math.sqrt(mean(logs.map((log) => (log - meanLog) ** 2))) };
  const spread = Math.log(mean(values)) - meanLog;
  const shape = Math.exp(findRoot((log) => log - digamma(Math.exp(log)) - spread, -10, 16));
  return { name, shape, scale: mean(values) / shape };
}

/** The maximum-likelihood fit of a distribution. Missing values are skipped. */
export function fitDistribution(
  values: ArrayLike<number>,
  name: Distribution["name"],
  options: FitDistributionOptions = {},
): { readonly distribution: Distribution; readonly count: number; readonly notices: readonly Notice[] } {
  checkChoice("The distribution", name, DISTRIBUTION_NAMES);
  const present = Float64Array.from(values).filter(Number.isFinite);
  if (present.length < 2)
    throw new SpoorError(
      "too-few-steps",
      `Too few values (${present.length}) to fit a distribution.`,
      "It needs at least 2.",
    );
  if (name !== "von-mises" && name !== "uniform" && present.some((value) => value < 0)) {
    throw new SpoorError(
      "invalid-option",
      `A ${name} distribution has no negative values.`,
      "Use von-mises or uniform for turns.",
    );
  }
  const raised = name === "gamma" || name === "log-normal" ? raiseZeros(present) : { values: present, notices: [] };
  const distribution = estimate(raised.values, name, options.freeMean ?? false);
  if (present.every((value) => value === present[0]) || Object.values(distribution).some(Number.isNaN)) {
    const cause =
      present.every((value) => value === 0) && name !== "von-mises"
        ? "The animal never moves."
        : `The values do not vary, so no ${name} fits them.`;
    throw new SpoorError("no-movement", cause, "Check for a dropped collar or an interpolated track.");
  }
  return { distribution, count: present.length, notices: raised.notices };
}

import { SpoorError } from "@spoor/core";
import { type Distribution, makeDistribution } from "./distribution.js";

/** The coefficients of sl, sl², log(sl), log(sl)² and cos(ta) in an integrated step-selection function. */
export type MovementCoefficients = Readonly<
  Partial<Record<"sl" | "slSquared" | "logSl" | "logSlSquared" | "cosTa", number>>
>;

/** The coefficients that keep each distribution in its family. */
export function updatingTerms(d: Distribution): (keyof MovementCoefficients)[] {
  if (d.name === "gamma" || d.name === "exponential") return ["sl", "logSl"];
  if (d.name === "half-normal") return ["slSquared"];
  if (d.name === "log-normal") return ["logSl", "logSlSquared"];
  return (d.name === "von-mises" ? !d.mu : Math.abs(d.max - d.min - 2 * Math.PI) < 1e-9) ? ["cosTa"] : [];
}

function positive(value: number, what: string): number {
  if (value > 0) return value;
  throw new SpoorError(
    "invalid-update",
    `The update makes ${what} ${Number(value.toPrecision(3))}, and it must be positive: the fitted terms outweigh the tentative distribution.`,
    "Try another step-length distribution, more controls, or fewer movement terms.",
  );
}

/**
 * A tentative distribution times the exponential of the fitted movement terms: the animal's movement free of habitat
 * selection (Avgar et al. 2016). An exponential with a log(sl) term becomes a gamma, and a uniform turn a von Mises.
 */
export function updateDistribution(distribution: Distribution, coefficients: MovementCoefficients): Distribution {
  const d = makeDistribution(distribution);
  const allowed: readonly string[] = updatingTerms(d);
  const stray = Object.entries(coefficients).find(([name, value]) => value && !allowed.includes(name));
  if (stray) {
    throw new SpoorError(
      "invalid-option",
      `${stray[0]} cannot update this ${d.name} distribution.`,
      `It takes: ${allowed.join(", ") || "none"}.`,
    );
  }
  const { sl = 0, slSquared = 0, logSl = 0, logSlSquared = 0, cosTa = 0 } = coefficients;
  if (d.name === "exponential" && logSl === 0) return { name: d.name, rate: positive(d.rate - sl, "the rate") };
  if (d.name === "exponential" || d.name === "gamma") {
    const [shape, rate] = d.name === "gamma" ? [d.shape, 1 / d.scale] : [1, d.rate];
    return { name: "gamma", shape: positive(shape + logSl, "the shape"), scale: 1 / positive(rate - sl, "1 / scale") };
  }
  if (d.name === "half-normal")
    return { name: d.name, sd: d.sd / Math.sqrt(positive(1 - 2 * d.sd ** 2 * slSquared, "the relative precision")) };
  if (d.name === "log-normal") {
    const precision = positive(1 - 2 * d.sdLog ** 2 * logSlSquared, "the relative precision");
    return {
      name: d.name,
      meanLog: (d.meanLog + d.sdLog ** 2 * logSl) / precision,
      sdLog: d.sdLog / Math.sqrt(precision),
    };
  }
  return cosTa === 0 ? d : { name: "von-mises", kappa: (d.name === "von-mises" ? d.kappa : 0) + cosTa };
}

import { cholesky, choleskyInverse, choleskySolve } from "@spoor/core";
import type { CtmmFit } from "../model/ctmm-models.js";
import { velocityVariance } from "../model/transition.js";
import { type Candidate, fromScales, toProcess, toScales, toSpread } from "./coordinates.js";
import type { Likelihood, Process } from "./likelihood.js";
import { spreadBounds } from "./maximum-likelihood.js";
import { climb, curvature } from "./newton.js";

/** An estimate with its uncertainty, and sentences on what did not go by the book. */
export interface Estimate extends Pick<CtmmFit, "dofArea" | "logSe" | "estimator"> {
  readonly process: Process;
  readonly remarks: readonly string[];
}

/** Coordinates around an estimate. The time scales are relative, not logarithms: pHREML steps on their natural scale. */
function around(candidate: Candidate, process: Process): { origin: number[]; at: (p: readonly number[]) => Process } {
  const taus = fromScales(candidate.model, process);
  return {
    origin: [...taus.map(() => 1), ...toSpread(candidate, process)],
    at: (point) =>
      toProcess(
        candidate,
        taus.map((tau, i) => tau * point[i]),
        point.slice(taus.length),
      ),
  };
}

function expand(likelihood: Likelihood, candidate: Candidate, process: Process, kind: "ml" | "reml") {
  const { origin, at } = around(candidate, process);
  const { gradient, information } = curvature((point) => likelihood.at(at(point))[kind], origin);
  return { gradient, factor: cholesky(information, origin.length) };
}

/** The delta method, with the Cholesky factor of the information. */
function uncertainty(
  candidate: Candidate,
  process: Process,
  factor: Float64Array | null,
): Pick<Estimate, "dofArea" | "logSe"> {
  const { origin, at } = around(candidate, process);
  const covariance = factor && choleskyInverse(factor);
  const logSe = (quantity: (process: Process) => number): number | null => {
    if (!covariance || !(quantity(process) > 0)) return null;
    const shifted = (i: number): number => quantity(at(origin.map((value, k) => (k === i ? value + 1e-6 : value))));
    const slopes = origin.map((_, i) => Math.log(shifted(i) / quantity(at(origin))) / 1e-6);
    const n = slopes.length;
    return (
      Math.sqrt(covariance.reduce((sum, entry, k) => sum + entry * slopes[Math.floor(k / n)] * slopes[k % n], 0)) ||
      null
    );
  };
  const size = fromScales(candidate.model, process).length * (origin.length + 1);
  // Where OUF's two time scales meet, a shift of either moves only the larger, so each takes its own coordinate.
  const own = (i: number): number | null => covariance && Math.sqrt(covariance[i * (origin.length + 1)]);
  const isPair = candidate.model === "ouf";
  return {
    dofArea: covariance && 1 / covariance[size],
    logSe: {
      tauPosition: isPair ? own(0) : logSe((p) => p.tauPosition ?? 0),
      tauVelocity: isPair ? own(1) : logSe((p) => p.tauVelocity),
      speed: logSe((p) => Math.sqrt((p.sigma[0] + p.sigma[2]) * velocityVariance(p))),
      error: logSe((p) => p.error),
    },
  };
}

function restrictedSpread(likelihood: Likelihood, candidate: Candidate, taus: number[], from: Process): Process {
  const scales = toScales(candidate.model, taus);
  if (candidate.error === 0)
    return { ...scales, sigma: likelihood.bestSigma(scales, candidate.isotropic, true), error: 0 };
  const start = toSpread(candidate, from);
  const score = (spread: readonly number[]): number => likelihood.at(toProcess(candidate, taus, spread)).reml;
  return toProcess(candidate, taus, climb(score, start, spreadBounds(candidate, start)));
}

/** Gives the maximum-likelihood estimate its uncertainty, or takes it on to pHREML (Fleming et al. 2019). */
export function estimate(
  likelihood: Likelihood,
  candidate: Candidate,
  ml: Process,
  estimator: "ml" | "phreml",
): Estimate {
  const atMl = expand(likelihood, candidate, ml, "ml");
  const remarks: string[] = [];
  // Without a home range there is no mean to lose degrees of freedom to, and REML is ML.
  if (estimator === "ml" || ml.tauPosition === null) {
    if (!atMl.factor) remarks.push("The likelihood is flat at its optimum, so there are no intervals.");
    return { process: ml, estimator, remarks, ...uncertainty(candidate, ml, atMl.factor) };
  }
  let taus = fromScales(candidate.model, ml);
  const step = atMl.factor && choleskySolve(atMl.factor, expand(likelihood, candidate, ml, "reml").gradient);
  if (step && taus.every((_, i) => step[i] > -1)) taus = taus.map((tau, i) => tau * (1 + step[i]));
  else if (taus.length > 0) {
    const cause = step ? "would make a time scale negative" : "needs a definite Hessian";
    remarks.push(`The pHREML step ${cause}, and was skipped: the time scales are those of ML.`);
  }
  const process = restrictedSpread(likelihood, candidate, taus, ml);
  const { factor } = expand(likelihood, candidate, process, "reml");
  if (factor) return { process, estimator, remarks, ...uncertainty(candidate, process, factor) };
  remarks.push(
    `The REML Hessian is not definite, so ${atMl.factor ? "the intervals come from ML's" : "there are no intervals"}.`,
  );
  return { process, estimator, remarks, ...uncertainty(candidate, ml, atMl.factor) };
}

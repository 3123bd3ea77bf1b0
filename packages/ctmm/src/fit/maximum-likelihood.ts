import { quantile } from "@spoor/core";
import { type Candidate, fromScales, TIME_SCALE_COUNT, toProcess, toScales, toSpread } from "./coordinates.js";
import type { Likelihood, Process } from "./likelihood.js";
import { climb } from "./newton.js";
import type { Series } from "./series.js";

/** A fitted error below this many metres counts as none. */
export const LEAST_ERROR = 1e-3;

/** The logarithms of the time scales that are searched. Beyond them the likelihood no longer changes. */
export function timeScaleBounds({ shortest, span }: Series): [number, number] {
  return [Math.log(shortest * 1e-5), Math.log(span * 1e3)];
}

export function spreadBounds(candidate: Candidate, spread: readonly number[]): [number, number][] {
  return spread.map((value, i) => {
    if (candidate.error === "fit" && i === spread.length - 1) return [Math.log(LEAST_ERROR), 20];
    return i === 0 ? [value - 30, value + 30] : [-10, 10];
  });
}

/** Time scales from below the usual interval to the whole period, singly or in pairs. */
function ladder({ median, shortest, span }: Series, count: number): number[][] {
  const low = Math.sqrt(median * shortest) / 4;
  const rungs = Array.from({ length: 10 }, (_, k) => low * (span / low) ** (k / 9));
  if (count < 2) return count === 0 ? [[]] : rungs.map((tau) => [tau]);
  return rungs.flatMap((slow, k) => rungs.slice(0, k).map((fast) => [slow, fast]));
}

function best<T>(options: readonly T[], score: (option: T) => number): T {
  const scores = options.map(score).map((value) => (Number.isNaN(value) ? -Infinity : value));
  return options[scores.indexOf(Math.max(...scores))];
}

/** Without location error, sigma has a closed form and only the time scales are searched. */
function searchProfile(likelihood: Likelihood, candidate: Candidate, starts: readonly number[][]): Process {
  const processAt = (logs: readonly number[]): Process => {
    const scales = toScales(candidate.model, logs.map(Math.exp));
    return { ...scales, sigma: likelihood.bestSigma(scales, candidate.isotropic, false), error: 0 };
  };
  const score = (logs: readonly number[]): number => likelihood.at(processAt(logs)).ml;
  const start = best(
    starts.map((taus) => taus.map(Math.log)),
    score,
  );
  const bounds = start.map(() => timeScaleBounds(likelihood.series));
  return processAt(climb(score, start, bounds));
}

function searchAll(likelihood: Likelihood, candidate: Candidate, starts: readonly number[][]): Process {
  const { series } = likelihood;
  const count = TIME_SCALE_COUNT[candidate.model];
  const moves = series.x.subarray(1).map((x, i) => Math.hypot(x - series.x[i], series.y[i + 1] - series.y[i]));
  const errors =
    candidate.error === "fit" ? [0.05, 0.5].map((p) => Math.max(0.1, quantile(moves, p) / 2)) : [candidate.error];
  const processAt = (point: readonly number[]): Process =>
    toProcess(candidate, point.slice(0, count).map(Math.exp), point.slice(count));
  const score = (point: readonly number[]): number => likelihood.at(processAt(point)).ml;
  // The fixes' own spread ignores the time scales, and the error-free estimate takes noise for movement: try both.
  const plain = likelihood.bestSigma(toScales("iid", []), true, false);
  const overall = toScales(candidate.model, [1]).tauPosition === null ? plain.map((v) => v / series.span) : plain;
  const summits = errors.map((error) => {
    const points = starts.flatMap((taus) => {
      const scales = toScales(candidate.model, taus);
      const sigmas = [likelihood.bestSigma(scales, true, false), [overall[0], 0, overall[0]] as const];
      return sigmas.map((sigma) => [...taus.map(Math.log), ...toSpread(candidate, { ...scales, sigma, error })]);
    });
    const start = best(points, score);
    const bounds = start.slice(0, count).map(() => timeScaleBounds(series));
    return climb(score, start, [...bounds, ...spreadBounds(candidate, start.slice(count))]);
  });
  return processAt(best(summits, score));
}

/** The maximum-likelihood estimate. `hints` are the estimates of simpler models, which are further starting points. */
export function maximumLikelihood(likelihood: Likelihood, candidate: Candidate, hints: readonly Process[]): Process {
  const { series } = likelihood;
  const count = TIME_SCALE_COUNT[candidate.model];
  const search = candidate.error === 0 ? searchProfile : searchAll;
  const near = hints.flatMap((hint) => {
    const tau = hint.tauPosition ?? 0;
    if (count < 2 || tau === 0) return [];
    if (hint.tauVelocity > 0) return [fromScales("ouf", hint).map((value, i) => value * (i === 0 ? 1.3 : 1 / 1.3))];
    return [0.03, 0.3, 1].map((share) => [tau, share * Math.min(series.median, tau / 2)]);
  });
  return search(likelihood, candidate, [...ladder(series, count), ...near]);
}

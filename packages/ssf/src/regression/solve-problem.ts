import { type Notice, SpoorError } from "@spoor/core";
import type { FittedTerm, SelectionFit } from "../model/selection-model.js";
import { maximize, type Optimum } from "./maximize.js";
import type { Objective } from "./objective.js";
import type { Problem } from "./prepare-problem.js";

/** Coefficients of the scaled columns, as those of the user's own. */
export function unscaled({ scales, centres }: Objective, beta: ArrayLike<number>): number[] {
  const own = Array.from(beta, (value, j) => value / scales[j]);
  if (centres) own[0] -= own.reduce((sum, value, j) => sum + value * centres[j], 0);
  return own;
}

/** The sandwich estimator: the sum of the outer products of each cluster's influence on the estimate. */
function sandwich({ objective }: Problem, optimum: Optimum, clusters: Int32Array, count: number): Float64Array {
  const p = objective.size;
  const scores = new Float64Array(clusters.length * p);
  objective.expand(optimum.beta, undefined, scores);
  const sums = new Float64Array(count * p);
  for (let at = 0; at < scores.length; at++)
    if (!optimum.aliased.has(at % p)) sums[clusters[Math.floor(at / p)] * p + (at % p)] += scores[at];
  const covariance = new Float64Array(p * p);
  for (let c = 0; c < count; c++) {
    const influence = optimum.beta.map((_, j) =>
      optimum.beta.reduce((sum, __, k) => sum + optimum.covariance[j * p + k] * sums[c * p + k], 0),
    );
    for (let at = 0; at < p * p; at++) covariance[at] += influence[Math.floor(at / p)] * influence[at % p];
  }
  return covariance;
}

function describeTerms(
  { names, strata }: Problem,
  { aliased, separated }: Optimum,
  estimates: number[],
  covariance: number[][],
): FittedTerm[] {
  return names.map((name, j): FittedTerm => {
    const partners = aliased.get(j)?.map((k) => names[k]);
    if (partners) {
      const constant = strata
        ? "It is constant within strata, so it can only enter in an interaction."
        : "It is constant.";
      return {
        name,
        estimate: null,
        se: null,
        status: "aliased",
        reason: partners.length > 0 ? `It is collinear with ${partners.join(", ")}.` : constant,
      };
    }
    if (separated.includes(j))
      return {
        name,
        estimate: null,
        se: null,
        status: "separated",
        reason: "Separation: it tells used from available perfectly in some rows, so it has no finite estimate.",
      };
    const absorbed = [...aliased].filter(([, others]) => others.includes(j)).map(([k]) => names[k]);
    const reason =
      absorbed.length > 0 ? `It also stands for ${absorbed.join(", ")}, which was left out as collinear.` : null;
    return { name, estimate: estimates[j], se: Math.sqrt(covariance[j][j]), status: "estimated", reason };
  });
}

/** Fits a prepared problem. Terms that cannot be estimated are named; if none can, that is an error. */
export function solveProblem(problem: Problem): { fit: Omit<SelectionFit, "id" | "movement">; notices: Notice[] } {
  const { objective, clusters, strata, rows, used } = problem;
  const p = objective.size;
  const optimum = maximize(objective);
  const notices = [...problem.notices];
  const clusterCount = clusters ? clusters.reduce((most, code) => Math.max(most, code + 1), 0) : null;
  if (clusterCount === 1)
    throw new SpoorError(
      "too-few-clusters",
      "There is only one cluster, so there are no robust errors.",
      "Cluster by something finer, or not at all.",
    );
  if (clusterCount !== null && clusterCount < 20) {
    notices.push({
      code: "few-clusters",
      message: `With only ${clusterCount} clusters, robust errors tend to be too small.`,
    });
  }
  const scaled = clusters ? sandwich(problem, optimum, clusters, clusterCount as number) : optimum.covariance;
  const isOut = (j: number): boolean => optimum.aliased.has(j) || optimum.separated.includes(j);
  const half = problem.names.map((_, j) =>
    unscaled(
      objective,
      scaled
        .subarray(j * p, (j + 1) * p)
        .map((entry, k) => (optimum.aliased.has(j) || optimum.aliased.has(k) ? 0 : entry)),
    ),
  );
  const covariance = half.map((_, j) =>
    unscaled(
      objective,
      half.map((row) => row[j]),
    ).map((entry, k) => (isOut(j) || isOut(k) ? 0 : entry)),
  );
  const terms = describeTerms(problem, optimum, unscaled(objective, optimum.beta), covariance);
  const troubles = terms
    .filter(({ status }) => status !== "estimated")
    .map(({ name, reason }) => `${name} has no estimate. ${reason}`);
  if (troubles.length === p || optimum.logLik > -1e-6) {
    throw new SpoorError(
      "not-estimable",
      troubles.join(" ") || "Separation: the terms tell used from available perfectly.",
      "Change the formula, or use more data.",
    );
  }
  notices.push(...troubles.map((message) => ({ code: "not-estimable", message })));
  const parameters = p - optimum.aliased.size;
  let cases = 0;
  for (let i = 0; i < rows.length; i++) cases += used[rows[i]];
  const { logLik } = optimum;
  const sizes = { rows: rows.length, cases, strata: strata?.cases.length ?? null, clusters: clusterCount };
  return {
    fit: {
      terms,
      covariance,
      logLik,
      parameters,
      aic: 2 * parameters - 2 * logLik,
      concordance: objective.concordance(optimum.beta),
      ...sizes,
    },
    notices,
  };
}

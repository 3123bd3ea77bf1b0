import { type Cell, findMinimum, findRoot, fromRecords, type Table, variance } from "@spoor/core";
import type { SelectionModel } from "../model/selection-model.js";
import { type ConfidenceOptions, upperTail } from "./coefficients.js";

/** The probability that Student's t lies within ±`value`, for whole degrees of freedom (Abramowitz and Stegun 26.7.3). */
function withinT(value: number, freedom: number): number {
  const angle = Math.atan(value / Math.sqrt(freedom));
  let [term, sum] = [freedom % 2 ? Math.cos(angle) : 1, 0];
  for (let k = freedom % 2; k < freedom; k += 2) {
    if (k < freedom - 1) sum += term;
    term *= (Math.cos(angle) ** 2 * (k + 1)) / (k + 2);
  }
  return freedom % 2 ? (2 * (angle + Math.sin(angle) * sum)) / Math.PI : Math.sin(angle) * sum;
}

function pool(estimates: readonly number[], errors: readonly number[], tail: number): Record<string, Cell> {
  const at = (between: number) => {
    const weights = errors.map((se) => 1 / (se * se + between));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const estimate = weights.reduce((sum, weight, i) => sum + weight * estimates[i], 0) / total;
    const scatter = weights.reduce((sum, weight, i) => sum + weight * (estimates[i] - estimate) ** 2, 0);
    return {
      total,
      estimate,
      scatter,
      deviance: scatter + Math.log(total) - weights.reduce((sum, weight) => sum + Math.log(weight), 0),
    };
  };
  const unit = variance(estimates);
  const found = Math.exp(findMinimum((log) => at(unit * Math.exp(log)).deviance, -20, 4, 1e-10).x) * unit;
  const between = at(found).deviance < at(0).deviance - 1e-9 ? found : 0;
  const { total, estimate, scatter } = at(between);
  const freedom = estimates.length - 1;
  const se = Math.sqrt(Math.max(1, scatter / freedom) / total);
  const reach = findRoot((value) => withinT(value, freedom) - (2 * tail - 1), 0, 1e7) * se;
  return {
    estimate,
    se,
    low: estimate - reach,
    high: estimate + reach,
    pValue: 1 - withinT(Math.abs(estimate / se), freedom),
    betweenVariance: between,
  };
}

/**
 * The population's mean coefficient for each term, from a random-effects model of the animals' estimates. The variance
 * between animals is by REML. The interval is Knapp and Hartung's (2003), on t, and never narrower than the plain one.
 */
export function populationMean(model: SelectionModel, options: ConfidenceOptions = {}): Table {
  const tail = upperTail(options);
  const rows = (model.fits[0]?.terms ?? []).map(({ name }, j) => {
    const own = model.fits.map(({ terms }) => terms[j]).filter(({ se, reason }) => se !== null && reason === null);
    const row = { term: name, animals: own.length };
    if (own.length < 2) return { ...row, reason: "Fewer than two animals have an estimate." };
    const reason =
      own.length < model.fits.length
        ? `${model.fits.length - own.length} animals have no clean estimate, and were left out.`
        : null;
    return {
      ...row,
      ...pool(
        own.map(({ estimate }) => estimate as number),
        own.map(({ se }) => se as number),
        tail,
      ),
      reason,
    };
  });
  return fromRecords(rows, {
    columns: ["term", "estimate", "se", "low", "high", "pValue", "betweenVariance", "animals", "reason"],
    notices: model.notices,
  });
}

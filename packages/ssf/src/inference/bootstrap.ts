import { checkpoint, createRandom, isSpoorError, type ProgressOptions, SpoorError, type Table } from "@spoor/core";
import { fitGroups, recipeOf } from "../model/fit-models.js";
import type { SelectionFit, SelectionModel } from "../model/selection-model.js";
import { maximize } from "../regression/maximize.js";
import { type Problem, prepareProblem } from "../regression/prepare-problem.js";
import { unscaled } from "../regression/solve-problem.js";

/** A fit's share of some data, coded as the model codes it. */
export function problemOf(model: SelectionModel, fit: SelectionFit, data: Table): { problem: Problem; table: Table } {
  const table = fitGroups(data, model.pooled).get(fit.id);
  if (!table)
    throw new SpoorError("unknown-animal", `The data have no rows of "${fit.id}".`, "Name an animal that both have.");
  return { problem: prepareProblem(table, recipeOf(model, data, model)), table };
}

/** The coefficients of fits to clusters (or strata, or rows) drawn with replacement. A term with no estimate is NaN. */
export function bootstrap(
  model: SelectionModel,
  fit: SelectionFit,
  data: Table,
  replicates: number,
  seed: number,
  options: ProgressOptions,
): number[][] {
  const { objective, clusters, rows } = problemOf(model, fit, data).problem;
  if (rows.length !== fit.rows) {
    throw new SpoorError(
      "different-data",
      `The data have ${rows.length} usable rows, and the fit had ${fit.rows}.`,
      "Give the data that the model was fitted to.",
    );
  }
  const count = fit.clusters ?? objective.unitRows.length;
  return Array.from({ length: replicates }, (_, replicate) => {
    checkpoint(options, replicate, replicates);
    const random = createRandom(seed, "bootstrap", fit.id, replicate);
    const drawn = new Float64Array(count);
    for (let k = 0; k < count; k++) drawn[random.integer(count)]++;
    try {
      const { beta, aliased, separated } = maximize(
        objective,
        clusters ? Float64Array.from(clusters, (code) => drawn[code]) : drawn,
      );
      const isLost = (j: number): boolean =>
        separated.includes(j) || (aliased.has(j) && fit.terms[j].status !== "aliased");
      return unscaled(objective, beta).map((value, j) => (isLost(j) ? Number.NaN : value));
    } catch (error) {
      if (!isSpoorError(error)) throw error;
      return fit.terms.map(() => Number.NaN);
    }
  });
}

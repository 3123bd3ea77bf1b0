import {
  type Crs,
  checkNumber,
  checkpoint,
  getNumbers,
  isSpoorError,
  mergeNotices,
  type Notice,
  type ProgressOptions,
  parseExpression,
  quantile,
  SpoorError,
  splitAnimals,
  type Table,
} from "@spoor/core";
import type { RandomSteps } from "../availability/random-steps.js";
import { learnEncoding } from "../formula/encoding.js";
import { parseFormula } from "../formula/parse-formula.js";
import { prepareProblem, type Recipe } from "../regression/prepare-problem.js";
import { solveProblem } from "../regression/solve-problem.js";
import type { Movement, SelectionFit, SelectionModel } from "./selection-model.js";

/** Options of `fitSsf`. */
export interface FitSsfOptions extends ProgressOptions {
  /** One fit to all animals, not one each. Add `cluster(id)` to the formula for errors that allow for their differences. */
  readonly pooled?: boolean;
}

/** Options of `fitRsf`. */
export interface FitRsfOptions extends FitSsfOptions {
  /** A column of weights. */
  readonly weights?: string;
  /** The weight of each available point; 1 by default. A large one gives the point-process fit (Fithian and Hastie 2013). */
  readonly availableWeight?: number;
}

type Specification = Pick<SelectionModel, "method" | "formula" | "pooled" | "weights" | "availableWeight">;

/** The regression that a model stands for, with the response `case` and the strata `stratum` unless it names others. */
export function recipeOf(model: Specification, table: Table, encoding?: Recipe["encoding"]): Recipe {
  const parsed = parseFormula(model.formula);
  const isConditional = model.method !== "rsf";
  if (!isConditional && parsed.strata.length > 0)
    throw new SpoorError("invalid-formula", "A resource selection function has no strata.", "Use clogit or ssf.");
  if (isConditional && parsed.strata.length === 0 && !table.columns.has("stratum")) {
    throw new SpoorError(
      "invalid-formula",
      "The formula names no strata, and there is no column stratum.",
      "Add strata(COLUMN) to it.",
    );
  }
  const own = parsed.strata.length > 0 ? parsed.strata : [parseExpression("stratum")];
  // Each animal's random steps count their strata from 1.
  const isRandomSteps =
    ["id", "x1", "y1", "stratum"].every((name) => table.columns.has(name)) && own[0].text === "stratum";
  const strata = model.pooled && isRandomSteps ? [parseExpression("id"), ...own] : own;
  const formula = {
    ...parsed,
    response: parsed.response ?? parseExpression("case"),
    strata: isConditional ? strata : [],
  };
  return {
    formula,
    encoding: encoding ?? learnEncoding(table, formula),
    isConditional,
    weights: model.weights,
    availableWeight: model.availableWeight,
  };
}

/** The rows of each fit, by its id. */
export function fitGroups(table: Table, pooled: boolean): Map<string, Table> {
  return pooled ? new Map([["all", table]]) : splitAnimals(table);
}

function movementOf(table: Table, id: string, pooled: boolean): Movement | null {
  const all = (table as Partial<RandomSteps>).distributions ?? [];
  const isShared = all.every(({ sl, ta }) => JSON.stringify([sl, ta]) === JSON.stringify([all[0].sl, all[0].ta]));
  const own = pooled ? (isShared ? all[0] : undefined) : all.find((entry) => entry.id === id);
  if (!own || !["x1", "y1", "case"].every((name) => table.columns.has(name))) return null;
  const start = { x: getNumbers(table, "x1")[0], y: getNumbers(table, "y1")[0], t: null };
  if (!table.columns.has("t1") || !table.columns.has("t2")) return { sl: own.sl, ta: own.ta, interval: null, start };
  const [t1, t2, used] = ["t1", "t2", "case"].map((name) => getNumbers(table, name));
  const spans: number[] = [];
  for (let row = 0; row < used.length; row++) if (used[row] === 1) spans.push((t2[row] - t1[row]) / 1000);
  return {
    sl: own.sl,
    ta: own.ta,
    interval: Math.round(quantile(spans, 0.5)) || quantile(spans, 0.5),
    start: { ...start, t: t1[0] },
  };
}

const MISTAKES = new Set([
  "invalid-option",
  "invalid-formula",
  "invalid-expression",
  "unknown-term",
  "not-numeric",
  "too-large",
  "unknown-column",
]);

function fitModels(table: Table, specification: Specification, options: ProgressOptions): SelectionModel {
  const recipe = recipeOf(specification, table);
  const { crs = null, failures: earlier = [] } = table as { crs?: Crs | null; failures?: SelectionModel["failures"] };
  const groups = [...fitGroups(table, specification.pooled)];
  const fits: SelectionFit[] = [];
  const failures = [...earlier];
  const notices: Notice[] = [...table.notices];
  for (const [done, [id, rows]] of groups.entries()) {
    checkpoint(options, done, groups.length);
    const named = (notice: Notice): Notice =>
      specification.pooled ? notice : { ...notice, message: `${id}: ${notice.message}`, animal: id };
    try {
      const solved = solveProblem(prepareProblem(rows, recipe));
      fits.push({ id, ...solved.fit, movement: movementOf(rows, id, specification.pooled) });
      notices.push(...solved.notices.map(named));
    } catch (error) {
      if (!isSpoorError(error) || MISTAKES.has(error.code) || groups.length + earlier.length === 1) throw error;
      failures.push({ id, reason: error.message });
      notices.push(named({ code: "animal-skipped", message: error.message }));
    }
  }
  if (fits.length === 0) {
    const reasons = failures.slice(0, 5).map(({ id, reason }) => `${id}: ${reason}`);
    throw new SpoorError(
      "no-fit",
      "No animal could be fitted.",
      reasons.join(" ") || "There are no steps; check the rate and tolerance.",
    );
  }
  checkpoint(options, 1, 1);
  return {
    kind: "model",
    format: "spoor-ssf",
    formatVersion: 1,
    ...specification,
    ...recipe.encoding,
    crs,
    fits,
    failures,
    notices: mergeNotices(notices),
  };
}

const UNWEIGHTED = { weights: null, availableWeight: 1 };

/**
 * Conditional logistic regression on the exact likelihood, as one fit to a whole table. Formulas take transforms
 * (`log(sl)`), powers (`I(x^2)`), interactions (`a:b`, `a * b`), categories (text columns, `factor(x, "baseline")`),
 * `scale(x)`, `strata(g)` and `cluster(g)`. Rows with a missing value leave the fit, and are counted.
 *
 * @example
 * coefficients(fitClogit(table, "case ~ cover + log(sl) + strata(stratum)"));
 */
export function fitClogit(table: Table, formula: string, options: ProgressOptions = {}): SelectionModel {
  return fitModels(table, { method: "clogit", formula, pooled: true, ...UNWEIGHTED }, options);
}

/**
 * A step-selection function for each animal of `randomSteps`, with the formulas of `fitClogit`. With terms in `sl` and
 * `ta` it is an integrated one (Avgar et al. 2016). Category levels and scaling are shared, so the fits compare.
 *
 * @example
 * fitSsf(choices, "forest + sl + log(sl) + cos(ta)");
 */
export function fitSsf(steps: Table, formula: string, options: FitSsfOptions = {}): SelectionModel {
  return fitModels(steps, { method: "ssf", formula, pooled: options.pooled ?? false, ...UNWEIGHTED }, options);
}

/** A resource selection function: logistic regression of used against available points, for each animal if there is an `id`. */
export function fitRsf(points: Table, formula: string, options: FitRsfOptions = {}): SelectionModel {
  const availableWeight = checkNumber("availableWeight", options.availableWeight ?? 1, { above: 0 });
  const pooled = options.pooled ?? !points.columns.has("id");
  return fitModels(
    points,
    { method: "rsf", formula, pooled, weights: options.weights ?? null, availableWeight },
    options,
  );
}

import { type Crs, type ModelDocument, SpoorError } from "@spoor/core";
import type { TentativeDistributions } from "../availability/random-steps.js";
import { makeDistribution } from "../distributions/distribution.js";
import { type DesignColumn, designColumns } from "../formula/design.js";
import type { Encoding } from "../formula/encoding.js";
import { parseFormula } from "../formula/parse-formula.js";

/** One coefficient. An "aliased" term was left out of the fit; a "separated" one has no finite estimate. */
export interface FittedTerm {
  readonly name: string;
  readonly estimate: number | null;
  readonly se: number | null;
  readonly status: "estimated" | "aliased" | "separated";
  readonly reason: string | null;
}

/** What a step-selection fit keeps for simulation. */
export interface Movement extends TentativeDistributions {
  /** The seconds that a step takes. Null for a track without times. */
  readonly interval: number | null;
  /** The start of the first observed step, in the model's CRS and UTC milliseconds. */
  readonly start: { readonly x: number; readonly y: number; readonly t: number | null } | null;
}

/** The fit of one animal, or of all of them together. What a hand-written model lacks is null. */
export interface SelectionFit {
  readonly id: string;
  readonly terms: readonly FittedTerm[];
  /** Of the estimates, in the order of `terms`, with 0 for a term that has none. Cluster-robust if there are `clusters`. */
  readonly covariance: readonly (readonly number[])[] | null;
  readonly logLik: number | null;
  readonly parameters: number;
  readonly aic: number | null;
  /** The share of pairs of a used and an available row (within a stratum) that the model ranks rightly. */
  readonly concordance: number | null;
  readonly rows: number;
  readonly cases: number;
  readonly strata: number | null;
  readonly clusters: number | null;
  readonly movement: Movement | null;
}

/** A selection model with all that prediction and simulation need. It is plain JSON, and saves as it is. */
export interface SelectionModel extends ModelDocument, Encoding {
  readonly format: "spoor-ssf";
  readonly formatVersion: 1;
  /** "ssf" and "clogit" are conditional logistic regressions, and "rsf" is a plain one. */
  readonly method: "ssf" | "clogit" | "rsf";
  readonly formula: string;
  /** Whether there is one fit, named "all", and not one for each animal. */
  readonly pooled: boolean;
  readonly weights: string | null;
  readonly availableWeight: number;
  readonly crs: Crs | null;
  readonly fits: readonly SelectionFit[];
  /** The animals that have no fit. */
  readonly failures: readonly { readonly id: string; readonly reason: string }[];
}

/** A model's design columns, in the order of its terms. The intercept is a product of no parts. */
export function modelColumns(
  model: Pick<SelectionModel, "formula" | "method" | "categories" | "scaling">,
): DesignColumn[] {
  const formula = parseFormula(model.formula);
  const hasIntercept = model.method === "rsf" && formula.hasIntercept;
  const columns = designColumns(formula, model, model.method !== "rsf" || hasIntercept);
  return hasIntercept ? [{ name: "(Intercept)", variables: [], parts: [] }, ...columns] : columns;
}

function isWhole(fit: SelectionFit, names: readonly string[]): boolean {
  if (typeof fit?.id !== "string" || fit.terms?.length !== names.length) return false;
  if (fit.movement) for (const distribution of [fit.movement.sl, fit.movement.ta]) makeDistribution(distribution);
  const isSquare = (rows: readonly (readonly number[])[]): boolean =>
    rows.length === names.length && rows.every((row) => row?.length === names.length && row.every(Number.isFinite));
  const isTerm = (term: FittedTerm, j: number): boolean =>
    term?.name === names[j] && (term.status !== "estimated" || Number.isFinite(term.estimate));
  return fit.terms.every(isTerm) && (!fit.covariance || isSquare(fit.covariance));
}

/** Checks a document, such as a saved file's parsed JSON, and returns it as a selection model. */
export function asSelectionModel(document: ModelDocument): SelectionModel {
  if (document?.format !== "spoor-ssf") {
    const cause = `The model's format is "${document?.format}", not "spoor-ssf".`;
    throw new SpoorError("invalid-model", cause, "Give a selection model (spoor ssf --out model.json).");
  }
  if (document.formatVersion !== 1) {
    throw new SpoorError(
      "invalid-model",
      `The model has format version ${document.formatVersion}, and this release reads version 1.`,
      "Update Spoor.",
    );
  }
  const model = document as SelectionModel;
  const hasParts =
    typeof model.formula === "string" &&
    [model.fits, model.failures, model.categories, model.scaling].every(Array.isArray);
  const names = hasParts ? modelColumns(model).map(({ name }) => name) : [];
  if (!hasParts || !model.fits.every((fit) => isWhole(fit, names))) {
    throw new SpoorError(
      "invalid-model",
      "The model has missing parts, or terms that are not those of its formula.",
      "Fit and save it again.",
    );
  }
  // JSON has no NaN, which is the unit of lon/lat.
  const crs = model.crs?.isLonLat ? { ...model.crs, metresPerUnit: Number.NaN } : (model.crs ?? null);
  return { ...model, crs, notices: model.notices ?? [] };
}

/** The fit of the named animal, or all fits if none is named. Having none is an error that says why. */
export function selectionFitsOf(model: SelectionModel, animal?: string): readonly SelectionFit[] {
  const fits = model.fits.filter(({ id }) => animal === undefined || id === animal);
  if (fits.length > 0) return fits;
  const failure = model.failures.find(({ id }) => animal === undefined || id === animal);
  const cure = failure?.reason ?? `It has: ${model.fits.map(({ id }) => id).join(", ")}.`;
  throw new SpoorError("no-fit", `The model has no fit${animal === undefined ? "" : ` for "${animal}"`}.`, cure);
}

import { type Crs, checkNumber, type Duration, parseDuration, SpoorError } from "@spoor/core";
import { type Distribution, makeDistribution } from "../distributions/distribution.js";
import { parseFormula, termKey } from "../formula/parse-formula.js";
import { type FittedTerm, modelColumns, type SelectionModel } from "./selection-model.js";

/** Options of `makeSsfModel`. */
export interface MakeSsfModelOptions {
  /** The distribution of step lengths that the coefficients modify. */
  readonly sl: Distribution;
  /** That of turns; uniform by default. */
  readonly ta?: Distribution;
  /** The time that a step takes; an hour by default. */
  readonly rate?: Duration;
  /** That of the simulated paths. By default the first covariate's. */
  readonly crs?: Crs | null;
}

/**
 * A hand-written step-selection model, from a coefficient for each term. Write a category as `I(cover == "wet")`.
 *
 * @example
 * makeSsfModel({ forest: 1, "forest_start:sl": -0.002 }, { sl: { name: "gamma", shape: 2, scale: 100 } });
 */
export function makeSsfModel(
  coefficients: Readonly<Record<string, number>>,
  options: MakeSsfModelOptions,
): SelectionModel {
  const values = new Map<string, number>();
  for (const [text, value] of Object.entries(coefficients)) {
    const { terms } = parseFormula(text);
    if (terms.length > 1 || values.has(termKey(terms[0])) || /\b(scale|factor)\s*\(/.test(text)) {
      throw new SpoorError(
        "invalid-formula",
        `"${text}" is not one new term of plain numbers.`,
        "Give each term once, join factors with a colon, and write out any scaling.",
      );
    }
    values.set(termKey(terms[0]), checkNumber(`The coefficient of ${text}`, value));
  }
  if (values.size === 0)
    throw new SpoorError("invalid-formula", "The model has no coefficients.", "Give at least one, which may be 0.");
  const base = { method: "ssf", formula: Object.keys(coefficients).join(" + "), categories: [], scaling: [] } as const;
  const keys = parseFormula(base.formula).terms.map(termKey);
  const terms = modelColumns(base).map(
    ({ name }, j): FittedTerm => ({
      name,
      estimate: values.get(keys[j]) as number,
      se: null,
      status: "estimated",
      reason: null,
    }),
  );
  const movement = {
    sl: makeDistribution(options.sl),
    ta: makeDistribution(options.ta ?? { name: "uniform", min: -Math.PI, max: Math.PI }),
    interval: checkNumber("rate", parseDuration(options.rate ?? "1h", "rate"), { above: 0 }),
    start: null,
  };
  const unfitted = {
    covariance: null,
    logLik: null,
    aic: null,
    concordance: null,
    rows: 0,
    cases: 0,
    strata: null,
    clusters: null,
  };
  return {
    kind: "model",
    format: "spoor-ssf",
    formatVersion: 1,
    ...base,
    pooled: false,
    weights: null,
    availableWeight: 1,
    crs: options.crs ?? null,
    fits: [{ id: "simulated", terms, parameters: terms.length, ...unfitted, movement }],
    failures: [],
    notices: [],
  };
}

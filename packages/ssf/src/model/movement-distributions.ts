import { type Cell, fromRecords, isSpoorError, makeTable, type Notice, SpoorError, type Table } from "@spoor/core";
import type { TentativeDistributions } from "../availability/random-steps.js";
import { type Distribution, distributionQuantile } from "../distributions/distribution.js";
import { type MovementCoefficients, updateDistribution, updatingTerms } from "../distributions/update-distribution.js";
import { createPredictor } from "./predictor.js";
import { type SelectionFit, type SelectionModel, selectionFitsOf } from "./selection-model.js";

/** Options of `updateMovement` and `movementTable`. */
export interface MovementOptions {
  /** The value of each variable that interacts with `sl` or `ta`, such as `{ tod: "night" }`. */
  readonly at?: Readonly<Record<string, number | string>>;
  /** Only this animal's fit. */
  readonly animal?: string;
}

const SHAPES: Readonly<Record<keyof MovementCoefficients, (value: number) => number>> = {
  sl: (value) => value,
  slSquared: (value) => value * value,
  logSl: Math.log,
  logSlSquared: (value) => Math.log(value) ** 2,
  cosTa: Math.cos,
};

/** Reads the coefficients off the predictor's own curve, so that any spelling, scaling or interaction gives the right ones. */
function updateOne(
  model: SelectionModel,
  fit: SelectionFit,
  name: "sl" | "ta",
  at: NonNullable<MovementOptions["at"]>,
): Distribution {
  const tentative = (fit.movement as TentativeDistributions)[name];
  const predictor = createPredictor(model, fit, { keep: (variables) => variables.includes(name) });
  if (predictor.variables.length === 0) return tentative;
  const others = predictor.variables.filter((variable) => variable !== name);
  const absent = others.filter((variable) => !Object.hasOwn(at, variable));
  if (absent.length > 0)
    throw new SpoorError(
      "missing-option",
      `The distribution of ${name} depends on ${absent.join(", ")}.`,
      "Give a value for each with the option at.",
    );
  const probes =
    name === "ta"
      ? [0.3, 2.5, -1, 1.7, -2.9]
      : [0.5, 0.1, 0.9, 0.3, 0.99].map((p) => distributionQuantile(tentative, p));
  const curve = predictor.evaluate(
    makeTable(new Map([...others.map((key): [string, Cell[]] => [key, probes.map(() => at[key])]), [name, probes]])),
  );
  if (curve.some(Number.isNaN))
    throw new SpoorError(
      "invalid-option",
      "A value of at is not one that the model knows.",
      "Check the spelling of its categories.",
    );
  const terms = updatingTerms(tentative);
  const rise = (term: number, k: number): number =>
    terms[term] ? SHAPES[terms[term]](probes[k]) - SHAPES[terms[term]](probes[0]) : 0;
  const [u, v] = [curve[1] - curve[0], curve[2] - curve[0]];
  const determinant = rise(0, 1) * rise(1, 2) - rise(1, 1) * rise(0, 2);
  const solved =
    terms.length === 2
      ? [(u * rise(1, 2) - v * rise(1, 1)) / determinant, (v * rise(0, 1) - u * rise(0, 2)) / determinant]
      : [u / rise(0, 1) || 0, 0];
  const size = 1e-9 * Math.max(...curve.map(Math.abs));
  if (
    !probes.every((_, k) => Math.abs(curve[k] - curve[0] - solved[0] * rise(0, k) - solved[1] * rise(1, k)) <= size)
  ) {
    throw new SpoorError(
      "no-closed-form",
      `The terms in ${name} do not keep the ${tentative.name} distribution in its family.`,
      `It takes: ${terms.join(", ") || "none"}.`,
    );
  }
  return updateDistribution(
    tentative,
    Object.fromEntries(terms.map((term, j) => [term, Math.abs(solved[j] * rise(j, 1)) > size ? solved[j] : 0])),
  );
}

function checkMovement(fit: SelectionFit): TentativeDistributions {
  if (fit.movement) return fit.movement;
  const cure = "Fit it to the result of randomSteps, one animal at a time or with one given pair of distributions.";
  throw new SpoorError("no-movement-model", "The model holds no distributions of step length and turn.", cure);
}

/** Each fit's distributions of step length and turn, free of habitat selection: the tentative ones, updated. */
export function updateMovement(
  model: SelectionModel,
  options: MovementOptions = {},
): (TentativeDistributions & { readonly id: string })[] {
  return selectionFitsOf(model, options.animal).map((fit) => {
    checkMovement(fit);
    return {
      id: fit.id,
      sl: updateOne(model, fit, "sl", options.at ?? {}),
      ta: updateOne(model, fit, "ta", options.at ?? {}),
    };
  });
}

/** The parameters of each fit's distributions, `tentative` and `updated`. Where there is no update, `reason` says why. */
export function movementTable(model: SelectionModel, options: MovementOptions = {}): Table {
  const notices: Notice[] = [];
  const rows = selectionFitsOf(model, options.animal).flatMap((fit) =>
    (["sl", "ta"] as const).flatMap((variable) => {
      const rowsOf = (stage: string, { name, ...parameters }: Distribution): Record<string, Cell>[] =>
        Object.entries(parameters).map(([parameter, value]) => ({
          id: fit.id,
          variable,
          stage,
          distribution: name,
          parameter,
          value,
        }));
      const tentative = rowsOf("tentative", checkMovement(fit)[variable]);
      try {
        return [...tentative, ...rowsOf("updated", updateOne(model, fit, variable, options.at ?? {}))];
      } catch (error) {
        if (!isSpoorError(error) || error.code === "invalid-option") throw error;
        if (error.code === "invalid-update")
          notices.push({ code: error.code, message: `${fit.id}: ${error.message}`, animal: fit.id });
        return [...tentative, { id: fit.id, variable, stage: "updated", reason: error.message }];
      }
    }),
  );
  return fromRecords(rows, {
    columns: ["id", "variable", "stage", "distribution", "parameter", "value", "reason"],
    notices,
  });
}

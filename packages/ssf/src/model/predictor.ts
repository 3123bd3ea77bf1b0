import { expressionConstant, SpoorError, type Table } from "@spoor/core";
import { type DesignColumn, evaluateDesign } from "../formula/design.js";
import { modelColumns, type SelectionFit, type SelectionModel } from "./selection-model.js";

/** Design columns over a table, with the intercept's as zeros: selection is relative. */
export function designWithoutIntercept(table: Table, columns: readonly DesignColumn[]): Float64Array[] {
  const values = evaluateDesign(
    table,
    columns.filter(({ parts }) => parts.length > 0),
  );
  return values.length < columns.length ? [new Float64Array(table.rowCount), ...values] : values;
}

export function separationError(fit: SelectionFit, j: number): SpoorError {
  const cause = `${fit.id}: ${fit.terms[j].name} has no finite estimate (separation), so the model cannot predict with it.`;
  return new SpoorError("not-estimable", cause, "Merge rare categories or drop the term, and fit again.");
}

/** A fit's linear predictor, or a part of it, ready to be evaluated many times. */
export interface Predictor {
  /** The columns that it reads. */
  readonly variables: readonly string[];
  /** Its value in each row. NaN where a value is missing or a category unknown to the model. */
  evaluate(table: Table): Float64Array;
}

/** The sum of those of a fit's terms whose variables pass `keep` (all by default), without the intercept. */
export function createPredictor(
  model: SelectionModel,
  fit: SelectionFit,
  options: { readonly keep?: (variables: readonly string[]) => boolean } = {},
): Predictor {
  const variablesOf = (column: DesignColumn): string[] =>
    column.variables.filter((name) => expressionConstant(name) === undefined);
  const chosen = [...modelColumns(model).entries()].filter(
    ([j, column]) =>
      column.parts.length > 0 && fit.terms[j].status !== "aliased" && (options.keep?.(variablesOf(column)) ?? true),
  );
  for (const [j] of chosen) if (fit.terms[j].status === "separated") throw separationError(fit, j);
  const columns = chosen.map(([, column]) => column);
  const estimates = chosen.map(([j]) => fit.terms[j].estimate as number);
  return {
    variables: [...new Set(columns.flatMap(variablesOf))],
    evaluate(table) {
      const sum = new Float64Array(table.rowCount);
      for (const [j, values] of evaluateDesign(table, columns, "missing").entries()) {
        const estimate = estimates[j];
        for (let row = 0; row < sum.length; row++) sum[row] += estimate * values[row];
      }
      return sum;
    },
  };
}

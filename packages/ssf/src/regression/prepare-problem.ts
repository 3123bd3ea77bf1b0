import {
  type Expression,
  evaluateExpression,
  getCategories,
  getNumbers,
  groupRows,
  makeTable,
  type Notice,
  SpoorError,
  type Table,
  withColumns,
} from "@spoor/core";
import { raiseZeros } from "../distributions/fit-distribution.js";
import { designColumns, evaluateDesign } from "../formula/design.js";
import { categoriesOf, checkVariables, type Encoding } from "../formula/encoding.js";
import { type Formula, factorKey, termVariables } from "../formula/parse-formula.js";
import { conditionalLogit, groupStrata, type Strata } from "./conditional-logit.js";
import { logistic } from "./logistic.js";
import type { Objective } from "./objective.js";

export const INTERCEPT = "(Intercept)";

/** How a table becomes a regression. */
export interface Recipe {
  readonly formula: Formula & { readonly response: Expression };
  readonly encoding: Encoding;
  readonly isConditional: boolean;
  readonly weights: string | null;
  readonly availableWeight: number;
}

/** A table's usable rows as a likelihood. */
export interface Problem {
  readonly names: readonly string[];
  readonly design: readonly Float64Array[];
  readonly used: Float64Array;
  readonly rows: Int32Array;
  readonly strata: Strata | null;
  readonly objective: Objective;
  /** The cluster of each of the objective's units, from 0 up. */
  readonly clusters: Int32Array | null;
  readonly notices: readonly Notice[];
}

/** Equal values get one code. Strata come in runs, so a lookup is needed only where the value changes. */
function codesOf(table: Table, nodes: readonly Expression[]): { codes: Int32Array; count: number } {
  const codes = new Int32Array(table.rowCount);
  const [node] = nodes;
  if (nodes.length === 1) {
    const column = node.type === "name" ? table.columns.get(node.name) : undefined;
    const keys = column?.type === "number" ? column.values : categoriesOf(table, node).codes;
    const seen = new Map<number, number>();
    for (let row = 0; row < codes.length; row++) {
      const key = keys[row];
      if (row > 0 && key === keys[row - 1]) codes[row] = codes[row - 1];
      else if (Number.isNaN(key) || (column?.type !== "number" && key < 0)) codes[row] = -1;
      else codes[row] = seen.get(key) ?? (seen.set(key, seen.size).get(key) as number);
    }
    return { codes, count: seen.size };
  }
  const keys = makeTable(new Map(nodes.map((entry, k) => [`${k}`, categoriesOf(table, entry)])));
  const groups = groupRows(keys, [...keys.columns.keys()]).filter(({ key }) => !key.includes(null));
  codes.fill(-1);
  for (const [code, { rows }] of groups.entries()) for (const row of rows) codes[row] = code;
  return { codes, count: groups.length };
}

function responseOf(table: Table, node: Expression): Float64Array {
  const type = node.type === "name" ? table.columns.get(node.name)?.type : undefined;
  const text = type === "category" || type === "text" ? getCategories(table, factorKey(node)) : null;
  const flags = text?.levels.map((level) => ["false", "true", "0", "1"].indexOf(level.toLowerCase()) % 2);
  const used =
    text && flags
      ? Float64Array.from(text.codes, (code) => flags[code] ?? Number.NaN)
      : evaluateExpression(table, node);
  for (let row = 0; row < used.length; row++) {
    if (used[row] === 0 || used[row] === 1 || Number.isNaN(used[row])) continue;
    throw new SpoorError(
      "invalid-formula",
      `${node.text} has values other than 0 and 1.`,
      "Mark what was used with 1 or TRUE, and what was available with 0 or FALSE.",
    );
  }
  return used;
}

/** Marks a column's missing rows with −1, and counts them. */
function markMissing(values: Float64Array, name: string, codes: Int32Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    if (values[row] - values[row] === 0) continue;
    if (!Number.isNaN(values[row])) {
      throw new SpoorError(
        "invalid-formula",
        `${name} is infinite in some rows.`,
        "A logarithm of 0 does that: add a constant, as in log(x + 1).",
      );
    }
    codes[row] = -1;
    count++;
  }
  return count;
}

function weightsOf(table: Table, { weights, availableWeight }: Recipe, used: Float64Array): Float64Array | null {
  if (weights === null && availableWeight === 1) return null;
  const given = weights === null ? null : getNumbers(table, weights);
  if (given?.some((weight) => weight < 0))
    throw new SpoorError("invalid-option", `Column "${weights}" has negative weights.`, "Give weights of 0 or more.");
  return used.map((flag, row) => (given ? given[row] : 1) * (flag === 1 ? 1 : availableWeight));
}

export function prepareProblem(given: Table, recipe: Recipe): Problem {
  const { formula, isConditional } = recipe;
  checkVariables(
    given,
    termVariables([
      formula.response,
      ...formula.strata,
      ...(formula.cluster ? [formula.cluster] : []),
      ...formula.terms.flat(),
    ]),
  );
  const hasLogLength = formula.terms.flat().some((factor) => /log(2|10)?\(sl\)/.test(factorKey(factor)));
  const raised = hasLogLength ? raiseZeros(getNumbers(given, "sl")) : null;
  const table = raised ? withColumns(given, { sl: raised.values }) : given;
  const notices: Notice[] = [...(raised?.notices ?? [])];
  const hasIntercept = !isConditional && formula.hasIntercept;
  const columns = designColumns(formula, recipe.encoding, isConditional || hasIntercept);
  const names = [...(hasIntercept ? [INTERCEPT] : []), ...columns.map(({ name }) => name)];
  const design = [
    ...(hasIntercept ? [new Float64Array(table.rowCount).fill(1)] : []),
    ...evaluateDesign(table, columns),
  ];
  const used = responseOf(table, formula.response);
  const weights = weightsOf(table, recipe, used);
  const { codes, count } = isConditional
    ? codesOf(table, formula.strata)
    : { codes: new Int32Array(table.rowCount), count: 1 };
  const groups = formula.cluster && codesOf(table, [formula.cluster]).codes;
  if (groups) for (let row = 0; row < codes.length; row++) if (groups[row] < 0) codes[row] = -1;
  const labels = [...names, formula.response.text, "the weights"];
  const gaps = [...design, used, ...(weights ? [weights] : [])].flatMap((values, j) =>
    markMissing(values, labels[j], codes) > 0 ? labels[j] : [],
  );
  let missing = 0;
  for (let row = 0; row < codes.length; row++) missing += codes[row] >>> 31;
  const where = gaps.length > 0 ? ` (in ${gaps.slice(0, 5).join(", ")})` : "";
  if (missing > 0)
    notices.push({
      code: "missing-values",
      message: `${missing} of ${codes.length} rows have a missing value${where}, and left the fit.`,
      count: missing,
    });
  const strata = isConditional ? groupStrata(codes, count, used) : null;
  const rows = strata?.rows ?? codes.map((_, row) => row).filter((row) => codes[row] === 0);
  if (strata && strata.dropped > 0) {
    notices.push({
      code: "unusable-strata",
      message: `${strata.dropped} strata lack a usable case or control, and left the fit.`,
      count: strata.dropped,
    });
  }
  if (!rows.some((row) => used[row] === 1) || !rows.some((row) => used[row] === 0)) {
    throw new SpoorError(
      "no-data",
      `No used and available rows remain to compare${where && `, as values are missing${where}`}.`,
      "Check that the maps cover the track.",
    );
  }
  const objective = strata ? conditionalLogit(design, strata) : logistic(design, rows, used, weights, hasIntercept);
  const units = groups && objective.unitRows.map((row) => groups[row]);
  if (
    groups &&
    strata?.cases.some((_, s) =>
      rows.subarray(strata.starts[s], strata.starts[s + 1]).some((row) => groups[row] !== units?.[s]),
    )
  ) {
    throw new SpoorError(
      "invalid-formula",
      "A stratum lies in more than one cluster.",
      "Cluster by something that whole strata share, such as burst or id.",
    );
  }
  const present = new Map([...new Set(units)].map((code, k) => [code, k]));
  return {
    names,
    design,
    used,
    rows,
    strata,
    objective,
    clusters: units?.map((code) => present.get(code) as number) ?? null,
    notices,
  };
}

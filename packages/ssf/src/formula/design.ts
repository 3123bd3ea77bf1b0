import { type Expression, evaluateExpression, SpoorError, type Table } from "@spoor/core";
import { applyScaling, categoriesOf, checkVariables, type Encoding } from "./encoding.js";
import { type Formula, factorKey, type Term, termKey, termVariables } from "./parse-formula.js";

/** A factor's numbers, or the indicator of one of its levels. */
interface Part {
  readonly key: string;
  readonly node: Expression;
  readonly levels?: readonly string[];
  readonly level?: number;
}

/** One coefficient's column: a product of parts. */
export interface DesignColumn {
  readonly name: string;
  readonly variables: readonly string[];
  readonly parts: readonly Part[];
}

const MAX_COLUMNS = 1000;

/** The columns of a formula. A category leaves out its baseline where the term without it is in the model, as in R. */
export function designColumns(formula: Formula, encoding: Encoding, hasBaseline: boolean): DesignColumn[] {
  const known = new Set(formula.terms.map(termKey));
  if (hasBaseline) known.add("");
  const partsOf = (term: Term, node: Expression): Part[] => {
    const key = factorKey(node);
    const levels = encoding.categories.find(({ factor }) => factor === key)?.levels;
    if (!levels) return [{ key, node: applyScaling(node, encoding) }];
    const first = known.has(termKey(term.filter((other) => other !== node))) && levels.length > 1 ? 1 : 0;
    if (term.length === 1) known.add("");
    return levels.map((_, level) => ({ key, node, levels, level })).slice(first);
  };
  let count = 0;
  return formula.terms.flatMap((term) => {
    const choices = term.map((node) => partsOf(term, node));
    count += choices.reduce((product, parts) => product * parts.length, 1);
    if (count > MAX_COLUMNS)
      throw new SpoorError(
        "too-large",
        `The formula has more than the limit of ${MAX_COLUMNS} coefficients.`,
        "Use fewer categories or interactions.",
      );
    const products = choices.reduce(
      (made: Part[][], parts) => parts.flatMap((part) => made.map((before) => [...before, part])),
      [[]],
    );
    const label = ({ key, levels, level = 0 }: Part): string => `${key}${levels?.[level] ?? ""}`;
    return products.map((parts) => ({ name: parts.map(label).join(":"), variables: termVariables(term), parts }));
  });
}

function indicator(table: Table, { node, levels = [], level }: Part, unknown: "refuse" | "missing"): Float64Array {
  const own = categoriesOf(table, node);
  const places = own.levels.map((name) => levels.indexOf(name));
  const values = new Float64Array(table.rowCount);
  for (let row = 0; row < values.length; row++) {
    const code = own.codes[row];
    if (code >= 0 && places[code] < 0 && unknown === "refuse") {
      throw new SpoorError(
        "unknown-level",
        `The model knows no category "${own.levels[code]}" of ${node.text}.`,
        `It knows: ${levels.join(", ")}.`,
      );
    }
    values[row] = code < 0 || places[code] < 0 ? Number.NaN : places[code] === level ? 1 : 0;
  }
  return values;
}

/** The values of design columns in a table's rows. An array may be the table's own: do not change it. */
export function evaluateDesign(
  table: Table,
  columns: readonly DesignColumn[],
  unknown: "refuse" | "missing" = "refuse",
): Float64Array[] {
  const made = new Map<string, Float64Array>();
  const valuesOf = (part: Part): Float64Array => {
    const key = part.levels ? `${part.key}\n${part.level}` : part.key;
    const values =
      made.get(key) ?? (part.levels ? indicator(table, part, unknown) : evaluateExpression(table, part.node));
    made.set(key, values);
    return values;
  };
  return columns.map(({ parts, variables }) => {
    checkVariables(table, variables);
    return parts.map(valuesOf).reduce((product, values) => {
      const next = new Float64Array(values.length);
      for (let row = 0; row < next.length; row++) next[row] = product[row] * values[row];
      return next;
    });
  });
}

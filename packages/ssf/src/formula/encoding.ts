import {
  type CategoryColumn,
  type Expression,
  evaluateExpression,
  expressionConstant,
  getCategories,
  makeTable,
  mean,
  SpoorError,
  type Table,
  variance,
} from "@spoor/core";
import { type Formula, factorKey, termVariables } from "./parse-formula.js";

/** What was learned from the data to turn a formula into numbers. With it, new data are coded in the same way. */
export interface Encoding {
  /** The levels of each categorical factor, the baseline first. */
  readonly categories: readonly { readonly factor: string; readonly levels: readonly string[] }[];
  /** The centre and standard deviation of each `scale()`. */
  readonly scaling: readonly { readonly factor: string; readonly centre: number; readonly scale: number }[];
}

const isCall = (node: Expression, name: string): node is Extract<Expression, { type: "call" }> =>
  node.type === "call" && node.name === name;

/** The expression with each scale() written out. `learn` gives the constants of one. */
function unscale(
  node: Expression,
  learn: (factor: string, inner: Expression) => { centre: number; scale: number },
): Expression {
  if (node.type === "unary") return { ...node, operand: unscale(node.operand, learn) };
  if (node.type === "binary") return { ...node, left: unscale(node.left, learn), right: unscale(node.right, learn) };
  if (node.type !== "call") return node;
  const args = node.args.map((arg) => unscale(arg, learn));
  if (node.name !== "scale" || args.length !== 1) return { ...node, args };
  const { text } = node;
  const { centre, scale } = learn(factorKey(node), args[0]);
  const left: Expression = {
    type: "binary",
    operator: "-",
    left: args[0],
    right: { type: "number", value: centre, text },
    text,
  };
  return { type: "binary", operator: "/", left, right: { type: "number", value: scale, text }, text };
}

export function applyScaling(node: Expression, { scaling }: Encoding): Expression {
  return unscale(
    node,
    (factor) => scaling.find((entry) => entry.factor === factor) ?? { centre: Number.NaN, scale: Number.NaN },
  );
}

/** The values of a column, of an expression, or of what `factor()` wraps, as categories. */
export function categoriesOf(table: Table, node: Expression): CategoryColumn {
  const inner = isCall(node, "factor") ? node.args[0] : node;
  return inner.type === "name"
    ? getCategories(table, inner.name)
    : getCategories(makeTable({ value: evaluateExpression(table, inner) }), "value");
}

export function checkVariables(table: Table, names: readonly string[]): void {
  const unknown = names.find((name) => !table.columns.has(name) && expressionConstant(name) === undefined);
  if (unknown === undefined) return;
  const cure = `The columns are: ${[...table.columns.keys()].join(", ")}. Put a name that has spaces or hyphens in backticks.`;
  throw new SpoorError("unknown-term", `The formula uses "${unknown}", and there is no such column.`, cure);
}

const MAX_LEVELS = 200;

function levelsOf(table: Table, node: Expression): string[] {
  const { codes, levels } = categoriesOf(table, node);
  const isPresent = new Uint8Array(levels.length + 1);
  for (let row = 0; row < codes.length; row++) isPresent[codes[row] + 1] = 1;
  const present = levels.filter((_, code) => isPresent[code + 1]);
  if (present.length > MAX_LEVELS) {
    throw new SpoorError(
      "too-large",
      `${node.text} has ${present.length} categories, and the limit is ${MAX_LEVELS}.`,
      "Check that it is not a number read as text.",
    );
  }
  const areNumbers = present.every((level) => Number.isFinite(Number(level)));
  present.sort((a, b) => (areNumbers ? Number(a) - Number(b) : a.localeCompare(b, "en")));
  const chosen = isCall(node, "factor") ? node.args[1] : undefined;
  if (!chosen) return present;
  const baseline = chosen.type === "string" ? chosen.value : chosen.text;
  if (present.includes(baseline)) return [baseline, ...present.filter((level) => level !== baseline)];
  throw new SpoorError(
    "invalid-formula",
    `In ${node.text}, "${baseline}" is not a category.`,
    `They are: ${present.join(", ")}.`,
  );
}

export function learnEncoding(table: Table, formula: Formula): Encoding {
  checkVariables(table, termVariables(formula.terms.flat()));
  const categories: Encoding["categories"][number][] = [];
  const scaling = new Map<string, Encoding["scaling"][number]>();
  for (const [factor, node] of new Map(formula.terms.flat().map((entry) => [factorKey(entry), entry]))) {
    const type = node.type === "name" ? table.columns.get(node.name)?.type : undefined;
    if ((isCall(node, "factor") && node.args.length > 0) || type === "category" || type === "text") {
      categories.push({ factor, levels: levelsOf(table, node) });
      continue;
    }
    unscale(node, (key, inner) => {
      const values = evaluateExpression(table, inner).filter(Number.isFinite);
      const entry = { factor: key, centre: mean(values) || 0, scale: Math.sqrt(variance(values)) || 1 };
      scaling.set(key, entry);
      return entry;
    });
  }
  return { categories, scaling: [...scaling.values()] };
}

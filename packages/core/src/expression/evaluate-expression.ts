import { SpoorError } from "../errors/spoor-error.js";
import { getColumn, getNumbers, getTexts } from "../table/get-column.js";
import type { Table } from "../table/table.js";
import { parseTime } from "../time/instant.js";
import { expressionConstant, expressionOperation } from "./operations.js";
import { type Expression, parseExpression } from "./parse-expression.js";

function textsOf(node: Expression, table: Table): readonly (string | null)[] | null {
  if (node.type === "string") return new Array(table.rowCount).fill(node.value);
  const type = node.type === "name" ? table.columns.get(node.name)?.type : undefined;
  return node.type === "name" && (type === "category" || type === "text") ? getTexts(table, node.name) : null;
}

function compareTexts(node: Expression, table: Table): Float64Array | null {
  if (node.type !== "binary" || (node.operator !== "==" && node.operator !== "!=")) return null;
  const left = textsOf(node.left, table);
  const right = left && textsOf(node.right, table);
  if (!left || !right) return null;
  return Float64Array.from(left, (text, row) =>
    text === null || right[row] === null ? Number.NaN : Number((text === right[row]) === (node.operator === "==")),
  );
}

/**
 * An expression's value in each row of a table: NaN for missing, 1 and 0 for true and false. Text columns compare with
 * quoted text by == and !=, and times with quoted ISO 8601. The array may be the table's own: do not change it.
 *
 * @example
 * evaluateExpression(makeTable({ sl: [5, 50] }), "sl > 10")[1]; // 1
 */
export function evaluateExpression(table: Table, expression: string | Expression): Float64Array {
  const node = typeof expression === "string" ? parseExpression(expression) : expression;
  const filled = (value: number): Float64Array => new Float64Array(table.rowCount).fill(value);
  if (node.type === "number") return filled(node.value);
  if (node.type === "string") {
    if (/^\d{4}-/.test(node.value)) return filled(parseTime(node.value));
    throw new SpoorError(
      "invalid-expression",
      `${node.text} is text where a number is needed.`,
      "Compare it with a text column, by == or !=.",
    );
  }
  if (node.type === "name") {
    const constant = table.columns.has(node.name) ? undefined : expressionConstant(node.name);
    return constant === undefined ? getNumbers(table, node.name) : filled(constant);
  }
  const compared = compareTexts(node, table);
  if (compared) return compared;
  const { apply, args } = expressionOperation(node);
  if (
    node.type === "call" &&
    node.name === "is.na" &&
    args[0].type === "name" &&
    getColumn(table, args[0].name).type !== "number"
  ) {
    return Float64Array.from(getTexts(table, args[0].name), (text) => Number(text === null));
  }
  const [a, b = a, c = a] = args.map((arg) => evaluateExpression(table, arg));
  const result = new Float64Array(table.rowCount);
  for (let row = 0; row < result.length; row++) result[row] = apply(a[row], b[row], c[row]);
  return result;
}

import { SpoorError } from "../errors/spoor-error.js";

/** A parsed expression. Each node keeps the `text` that it was read from. */
export type Expression = { readonly text: string } & (
  | { readonly type: "number"; readonly value: number }
  | { readonly type: "string"; readonly value: string }
  | { readonly type: "name"; readonly name: string }
  | { readonly type: "unary"; readonly operator: "-" | "+" | "!"; readonly operand: Expression }
  | { readonly type: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly type: "call"; readonly name: string; readonly args: readonly Expression[] }
);

const MAX_DEPTH = 100;
const MAX_TOKENS = 2000;
const TOKEN =
  /\s*(?:((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|([\p{L}_.][\p{L}\p{N}_.]*)|`([^`]+)`|"([^"]*)"|'([^']*)'|(&&|\|\||[=!<>]=|%%|\*\*|[-+*/^%<>!&|():,~]))/uy;
const ALIASES: Readonly<Record<string, string>> = { "&&": "&", "||": "|", "%%": "%", "**": "^" };
// As in R, so that formulas read the same.
const BINDING: Readonly<Record<string, number>> = {
  "~": 1,
  "|": 2,
  "&": 3,
  "==": 5,
  "!=": 5,
  "<": 5,
  "<=": 5,
  ">": 5,
  ">=": 5,
  "+": 6,
  "-": 6,
  "*": 7,
  "/": 7,
  "%": 8,
  ":": 9,
  "^": 11,
};

interface Token {
  readonly type: "number" | "name" | "string" | "symbol" | "end";
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

function unreadable(source: string, problem: string, cure: string): SpoorError {
  return new SpoorError(
    "invalid-expression",
    `"${source.length > 200 ? `${source.slice(0, 200)}…` : source}" ${problem}.`,
    cure,
  );
}

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const length = source.trimEnd().length;
  for (let at = 0; at < length; ) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(source);
    const start = source.length - source.slice(at).trimStart().length;
    if (!match)
      throw unreadable(
        source,
        `has "${source[start]}" at position ${start + 1}`,
        "Compare with ==, close quotes, and put odd names in `backticks`.",
      );
    const [, number, name, quotedName, double, single, symbol] = match;
    const type = number ? "number" : symbol ? "symbol" : (name ?? quotedName) ? "name" : "string";
    at = TOKEN.lastIndex;
    tokens.push({
      type,
      value: number ?? name ?? quotedName ?? double ?? single ?? ALIASES[symbol] ?? symbol,
      start,
      end: at,
    });
    if (tokens.length > MAX_TOKENS)
      throw unreadable(source, `is longer than the limit of ${MAX_TOKENS} parts`, "Split it up.");
  }
  return [...tokens, { type: "end", value: "", start: length, end: length }];
}

/**
 * Parses arithmetic, comparisons, logic and calls, with R's precedence, and the `~` and `:` of model formulas. A name in
 * backticks may hold any character. Nothing is ever run as code.
 *
 * @example
 * parseExpression("log(sl) > 2").type; // "binary"
 */
export function parseExpression(source: string): Expression {
  const tokens = tokenize(source);
  let at = 0;
  const textFrom = (first: number): string => source.slice(tokens[first].start, tokens[at - 1].end);
  const accept = (symbol: string): boolean => {
    const isNext = tokens[at].type === "symbol" && tokens[at].value === symbol;
    if (isNext) at++;
    return isNext;
  };
  const unexpected = (wanted: string): SpoorError => {
    const { type, value, start } = tokens[at];
    return unreadable(
      source,
      type === "end" ? "ends too early" : `has "${value}" at position ${start + 1}`,
      `Put ${wanted} there.`,
    );
  };

  function operand(depth: number): Expression {
    const first = at;
    const { type, value } = tokens[at];
    for (const operator of ["-", "+", "!"] as const) {
      if (accept(operator))
        return {
          type: "unary",
          operator,
          operand: expression(operator === "!" ? 4 : 10, depth + 1),
          text: textFrom(first),
        };
    }
    if (accept("(")) {
      const inner = expression(0, depth + 1);
      if (!accept(")")) throw unexpected("a closing bracket");
      return inner;
    }
    if (type === "symbol" || type === "end") throw unexpected("a number or a name");
    at++;
    if (type === "number") return { type, value: Number(value), text: value };
    if (type === "string") return { type, value, text: textFrom(first) };
    if (!accept("(")) return { type, name: value, text: textFrom(first) };
    const args: Expression[] = [];
    while (!accept(")")) {
      if (args.length > 0 && !accept(",")) throw unexpected("a comma or a closing bracket");
      args.push(expression(0, depth + 1));
    }
    return { type: "call", name: value, args, text: textFrom(first) };
  }

  function expression(least: number, depth: number): Expression {
    if (depth > MAX_DEPTH) throw unreadable(source, `is nested deeper than the limit of ${MAX_DEPTH}`, "Simplify it.");
    const first = at;
    let left = operand(depth);
    while (tokens[at].type === "symbol" && BINDING[tokens[at].value] > least) {
      const operator = tokens[at++].value;
      const right = expression(operator === "^" ? 10 : BINDING[operator], depth + 1);
      left = { type: "binary", operator, left, right, text: textFrom(first) };
    }
    return left;
  }

  const parsed = expression(0, 0);
  if (tokens[at].type !== "end") throw unexpected("an operator");
  return parsed;
}

/** The names that an expression reads, in order and without repeats. Functions are not among them. */
export function expressionNames(expression: Expression): string[] {
  if (expression.type === "name") return [expression.name];
  if (expression.type === "unary") return expressionNames(expression.operand);
  if (expression.type === "number" || expression.type === "string") return [];
  const children = expression.type === "call" ? expression.args : [expression.left, expression.right];
  return [...new Set(children.flatMap(expressionNames))];
}

import { SpoorError } from "../errors/spoor-error.js";
import type { Expression } from "./parse-expression.js";

/** What an operator or function of an expression does to one value of each argument. NaN is missing; 1 is true. */
export type ScalarOperation = (a: number, b: number, c: number) => number;

const truth = (holds: boolean, a: number, b: number): number =>
  Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : Number(holds);
const isTrue = (a: number): boolean => a > 0 || a < 0;

/** Halves go to the even neighbour, as in R. */
function roundEven(a: number): number {
  const nearest = Math.round(a);
  return nearest - a === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

// Keyed by name and number of arguments.
const OPERATIONS: Readonly<Record<string, ScalarOperation | undefined>> = {
  "+/1": (a) => a,
  "-/1": (a) => -a,
  "!/1": (a) => truth(a === 0, a, a),
  "+/2": (a, b) => a + b,
  "-/2": (a, b) => a - b,
  "*/2": (a, b) => a * b,
  "//2": (a, b) => a / b,
  "%/2": (a, b) => a - b * Math.floor(a / b),
  "^/2": (a, b) => (Number.isNaN(a) ? a : a ** b),
  "==/2": (a, b) => truth(a === b, a, b),
  "!=/2": (a, b) => truth(a !== b, a, b),
  "</2": (a, b) => truth(a < b, a, b),
  "<=/2": (a, b) => truth(a <= b, a, b),
  ">/2": (a, b) => truth(a > b, a, b),
  ">=/2": (a, b) => truth(a >= b, a, b),
  "&/2": (a, b) => (a === 0 || b === 0 ? 0 : truth(true, a, b)),
  "|/2": (a, b) => (isTrue(a) || isTrue(b) ? 1 : truth(false, a, b)),
  "I/1": (a) => a,
  "abs/1": (a) => Math.abs(a),
  "sign/1": (a) => Math.sign(a),
  "sqrt/1": (a) => Math.sqrt(a),
  "exp/1": (a) => Math.exp(a),
  "expm1/1": (a) => Math.expm1(a),
  "log/1": (a) => Math.log(a),
  "log/2": (a, base) => Math.log(a) / Math.log(base),
  "log2/1": (a) => Math.log2(a),
  "log10/1": (a) => Math.log10(a),
  "log1p/1": (a) => Math.log1p(a),
  "sin/1": (a) => Math.sin(a),
  "cos/1": (a) => Math.cos(a),
  "tan/1": (a) => Math.tan(a),
  "asin/1": (a) => Math.asin(a),
  "acos/1": (a) => Math.acos(a),
  "atan/1": (a) => Math.atan(a),
  "atan2/2": (y, x) => Math.atan2(y, x),
  "sinh/1": (a) => Math.sinh(a),
  "cosh/1": (a) => Math.cosh(a),
  "tanh/1": (a) => Math.tanh(a),
  "asinh/1": (a) => Math.asinh(a),
  "acosh/1": (a) => Math.acosh(a),
  "atanh/1": (a) => Math.atanh(a),
  "floor/1": (a) => Math.floor(a),
  "ceiling/1": (a) => Math.ceil(a),
  "trunc/1": (a) => Math.trunc(a),
  "round/1": roundEven,
  "round/2": (a, digits) => roundEven(a * 10 ** digits) / 10 ** digits,
  "min/2": (a, b) => Math.min(a, b),
  "max/2": (a, b) => Math.max(a, b),
  "is.na/1": (a) => Number(Number.isNaN(a)),
  "ifelse/3": (test, yes, no) => (Number.isNaN(test) ? test : test !== 0 ? yes : no),
};

const CONSTANTS: Readonly<Record<string, number>> = {
  pi: Math.PI,
  NA: NaN,
  Inf: Infinity,
  TRUE: 1,
  FALSE: 0,
  true: 1,
  false: 0,
};

/** The value of a name that expressions know by themselves: pi, NA, Inf, TRUE or FALSE. */
export function expressionConstant(name: string): number | undefined {
  return Object.hasOwn(CONSTANTS, name) ? CONSTANTS[name] : undefined;
}

/** The operation of an operator or a call, and its arguments. An unknown one is the error `invalid-expression`. */
export function expressionOperation(node: Extract<Expression, { type: "unary" | "binary" | "call" }>): {
  readonly apply: ScalarOperation;
  readonly args: readonly Expression[];
} {
  const name = node.type === "call" ? node.name : node.operator;
  const args = node.type === "call" ? node.args : node.type === "unary" ? [node.operand] : [node.left, node.right];
  const apply = OPERATIONS[`${name}/${args.length}`];
  if (apply) return { apply, args };
  const known = new Set(Object.keys(OPERATIONS).flatMap((key) => /^[a-zI][\w.]*/.exec(key) ?? []));
  throw new SpoorError(
    "invalid-expression",
    `In "${node.text}", ${name} ${known.has(name) ? `does not take ${args.length} arguments` : "is not a known function"}.`,
    `The functions are: ${[...known].join(", ")}.`,
  );
}

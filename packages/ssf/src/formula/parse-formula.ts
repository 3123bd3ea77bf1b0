import { type Expression, expressionNames, parseExpression, SpoorError } from "@spoor/core";

/** A product of factors, each a column or a transform of columns. */
export type Term = readonly Expression[];

export interface Formula {
  readonly response: Expression | null;
  /** Single factors first, then pairs and so on, as in R. */
  readonly terms: readonly Term[];
  readonly strata: readonly Expression[];
  readonly cluster: Expression | null;
  readonly hasIntercept: boolean;
}

const MAX_TERMS = 500;

/** An expression's text without the spaces between its tokens, so that two spellings of it compare equal. */
export function factorKey(node: Expression): string {
  return node.type === "name" ? node.name : node.text.replace(/("[^"]*"|'[^']*'|`[^`]*`)|\s+/g, "$1");
}

export const termKey = (term: Term): string => term.map(factorKey).sort().join("\n");

/** The columns that a term reads. */
export const termVariables = (term: Term): string[] => [...new Set(term.flatMap((factor) => expressionNames(factor)))];

function distinct(terms: readonly Term[]): Term[] {
  const unique = [...new Map(terms.map((term) => [termKey(term), term])).values()];
  if (unique.length <= MAX_TERMS) return unique;
  throw new SpoorError(
    "too-large",
    `The formula has more than the limit of ${MAX_TERMS} terms.`,
    "Use fewer interactions.",
  );
}

function cross(left: readonly Term[], right: readonly Term[]): Term[] {
  return distinct(
    left.flatMap((a) =>
      right.map((b) => [...new Map([...a, ...b].map((factor) => [factorKey(factor), factor])).values()]),
    ),
  );
}

/** The formula's parts that are no terms are gathered in `special` on the way. */
function expand(
  node: Expression,
  special: { strata: Expression[]; clusters: Expression[]; intercept: boolean; seen: string[] },
): Term[] {
  if (node.type === "number" && (node.value === 0 || node.value === 1)) {
    special.intercept = node.value === 1;
    return [];
  }
  if (node.type === "call" && (node.name === "strata" || node.name === "cluster")) {
    (node.name === "strata" ? special.strata : special.clusters).push(...node.args);
    return [];
  }
  const isOne = (part: Expression): boolean => part.type === "number" && part.value === 1;
  if (node.type === "unary" && node.operator === "-" && isOne(node.operand)) {
    special.intercept = false;
    return [];
  }
  // R reads x^2 as plain x. Nobody means that, so a power of one factor is a power.
  if (
    node.type === "name" ||
    node.type === "call" ||
    (node.type === "binary" && node.operator === "^" && node.left.type !== "binary")
  ) {
    special.seen.push(factorKey(node));
    return [[node]];
  }
  if (node.type === "binary" && "+-*:^".includes(node.operator)) {
    const left = expand(node.left, special);
    if (node.operator === "^" && node.right.type === "number") {
      let terms = left;
      for (let order = 1; order < Math.min(node.right.value, left.length); order++)
        terms = distinct([...terms, ...cross(terms, left)]);
      return terms;
    }
    const right = expand(node.right, special);
    if (node.operator === "+") return distinct([...left, ...right]);
    if (node.operator === "-" && isOne(node.right)) special.intercept = false;
    if (node.operator === "-") return left.filter((term) => !right.some((other) => termKey(other) === termKey(term)));
    if (left.length > 0 && right.length > 0 && node.operator === ":") return cross(left, right);
    if (left.length > 0 && right.length > 0 && node.operator === "*")
      return distinct([...left, ...right, ...cross(left, right)]);
  }
  throw new SpoorError(
    "invalid-formula",
    `"${node.text}" is not a term of a formula.`,
    `For arithmetic, write I(${node.text}).`,
  );
}

export function parseFormula(text: string): Formula {
  const root = parseExpression(text.replace(/^\s*~/, ""));
  const [response, right] = root.type === "binary" && root.operator === "~" ? [root.left, root.right] : [null, root];
  const special = { strata: [], clusters: [], intercept: true, seen: [] as string[] };
  const place = (factor: Expression): number => special.seen.indexOf(factorKey(factor));
  const terms = expand(right, special)
    .map((term) => [...term].sort((a, b) => place(a) - place(b)))
    .sort((a, b) => a.length - b.length);
  if (terms.length === 0)
    throw new SpoorError("invalid-formula", `The formula "${text}" has no terms.`, "Name at least one covariate.");
  if (special.clusters.length > 1)
    throw new SpoorError("invalid-formula", "The formula has several clusters.", "Name one column in cluster().");
  return {
    response,
    terms,
    strata: special.strata,
    cluster: special.clusters[0] ?? null,
    hasIntercept: special.intercept,
  };
}

/** The names of the columns that a formula's terms read. With `grouping`, also those of its strata and cluster. */
export function formulaVariables(formula: string, options: { readonly grouping?: boolean } = {}): string[] {
  const { terms, strata, cluster } = parseFormula(formula);
  return termVariables([...terms.flat(), ...(options.grouping ? [...strata, ...(cluster ? [cluster] : [])] : [])]);
}

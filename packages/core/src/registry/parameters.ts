import { checkChoice, checkNumber, type NumberBounds } from "../errors/checks.js";
import { SpoorError } from "../errors/spoor-error.js";
import { type Duration, parseDuration } from "../time/duration.js";
import { parseTime } from "../time/instant.js";

/**
 * One parameter of an analysis, as plain data. Hosts build flags and forms from it. Without a `default` it is
 * optional, unless it is `required`.
 */
export type Parameter = { readonly description: string; readonly required?: boolean } & (
  | ({ readonly type: "number"; readonly default?: number; readonly unit?: string } & NumberBounds)
  | ({ readonly type: "numbers"; readonly default?: readonly number[]; readonly unit?: string } & NumberBounds)
  | { readonly type: "text"; readonly default?: string }
  | { readonly type: "texts"; readonly default?: readonly string[] }
  | { readonly type: "choice"; readonly choices: readonly string[]; readonly default?: string }
  | { readonly type: "boolean"; readonly default?: boolean }
  | { readonly type: "duration"; readonly default?: string }
  | { readonly type: "time"; readonly default?: string }
);

/** Parameters by their camelCase names. The command line spells them in kebab-case. */
export type Parameters = Readonly<Record<string, Parameter>>;

/** The value of one parameter. A time is ISO 8601 text. */
export type ParameterValue<P extends Parameter> = P extends { readonly choices: readonly (infer C)[] }
  ? C
  : {
      number: number;
      numbers: readonly number[];
      text: string;
      texts: readonly string[];
      choice: string;
      boolean: boolean;
      duration: Duration;
      time: string;
    }[P["type"]];

/** The checked values that `run` receives. */
export type ParameterValues<P extends Parameters> = {
  readonly [K in keyof P]: P[K] extends { readonly default: unknown } | { readonly required: true }
    ? ParameterValue<P[K]>
    : ParameterValue<P[K]> | undefined;
};

/** A parameter's name as the command line spells it, without the dashes in front: `maxSpeed` is "max-speed". */
export function flagName(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

const asNumber = (value: unknown): unknown =>
  typeof value === "string" && /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(value) ? Number(value) : value;

function asList(name: string, value: unknown): readonly unknown[] {
  const list = typeof value === "string" ? value.split(",").map((part) => part.trim()) : [value].flat();
  if (list.length > 0) return list;
  throw new SpoorError("invalid-option", `${name} is an empty list.`, "Give at least one value.");
}

function asText(name: string, value: unknown): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new SpoorError("invalid-option", `${name} is ${JSON.stringify(value)}.`, "Give text.");
}

function resolveOne(name: string, parameter: Parameter, value: unknown): unknown {
  switch (parameter.type) {
    case "number":
      return checkNumber(name, asNumber(value), parameter);
    case "numbers":
      return asList(name, value).map((entry) => checkNumber(`A value of ${name}`, asNumber(entry), parameter));
    case "text":
      return asText(name, value);
    case "texts":
      return asList(name, value).map((entry) => asText(name, entry));
    case "choice":
      return checkChoice(name, String(value), parameter.choices);
    case "boolean":
      return checkChoice(name, String(value), ["true", "false"]) === "true";
    case "duration":
      parseDuration(value as Duration, name);
      return value;
    case "time":
      return new Date(parseTime(value as string, name)).toISOString();
  }
}

/** Checks values against their schema, reads those given as text, and fills in the defaults. */
export function resolveParameters<P extends Parameters>(
  schema: P,
  given: Readonly<Record<string, unknown>>,
): ParameterValues<P> {
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(schema, name)) continue;
    const known = Object.keys(schema).join(", ") || "none";
    throw new SpoorError("unknown-option", `There is no parameter "${name}".`, `The parameters are: ${known}.`);
  }
  const values: Record<string, unknown> = {};
  for (const [name, parameter] of Object.entries(schema)) {
    const value = given[name] ?? parameter.default;
    if (value !== undefined) values[name] = resolveOne(name, parameter, value);
    else if (parameter.required) {
      throw new SpoorError(
        "missing-option",
        `${name} is missing.`,
        `Give --${flagName(name)}: ${parameter.description}`,
      );
    }
  }
  return values as ParameterValues<P>;
}

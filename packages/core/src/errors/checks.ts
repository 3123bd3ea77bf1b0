import { SpoorError } from "./spoor-error.js";

/** Limits on a number. `min` and `max` are allowed values, `above` and `below` are not. */
export interface NumberBounds {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
  readonly integer?: boolean;
}

/** Returns an option's value if it is a finite number within the bounds, and throws `invalid-option` otherwise. */
export function checkNumber(name: string, value: unknown, bounds: NumberBounds = {}): number {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity, integer } = bounds;
  const isWithin = typeof value === "number" && value >= min && value <= max && value > above && value < below;
  if (isWithin && (!integer || Number.isInteger(value))) return value;
  const limits = [
    min > -Infinity && `at least ${min}`,
    above > -Infinity && `above ${above}`,
    max < Infinity && `at most ${max}`,
    below < Infinity && `below ${below}`,
  ].filter(Boolean);
  throw new SpoorError(
    "invalid-option",
    value === undefined ? `${name} is missing.` : `${name} is ${typeof value === "string" ? `"${value}"` : value}.`,
    `Give a ${integer ? "whole " : ""}number${limits.length > 0 ? ` that is ${limits.join(" and ")}` : ""}.`,
  );
}

/** Returns an option's value if it is one of the choices, and throws `invalid-option` otherwise. */
export function checkChoice<const T extends string | number>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new SpoorError("invalid-option", `${name} is "${value}".`, `Choose one of: ${choices.join(", ")}.`);
}

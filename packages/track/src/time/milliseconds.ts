import { type Duration, formatDuration, parseDuration, SpoorError } from "@spoor/core";

/** An option's duration in milliseconds. It must be positive, or also zero where `allowZero` says so. */
export function milliseconds(duration: Duration, name: string, allowZero = false): number {
  const seconds = parseDuration(duration, name);
  const value = Math.round(seconds * 1e6) / 1000;
  if (value > 0 || (allowZero && value === 0)) return value;
  const cure = allowZero ? "Give a duration that is not negative." : "Give a duration above zero.";
  throw new SpoorError("invalid-option", `${name} is ${formatDuration(seconds)}.`, cure);
}

/** A rate and its tolerance in milliseconds. The tolerance is a tenth of the rate by default, and must be below it. */
export function scheduleOf(options: { readonly rate: Duration; readonly tolerance?: Duration }): [number, number] {
  const rate = milliseconds(options.rate, "rate");
  const tolerance = options.tolerance === undefined ? rate / 10 : milliseconds(options.tolerance, "tolerance", true);
  if (tolerance < rate) return [rate, tolerance];
  const cause = `The tolerance (${formatDuration(tolerance / 1000)}) is not below the rate (${formatDuration(rate / 1000)}).`;
  throw new SpoorError("invalid-option", cause, "Give a smaller tolerance.");
}

import { SpoorError } from "../errors/spoor-error.js";

/** A moment: ISO 8601 text (UTC unless it has an offset), a date, or UTC milliseconds. */
export type Instant = string | Date | number;

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)\s*(Z|[+-]\d\d:?\d\d)?)?$/;

function readIso(text: string): number {
  const [, day, clock = "00:00", zone = "Z"] = ISO.exec(text.trim()) ?? [];
  const midnight = Date.parse(`${day}T00:00Z`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(midnight) || !new Date(midnight).toISOString().startsWith(day)) return Number.NaN;
  return Date.parse(`${day}T${clock}${zone.replace(/(\d\d)(\d\d)$/, "$1:$2")}`);
}

/** A moment in UTC milliseconds, whatever the machine's zone. `name` is the option that errors mention. */
export function parseTime(instant: Instant, name = "The time"): number {
  const time = typeof instant === "string" ? readIso(instant) : Number(instant);
  if (Number.isFinite(time)) return time;
  throw new SpoorError("invalid-time", `${name} is "${instant}".`, "Write it as 2009-02-13 or 2009-02-13T06:00:00Z.");
}

/** UTC milliseconds in ISO 8601, with a fraction only where there is one. Missing gives empty text. */
export function formatTime(time: number): string {
  return Number.isFinite(time) ? new Date(Math.round(time)).toISOString().replace(".000Z", "Z") : "";
}

import { SpoorError } from "../errors/spoor-error.js";

/** A length of time: "10m", "6h", "2d", "1h30m" or `{ minutes: 10 }`. A bare number is refused, as it has no unit. */
export type Duration =
  | string
  | {
      readonly weeks?: number;
      readonly days?: number;
      readonly hours?: number;
      readonly minutes?: number;
      readonly seconds?: number;
    };

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^ms$/, 0.001],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86400],
  [/^(w|weeks?)$/, 604800],
];

function partsOf(duration: Duration): [unit: string, amount: unknown][] {
  if (typeof duration !== "string") return Object.entries(duration ?? {}).filter(([, amount]) => amount !== undefined);
  const part = /(\d+(?:\.\d+)?|\.\d+)\s*([a-z]+)\s*/g;
  const text = duration.trim();
  const sign = text.startsWith("-") ? -1 : 1;
  if (text.length > 100 || text.replace(/^[-+]/, "").replace(part, "") !== "") return [];
  return [...text.matchAll(part)].map(([, amount, unit]) => [unit, sign * Number(amount)]);
}

/**
 * A duration in seconds. `name` is the option that errors mention.
 *
 * @example
 * parseDuration("1h30m"); // 5400
 */
export function parseDuration(duration: Duration, name = "The duration"): number {
  const parts = partsOf(duration);
  let seconds = parts.length > 0 ? 0 : Number.NaN;
  for (const [unit, amount] of parts) {
    const size = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
    seconds += size && typeof amount === "number" ? amount * size : Number.NaN;
  }
  if (Number.isFinite(seconds)) return seconds;
  throw new SpoorError(
    "invalid-duration",
    `${name} is ${JSON.stringify(duration)}, which is not a length of time.`,
    'Write it with a unit, such as "30s", "10m", "6h" or "2d".',
  );
}

/** Seconds as text that `parseDuration` reads back, to the millisecond: 5400 is "1h30m". */
export function formatDuration(seconds: number): string {
  if (!Number.isFinite(seconds)) return String(seconds);
  const ms = Math.round(Math.abs(seconds) * 1000);
  const amounts = [Math.floor(ms / 864e5), Math.floor(ms / 36e5) % 24, Math.floor(ms / 6e4) % 60, (ms % 6e4) / 1000];
  const text = amounts.map((amount, i) => (amount > 0 ? `${amount}${"dhms"[i]}` : "")).join("");
  return text === "" ? "0s" : `${seconds < 0 ? "-" : ""}${text}`;
}

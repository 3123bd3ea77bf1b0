import { SpoorError } from "../errors/spoor-error.js";

const DAY = 864e5;

function readOffset(text: string): number | null {
  const match = /^(?:UTC|GMT|Z)?(?:([+-])(\d{1,2})(?::?(\d\d))?(?::(\d\d))?)?$/i.exec(text);
  if (!match || text === "") return null;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  if (Number(hours) > 18 || Number(minutes) > 59) return null;
  return (sign === "-" ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/**
 * A function from a UTC time to the milliseconds that a zone's clocks are then ahead of UTC. The zone is an IANA name
 * or a fixed offset such as "+02:00" or "UTC-5".
 */
export function zoneOffset(timezone: string): (time: number) => number {
  const fixed = readOffset(timezone.trim());
  if (fixed !== null) return () => fixed;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: timezone, timeZoneName: "longOffset" });
  } catch {
    const cure = 'Use a name such as "Europe/Berlin", or an offset such as "+02:00".';
    throw new SpoorError("unknown-timezone", `"${timezone}" is not a time zone.`, cure);
  }
  const exact = (time: number): number => readOffset(format.format(time).replace(/^.*GMT/, "GMT")) ?? Number.NaN;
  // Intl is slow, so it is asked once a day, and for each time only on days when the clocks change.
  const byDay = new Map<number, number>();
  const atMidnight = (day: number): number => {
    if (!byDay.has(day)) byDay.set(day, exact(day * DAY));
    return byDay.get(day) as number;
  };
  return (time) => {
    if (!Number.isFinite(time)) return Number.NaN;
    const day = Math.floor(time / DAY);
    return atMidnight(day) === atMidnight(day + 1) ? atMidnight(day) : exact(time);
  };
}

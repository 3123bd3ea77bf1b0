import { formatNumber } from "../scene/text.js";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** 1, 2 or 5 times a power of ten, near `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  const share = rough / power;
  return power * (share > 7.1 ? 10 : share > 3.2 ? 5 : share > 1.42 ? 2 : 1);
}

function multiples(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.min(200, Math.floor(high / step + 1e-9) - first + 1);
  return Array.from({ length: count || 0 }, (_, k) => (first + k) * step + 0);
}

/** About `count` round values, labelled in multiples of `unit`. */
export function linearTicks(low: number, high: number, count: number, unit = 1): Tick[] {
  const values = (wanted: number): number[] =>
    multiples(low / unit, high / unit, roundStep((high - low) / unit / wanted));
  const chosen = values(count).length < 2 ? values(count + 2) : values(count);
  return chosen.map((value) => ({ value: value * unit, label: formatNumber(value) }));
}

export function logTicks(low: number, high: number, count: number): Tick[] {
  const decades = Math.log10(high / low);
  if (decades < 0.8) return linearTicks(low, high, count);
  const powers = multiples(Math.floor(Math.log10(low)), Math.log10(high), Math.max(1, Math.round(decades / count)));
  const factors = decades * 3 <= count + 2 || decades < 1.5 ? [1, 2, 5] : decades < 2.5 ? [1, 3] : [1];
  return powers
    .flatMap((power) => factors.map((factor) => factor * 10 ** power))
    .filter((value) => value >= low && value <= high)
    .map((value) => ({ value, label: formatNumber(value) }));
}

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const DAY = 86_400_000;
const CLOCK_STEPS = [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 10_800, 21_600, 43_200].map((seconds) => seconds * 1000);

/** Ticks on whole hours, days, months or years of UTC. The first, and each that starts a day or year, says which. */
export function timeTicks(low: number, high: number, count: number): Tick[] {
  const rough = (high - low) / count;
  const step = [...CLOCK_STEPS, DAY, 2 * DAY, 4 * DAY, 7 * DAY, 14 * DAY, 21 * DAY].find((size) => size >= rough * 0.8);
  if (step === undefined) {
    const months =
      [1, 2, 3, 6].find((size) => size * 38 * DAY >= rough) ?? 12 * Math.max(1, roundStep(rough / 365 / DAY));
    const monthOf = (time: number): number => new Date(time).getUTCFullYear() * 12 + new Date(time).getUTCMonth();
    return multiples(monthOf(low - 1) + 1, monthOf(high), months).map((month, k) => {
      const year = Math.floor(month / 12);
      const label = months >= 12 ? `${year}` : MONTHS[month % 12] + (k === 0 || month % 12 === 0 ? ` ${year}` : "");
      return { value: Date.UTC(year, month % 12), label };
    });
  }
  return multiples(low, high, step).map((value, k) => {
    const date = new Date(value);
    const day = `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
    const isNewYear = k === 0 || new Date(value - step).getUTCFullYear() < date.getUTCFullYear();
    if (step >= DAY) return { value, label: isNewYear ? `${day} ${date.getUTCFullYear()}` : day };
    const clock = date.toISOString().slice(11, step < 60_000 ? 19 : 16);
    return { value, label: value % DAY === 0 ? day : k === 0 ? `${day} ${clock}` : clock };
  });
}

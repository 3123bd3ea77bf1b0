import type { Axis } from "@spoor/core";
import { finiteRange } from "../color/keys.js";
import { withUnit } from "../scene/text.js";
import { linearTicks, logTicks, type Tick, timeTicks } from "./ticks.js";

/** An axis that is fitted to its data. */
export interface Scale {
  readonly title: string;
  readonly low: number;
  /** Where a value lies, from 0 to 1. NaN if it has no place. */
  share(value: number): number;
  ticks(count: number): Tick[];
}

/** For each base unit, the larger ones: the size from which each is used, its own size and its name. */
const LARGER_UNITS = new Map<string | undefined, readonly (readonly [number, number, string])[]>([
  ["m", [[5000, 1000, "km"]]],
  [
    "m²",
    [
      [1e6, 1e6, "km²"],
      [5e4, 1e4, "ha"],
    ],
  ],
  [
    "s",
    [
      [3 * 86_400, 86_400, "days"],
      [3 * 3600, 3600, "hours"],
      [300, 60, "minutes"],
    ],
  ],
]);

function domainOf(axis: Axis, values: readonly ArrayLike<number>[], fromZero: boolean): readonly [number, number] {
  const isLog = axis.scale === "log";
  if (axis.domain && axis.domain[0] < axis.domain[1] && !(isLog && axis.domain[0] <= 0)) return axis.domain;
  if (axis.categories) return [-0.5, Math.max(1, axis.categories.length) - 0.5];
  let [low, high] = finiteRange(fromZero ? [...values, [0]] : values, isLog ? 0 : -Infinity);
  if (low > high) return isLog ? [1, 10] : [0, 1];
  if (isLog) {
    const margin = low === high ? 2 : (high / low) ** 0.04;
    return [low / margin, high * margin];
  }
  if (low === high && low === 0) high = 1;
  const flat = axis.scale === "time" ? 3_600_000 : Math.abs(low) / 10;
  const margin = high - low > Math.abs(low) * 1e-11 ? (high - low) * 0.04 : flat;
  return [low === 0 ? 0 : low - margin, high + margin];
}

export function fitScale(axis: Axis, values: readonly ArrayLike<number>[], fromZero = false): Scale {
  const [low, high] = domainOf(axis, values, fromZero);
  const base = axis.scale === "duration" ? "s" : axis.scale === "time" ? "UTC" : axis.unit;
  const reach = Math.max(-low, high);
  const [, size, unit] = LARGER_UNITS.get(base)?.find(([from]) => reach >= from) ?? [0, 1, base];
  const warp = axis.scale === "log" ? Math.log : (value: number): number => value;
  const [start, span] = [warp(low), warp(high) - warp(low)];
  return {
    title: withUnit(axis.label, unit),
    low,
    share: (value) => (warp(value) - start) / span,
    ticks(count) {
      if (axis.categories) return axis.categories.map((label, value) => ({ value, label }));
      if (axis.scale === "time") return timeTicks(low, high, count);
      if (axis.scale !== "log") return linearTicks(low, high, count, size);
      return logTicks(low / size, high / size, count).map(({ value, label }) => ({ value: value * size, label }));
    },
  };
}

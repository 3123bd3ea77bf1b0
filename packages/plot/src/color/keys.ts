import { spreadRamp, type Theme } from "./palettes.js";

/** What colours mean: named classes, or a ramp from `low` to `high`. */
export type ColorKey =
  | {
      readonly type: "classes";
      readonly title: string;
      readonly entries: readonly { readonly label: string; readonly color: string }[];
    }
  | {
      readonly type: "ramp";
      readonly title: string;
      readonly low: number;
      readonly high: number;
      readonly colors: readonly string[];
      /** The values are UTC milliseconds. */
      readonly isTime?: boolean;
    };

export type RampKey = Extract<ColorKey, { type: "ramp" }>;

/** What the panels of one figure share, so that a name has one colour in all of them. */
export interface Palette {
  readonly theme: Theme;
  colorOf(name: string): string;
}

export function createPalette(theme: Theme): Palette {
  const order = new Map<string, number>();
  return {
    theme,
    colorOf(name) {
      if (!order.has(name)) order.set(name, order.size);
      return theme.series[(order.get(name) as number) % theme.series.length];
    },
  };
}

/** The least and the greatest finite value. With none they are +∞ and −∞. */
export function finiteRange(lists: readonly ArrayLike<number>[], above = -Infinity): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!(value > above && value < Infinity)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return [low, high];
}

export function rampKey(
  title: string,
  range: readonly [number, number],
  stops: readonly string[],
  steps = 96,
): RampKey {
  return { type: "ramp", title, low: range[0], high: range[1], colors: spreadRamp(stops, steps) };
}

/** The colour of a value on a ramp, whose ends hold beyond its range. Null for a missing value. */
export function rampColor({ low, high, colors }: RampKey, value: number): string | null {
  if (Number.isNaN(value)) return null;
  const share = high > low ? (value - low) / (high - low) : 0.5;
  return colors[Math.max(0, Math.min(colors.length - 1, Math.floor(share * colors.length)))];
}

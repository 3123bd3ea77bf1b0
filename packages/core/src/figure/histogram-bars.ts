import { checkNumber } from "../errors/checks.js";
import { sortedValues } from "../numerics/quantiles.js";
import type { Mark } from "./figure.js";

/** Options of `histogramBars`. */
export interface HistogramOptions {
  /** 30 by default. */
  readonly bins?: number;
  /** By default that of the values. Values outside it get no bar, and still count towards a density's total. */
  readonly range?: readonly [number, number];
  /** Heights as a density, not as counts. */
  readonly density?: boolean;
}

/** The bars of a histogram of the finite values. */
export function histogramBars(
  values: ArrayLike<number>,
  options: HistogramOptions = {},
): Extract<Mark, { type: "bars" }> {
  const bins = checkNumber("bins", options.bins ?? 30, { min: 1, max: 10_000, integer: true });
  const finite = sortedValues(values).filter(Number.isFinite);
  const [low, top] = options.range ?? [finite[0] ?? 0, finite.at(-1) ?? 1];
  const width = (top > low ? top - low : 1) / bins;
  const y = new Float64Array(bins);
  const weight = options.density ? 1 / (finite.length * width) : 1;
  for (const value of finite)
    if (value >= low && value <= top) y[Math.min(bins - 1, Math.floor((value - low) / width))] += weight;
  return { type: "bars", x1: y.map((_, i) => low + i * width), x2: y.map((_, i) => low + (i + 1) * width), y };
}

import { checkChoice, type LayerInfo, type Notice, sortedQuantile } from "@spoor/core";
import { type ComputeOptions, computedLayer, layerHolding } from "../blocks/result-layers.js";
import { STATISTICS } from "./statistic-names.js";

/**
 * A summary of some cells, by name or as a function of those that are present. `sd` and `variance` divide by n − 1, `cv`
 * is 100·sd/|mean|, `range` is max − min, and `distinct` counts different values. The array is reused: do not keep it.
 */
export type Statistic = (typeof STATISTICS)[number] | ((values: Float64Array) => number);

/** The options of anything that summarizes cells. */
export interface StatisticOptions {
  readonly stat?: Statistic;
  /** Leave missing cells out (the default). If false, one missing cell makes the result missing. */
  readonly skipMissing?: boolean;
  /** Which of equally common values is the mode: "lowest" by default. */
  readonly ties?: "lowest" | "highest" | "first" | "missing";
}

/** Summarizes the first `count` values, none of them missing. It may reorder them. */
export type Reducer = (values: Float64Array, count: number) => number;

function sum(values: Float64Array, count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += values[i];
  return total;
}

function variance(values: Float64Array, count: number): number {
  const mean = sum(values, count) / count;
  let total = 0;
  for (let i = 0; i < count; i++) total += (values[i] - mean) * (values[i] - mean);
  return total / (count - 1);
}

function extreme(values: Float64Array, count: number, sign: number): number {
  let best = sign * values[0];
  for (let i = 1; i < count; i++) if (sign * values[i] > best) best = sign * values[i];
  return sign * best;
}

function sort(values: Float64Array, count: number): void {
  if (count > 32) values.subarray(0, count).sort();
  else {
    for (let i = 1; i < count; i++) {
      const value = values[i];
      let j = i;
      for (; j > 0 && values[j - 1] > value; j--) values[j] = values[j - 1];
      values[j] = value;
    }
  }
}

function mode(values: Float64Array, count: number, ties: string): number {
  if (ties === "first") {
    const counts = new Map<number, number>();
    for (let i = 0; i < count; i++) counts.set(values[i], (counts.get(values[i]) ?? 0) + 1);
    return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
  }
  sort(values, count);
  let best = Number.NaN;
  let most = 0;
  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && values[end] === values[start]) end++;
    if (end - start === most && ties !== "lowest") best = ties === "highest" ? values[start] : Number.NaN;
    if (end - start > most) {
      best = values[start];
      most = end - start;
    }
  }
  return best;
}

function countNonZero(values: Float64Array, count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) if (values[i] !== 0) total++;
  return total;
}

const REDUCERS: Record<Exclude<(typeof STATISTICS)[number], "mode">, Reducer> = {
  sum,
  variance,
  mean: (values, count) => sum(values, count) / count,
  min: (values, count) => extreme(values, count, -1),
  max: (values, count) => extreme(values, count, 1),
  range: (values, count) => extreme(values, count, 1) - extreme(values, count, -1),
  sd: (values, count) => Math.sqrt(variance(values, count)),
  cv: (values, count) => (100 * Math.sqrt(variance(values, count))) / Math.abs(sum(values, count) / count),
  count: (_, count) => count,
  first: (values) => values[0],
  last: (values, count) => values[count - 1],
  any: (values, count) => Number(countNonZero(values, count) > 0),
  all: (values, count) => Number(countNonZero(values, count) === count),
  product(values, count) {
    let product = 1;
    for (let i = 0; i < count; i++) product *= values[i];
    return product;
  },
  median(values, count) {
    sort(values, count);
    return count % 2 === 1 ? values[count >> 1] : sortedQuantile(values.subarray(0, count), 0.5);
  },
  distinct(values, count) {
    sort(values, count);
    let distinct = 1;
    for (let i = 1; i < count; i++) if (values[i] !== values[i - 1]) distinct++;
    return distinct;
  },
};

/** Summarizes `count` values that are present, out of `total`. Of none, the count is 0 and all else is missing. */
export type Summarizer = (values: Float64Array, count: number, total: number) => number;

export function createSummarizer(stat: Statistic, options: StatisticOptions): Summarizer {
  const ties = checkChoice("ties", options.ties ?? "lowest", ["lowest", "highest", "first", "missing"]);
  const isStrict = options.skipMissing === false;
  let reduce: Reducer;
  if (typeof stat === "function") reduce = (values, count) => stat(values.subarray(0, count));
  else if (stat === "mode") reduce = (values, count) => mode(values, count, ties);
  else reduce = REDUCERS[checkChoice("stat", stat, STATISTICS) as typeof stat];
  const ofNothing = stat === "count" || stat === "distinct" ? 0 : Number.NaN;
  return (values, count, total) =>
    isStrict && count < total ? Number.NaN : count === 0 ? ofNothing : reduce(values, count);
}

/** The statistic that was asked for, or else the mode of classes and the mean of numbers. */
export function statisticFor(layer: LayerInfo, options: StatisticOptions): Statistic {
  return options.stat ?? (layer.categories ? "mode" : "mean");
}

const isOneOf = (stat: Statistic, names: string): boolean =>
  typeof stat === "string" && names.split(" ").includes(stat);

/** A statistic that picks one of its values keeps the layer's type and classes. */
export function statisticLayer(layer: LayerInfo, stat: Statistic, options: ComputeOptions): LayerInfo {
  if (isOneOf(stat, "min max mode first last") && !options.dataType) return layerHolding(layer);
  return computedLayer(layer, options, isOneOf(stat, "mean median sd range min max") ? layer.unit : undefined);
}

export function classArithmeticNotices(layers: readonly LayerInfo[], stat: Statistic | undefined): Notice[] {
  if (!stat || !isOneOf(stat, "sum mean median sd variance cv range product")) return [];
  return layers
    .filter((layer) => layer.categories)
    .map(({ name }) => ({
      code: "arithmetic-on-classes",
      message: `Layer "${name}" holds classes, and the ${stat} treats their codes as numbers.`,
    }));
}

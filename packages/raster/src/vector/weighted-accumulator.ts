import { SpoorError } from "@spoor/core";
import { createSummarizer, type Statistic, type StatisticOptions } from "../summary/statistic.js";

/** A statistic of cells with weights, which arrive in batches. */
export interface WeightedAccumulator {
  add(values: Float64Array, weights: Float64Array): void;
  result(): number;
}

const UNWEIGHTED = ["min", "max", "range", "distinct", "first", "last", "any", "all"];

/** Null for a statistic on which weights have no bearing. */
export function weightedAccumulatorsOf(stat: Statistic, options: StatisticOptions): (() => WeightedAccumulator) | null {
  if (typeof stat === "string" && UNWEIGHTED.includes(stat)) return null;
  if (stat !== "mean" && stat !== "sum" && stat !== "count" && stat !== "mode") {
    throw new SpoorError(
      "invalid-option",
      "This statistic has no weighted form.",
      "With cover, use mean, sum, count, mode, min or max; or take the cells and their weights.",
    );
  }
  return () => {
    const byValue = new Map<number, number>();
    let [sum, total, hasMissing] = [0, 0, false];
    return {
      add(values, weights) {
        for (let i = 0; i < values.length; i++) {
          hasMissing ||= Number.isNaN(values[i]);
          if (Number.isNaN(values[i])) continue;
          sum += weights[i] * values[i];
          total += weights[i];
          if (stat === "mode") byValue.set(values[i], (byValue.get(values[i]) ?? 0) + weights[i]);
        }
      },
      result() {
        if (hasMissing && options.skipMissing === false) return Number.NaN;
        if (stat === "count") return total;
        if (stat !== "mode") return total === 0 ? Number.NaN : stat === "sum" ? sum : sum / total;
        const most = [...byValue.values()].reduce((a, b) => Math.max(a, b), 0);
        const tied = Float64Array.from(
          [...byValue].filter(([, weight]) => weight > most * (1 - 1e-12)),
          ([value]) => value,
        );
        return createSummarizer("mode", options)(tied, tied.length, tied.length);
      },
    };
  };
}

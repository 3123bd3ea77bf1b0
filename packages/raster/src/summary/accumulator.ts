import { checkCellCount } from "@spoor/core";
import { Moments } from "./moments.js";
import { createSummarizer, type Statistic, type StatisticOptions } from "./statistic.js";

/** A statistic of cells that arrive in batches. */
export interface Accumulator {
  add(values: Float64Array, start: number, end: number): void;
  /** The cells so far that are not missing. */
  count(): number;
  result(): number;
}

const FROM_MOMENTS: Readonly<Record<string, ((moments: Moments) => number) | undefined>> = {
  count: (m) => m.count,
  sum: (m) => m.sum,
  mean: (m) => m.mean,
  min: (m) => m.min,
  max: (m) => m.max,
  range: (m) => m.max - m.min,
  variance: (m) => m.variance(),
  sd: (m) => Math.sqrt(m.variance()),
  cv: (m) => (100 * Math.sqrt(m.variance())) / Math.abs(m.mean),
};

/** Statistics that follow from moments take constant memory. The others keep their cells. */
export function accumulatorsOf(stat: Statistic, options: StatisticOptions): () => Accumulator {
  const summarize = createSummarizer(stat, options);
  const fromMoments = typeof stat === "string" ? FROM_MOMENTS[stat] : undefined;
  let kept = 0;
  return () => {
    const moments = new Moments();
    let cells = new Float64Array(0);
    let total = 0;
    return {
      add(values, start, end) {
        let at = moments.count;
        total += end - start;
        moments.add(values, start, end);
        if (fromMoments) return;
        kept += moments.count - at;
        if (moments.count > cells.length) {
          checkCellCount({ width: kept, height: 1 });
          const grown = new Float64Array(Math.ceil(1.5 * moments.count));
          grown.set(cells);
          cells = grown;
        }
        for (let i = start; i < end; i++) if (!Number.isNaN(values[i])) cells[at++] = values[i];
      },
      count: () => moments.count,
      result() {
        const isComplete = moments.count > 0 && (options.skipMissing !== false || moments.count === total);
        return fromMoments && isComplete ? fromMoments(moments) : summarize(cells, moments.count, total);
      },
    };
  };
}

import {
  bindRows,
  type ChartPanel,
  checkChoice,
  checkpoint,
  type Figure,
  fromRecords,
  histogramBars,
  makeFigure,
  makeTable,
  mean,
  type Table,
  type Track,
  variance,
} from "@spoor/core";
import { replicateList } from "../processes/paths.js";
import type { NullModel } from "./null-model.js";
import { type NullModelOptions, prepareNull } from "./null-tracks.js";

/** Options of `randomizationTest`. There are 999 replicates by default. */
export interface RandomizationTestOptions extends Omit<NullModelOptions, "only"> {
  /** The number to test, from a path with `id`, `t`, `x` and `y`. NaN leaves a replicate out. */
  readonly statistic: (path: Track) => number;
  /** Test each "animal" (the default), or "all" their paths together. */
  readonly by?: "animal" | "all";
  /** "two-sided" by default. */
  readonly alternative?: "two-sided" | "greater" | "less";
}

/** What `randomizationTest` found. */
export interface RandomizationResult {
  /** One row per animal: the `observed` statistic, the `expected` one and its `sd`, the `pValue` and the `replicates` behind it. */
  readonly test: Table;
  /** Each replicate's `value`. */
  readonly simulated: Table;
  /** Their histograms, with the observed value. */
  readonly figure: Figure;
}

/**
 * A Monte Carlo test of a statistic against a null model. The observed path counts as one of the draws, so a p-value is
 * never 0.
 *
 * @example
 * randomizationTest(track, { method: "shift-rotation" }, { statistic: (path) => mean(getNumbers(path, "y")) });
 */
export function randomizationTest(
  track: Track,
  model: NullModel,
  options: RandomizationTestOptions,
): RandomizationResult {
  const isGroup = checkChoice("by", options.by ?? "animal", ["animal", "all"]) === "all";
  const alternative = checkChoice("alternative", options.alternative ?? "two-sided", ["two-sided", "greater", "less"]);
  const prepared = prepareNull(track, model, options);
  const measure = (paths: Track[]): number[] =>
    (isGroup ? [bindRows(paths)] : paths).map((path) => options.statistic(path));
  const observed = measure(prepared.observed);
  const draws = replicateList({ replicates: options.replicates ?? 999 }).map(({ index }, done, all) => {
    checkpoint(options, done, all.length);
    return measure(prepared.draw(index));
  });
  const notices = [...prepared.notices];
  const results = (isGroup ? ["all"] : prepared.ids).map((id, k) => {
    const all = Float64Array.from(draws, (draw) => draw[k]);
    const values = all.filter(Number.isFinite);
    const count = all.length - values.length;
    if (count > 0)
      notices.push({
        code: "missing-statistic",
        message: `${id}: ${count} replicates have no statistic, and were left out.`,
        animal: id,
        count,
      });
    // A statistic that the null model does not change must tie, whatever the rounding.
    const slack = 1e-10 * Math.abs(observed[k]);
    const [greater, less] = [1, -1].map(
      (sign) => (1 + values.filter((value) => sign * (value - observed[k]) >= -slack).length) / (1 + values.length),
    );
    const pValue =
      Number.isFinite(observed[k]) && values.length > 0
        ? { greater, less, "two-sided": Math.min(1, 2 * greater, 2 * less) }[alternative]
        : null;
    const row = {
      id,
      observed: observed[k],
      expected: mean(values),
      sd: Math.sqrt(variance(values)),
      pValue,
      replicates: values.length,
    };
    const marks = [histogramBars(values), { type: "rule", axis: "x", at: [observed[k]], series: "observed" } as const];
    const panel: ChartPanel = {
      type: "chart",
      title: id,
      x: { label: "Statistic" },
      y: { label: "Replicates" },
      marks,
    };
    return {
      row,
      panel,
      table: makeTable({ id: draws.map(() => id), replicate: draws.map((_, index) => index + 1), value: all }),
    };
  });
  return {
    test: fromRecords(
      results.map(({ row }) => row),
      { notices },
    ),
    simulated: bindRows(results.map(({ table }) => table)),
    figure: makeFigure(
      "Randomization test",
      results.map(({ panel }) => panel),
    ),
  };
}

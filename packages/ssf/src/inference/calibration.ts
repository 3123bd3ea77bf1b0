import {
  type Cell,
  type ChartPanel,
  checkNumber,
  checkpoint,
  cholesky,
  createRandom,
  type Figure,
  fromRecords,
  getCategories,
  getNumbers,
  getTexts,
  groupRows,
  type Mark,
  makeFigure,
  type ProgressOptions,
  quantile,
  type Random,
  SpoorError,
  type Table,
} from "@spoor/core";
import { formulaVariables } from "../formula/parse-formula.js";
import { separationError } from "../model/predictor.js";
import { type SelectionFit, type SelectionModel, selectionFitsOf } from "../model/selection-model.js";
import type { Problem } from "../regression/prepare-problem.js";
import { problemOf } from "./bootstrap.js";
import { type ConfidenceOptions, upperTail } from "./coefficients.js";

/** Options of `habitatCalibration`. */
export interface HabitatCalibrationOptions extends ConfidenceOptions, ProgressOptions {
  /** The columns to look at, which need not be in the model. By default those that are. */
  readonly variables?: readonly string[];
  /** 200 by default. */
  readonly replicates?: number;
  readonly seed?: number;
  /** Only this animal's fit. */
  readonly animal?: string;
}

const BINS = 20;

function binsOf(table: Table, name: string, rows: Int32Array): { codes: Int32Array; labels: Record<string, Cell>[] } {
  const values = table.columns.get(name)?.type === "number" ? getNumbers(table, name) : null;
  if (!values || new Set(values).size <= 10) {
    const { codes, levels } = getCategories(table, name);
    return { codes, labels: levels.map((level) => ({ category: level })) };
  }
  const [low, high] = [0.005, 0.995].map((p) =>
    quantile(
      Float64Array.from(rows, (row) => values[row]),
      p,
    ),
  );
  const width = (high - low) / BINS || 1;
  return {
    codes: Int32Array.from(values, (value) =>
      value >= low && value <= high ? Math.min(BINS - 1, Math.floor((value - low) / width)) : -1,
    ),
    labels: Array.from({ length: BINS }, (_, k) => ({ value: low + (k + 0.5) * width })),
  };
}

/** Draws coefficients from their sampling distribution, then as many rows as were used, each in proportion to its weight. */
function createDraw(fit: SelectionFit, { design, rows, strata, used }: Problem): (random: Random) => number[] {
  const p = fit.terms.length;
  const separated = fit.terms.findIndex(({ status }) => status === "separated");
  if (separated >= 0) throw separationError(fit, separated);
  const factor = fit.covariance
    ? cholesky(
        fit.covariance.flatMap((row, j) => row.map((entry, k) => (j === k && entry === 0 ? 1 : entry))),
        p,
      )
    : new Float64Array(p * p);
  if (!factor)
    throw new SpoorError(
      "not-estimable",
      "The covariance of the estimates is singular.",
      "Use more clusters than terms.",
    );
  const pool = strata ? rows : rows.filter((row) => used[row] === 0);
  const { starts, cases } = strata ?? { starts: [0, pool.length], cases: [rows.length - pool.length] };
  const sums = new Float64Array(pool.length);
  return (random) => {
    const z = fit.terms.map(() => random.normal());
    sums.fill(0);
    for (const [j, { estimate }] of fit.terms.entries()) {
      const beta = estimate === null ? 0 : estimate + z.reduce((sum, value, k) => sum + factor[j * p + k] * value, 0);
      for (let i = 0, values = design[j]; i < pool.length; i++) sums[i] += beta * values[pool[i]];
    }
    const chosen: number[] = [];
    for (let s = 0; s < cases.length; s++) {
      const [from, to] = [starts[s], starts[s + 1]];
      let most = -Infinity;
      for (let i = from; i < to; i++) most = Math.max(most, sums[i]);
      for (let i = from; i < to; i++) sums[i] = (i > from ? sums[i - 1] : 0) + Math.exp(sums[i] - most);
      for (let c = 0; c < cases[s]; c++) {
        const target = random.uniform() * sums[to - 1];
        let low = from;
        for (let high = to - 1; low < high; ) {
          const middle = (low + high) >> 1;
          if (sums[middle] < target) low = middle + 1;
          else high = middle;
        }
        chosen.push(pool[low]);
      }
    }
    return chosen;
  };
}

/**
 * Used-habitat calibration (Fieberg et al. 2018). For each variable and bin (`value`) or `category`: the share of the
 * `used` and of the `available` rows, and the envelope (`low`, `high`) of the share that the model predicts to be used.
 * Give data that the model was not fitted to.
 */
export function habitatCalibration(model: SelectionModel, data: Table, options: HabitatCalibrationOptions = {}): Table {
  const replicates = checkNumber("replicates", options.replicates ?? 200, { min: 20, integer: true });
  const tail = upperTail(options);
  const records = selectionFitsOf(model, options.animal).flatMap((fit) => {
    const { problem, table } = problemOf(model, fit, data);
    const draw = createDraw(fit, problem);
    const draws = Array.from({ length: replicates }, (_, replicate) => {
      checkpoint(options, replicate, replicates);
      return Int32Array.from(draw(createRandom(options.seed ?? 1, "calibration", fit.id, replicate)));
    });
    return (options.variables ?? formulaVariables(model.formula)).flatMap((variable) => {
      const { codes, labels } = binsOf(table, variable, problem.rows);
      const shares = (rows: Int32Array): Float64Array => {
        const counts = new Float64Array(labels.length);
        for (const row of rows) if (codes[row] >= 0) counts[codes[row]]++;
        return counts.map((count) => count / rows.length);
      };
      const [used, available] = [1, 0].map((flag) => shares(problem.rows.filter((row) => problem.used[row] === flag)));
      const predicted = draws.map(shares);
      return labels.map((label, k) => {
        const [low, high] = [1 - tail, tail].map((p) =>
          quantile(
            predicted.map((one) => one[k]),
            p,
          ),
        );
        return { id: fit.id, variable, ...label, used: used[k], available: available[k], low, high };
      });
    });
  });
  return fromRecords(records, { columns: ["id", "variable", "value", "category", "used", "available", "low", "high"] });
}

/** The result of `habitatCalibration`. A good model's envelope holds the used shares. */
export function calibrationFigure(table: Table): Figure {
  const labels = getTexts(table, "category");
  const panels = groupRows(table, ["id", "variable"]).map(({ key, rows }): ChartPanel => {
    const [value, used, available, low, high] = ["value", "used", "available", "low", "high"].map((name) =>
      Float64Array.from(rows, (row) => getNumbers(table, name)[row]),
    );
    const categories = labels[rows[0]] === null ? undefined : Array.from(rows, (row) => String(labels[row]));
    const x = categories ? value.map((_, k) => k) : value;
    const type = categories ? "points" : "line";
    const envelope: Mark = categories
      ? { type: "segments", x1: x, x2: x, y1: low, y2: high, series: "predicted" }
      : { type: "band", x, low, high, series: "predicted" };
    const marks: Mark[] = [
      envelope,
      { type, x, y: used, series: "used" },
      { type, x, y: available, series: "available", dashed: true } as Mark,
    ];
    return {
      type: "chart",
      title: String(key[0]),
      x: { label: String(key[1]), categories },
      y: { label: "Share" },
      marks,
    };
  });
  return makeFigure("Used-habitat calibration", panels);
}

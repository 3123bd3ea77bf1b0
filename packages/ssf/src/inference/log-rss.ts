import {
  bindRows,
  type Cell,
  type ChartPanel,
  type ColumnsInput,
  checkChoice,
  checkNumber,
  dropColumns,
  type Figure,
  getNumbers,
  getTexts,
  groupRows,
  type Mark,
  makeFigure,
  makeTable,
  type Notice,
  normalQuantile,
  type ProgressOptions,
  quantile,
  SpoorError,
  type Table,
  withColumns,
} from "@spoor/core";
import { checkVariables } from "../formula/encoding.js";
import { designWithoutIntercept, separationError } from "../model/predictor.js";
import { modelColumns, type SelectionFit, type SelectionModel, selectionFitsOf } from "../model/selection-model.js";
import { bootstrap } from "./bootstrap.js";
import { type ConfidenceOptions, upperTail } from "./coefficients.js";

/** Options of `logRss`. */
export interface LogRssOptions extends ConfidenceOptions, ProgressOptions {
  /** How the interval is made: from the standard error (the default), or by a bootstrap, which needs `data`. */
  readonly method?: "se" | "bootstrap";
  /** The table that the model was fitted to. */
  readonly data?: Table;
  /** Of the bootstrap; 1000 by default. */
  readonly replicates?: number;
  readonly seed?: number;
  /** Only this animal's fit. */
  readonly animal?: string;
}

const asTable = (data: Table | ColumnsInput): Table =>
  "columns" in data && data.columns instanceof Map ? (data as Table) : makeTable(data as ColumnsInput);

/** Σ coefficient · contrast in each row. A term whose contrast is 0 does not count, even if it has no estimate. */
function combine(contrasts: readonly Float64Array[], beta: readonly number[]): Float64Array {
  return contrasts[0].map((_, row) =>
    contrasts.reduce((sum, values, j) => (values[row] === 0 ? sum : sum + beta[j] * values[row]), 0),
  );
}

/** `absent` stands for a coefficient that has no estimate. */
function estimateContrasts(
  fit: SelectionFit,
  contrasts: readonly Float64Array[],
  absent: number,
): { estimate: Float64Array; se: Float64Array } {
  const estimate = combine(
    contrasts,
    fit.terms.map((term) => term.estimate ?? absent),
  );
  const spread = fit.covariance?.map((row) => combine(contrasts, row));
  const se = estimate.map((value, row) =>
    spread && !Number.isNaN(value)
      ? Math.sqrt(spread.reduce((sum, values, j) => sum + values[row] * contrasts[j][row], 0))
      : Number.NaN,
  );
  return { estimate, se };
}

function withId(table: Table, id: string): Table {
  const rest = table.columns.has("id") ? dropColumns(table, ["id"]) : table;
  return makeTable(new Map([...makeTable({ id: new Array(table.rowCount).fill(id) }).columns, ...rest.columns]));
}

/**
 * The logarithm of the relative selection strength (Avgar et al. 2017) of each row of `places` against one `reference`
 * place, for each animal. A variable that neither names is taken as equal in both, where it is in no interaction.
 *
 * @example
 * logRss(model, { elevation: [400, 500, 600] }, { elevation: 500 }); // id, elevation, logRss, se, low, high
 */
export function logRss(
  model: SelectionModel,
  places: Table | ColumnsInput,
  reference: Readonly<Record<string, Cell>>,
  options: LogRssOptions = {},
): Table {
  const given = asTable(places);
  const base = makeTable(
    new Map(Object.entries(reference).map(([name, value]) => [name, new Array(given.rowCount).fill(value)])),
  );
  const table = withColumns(given, new Map([...base.columns].filter(([name]) => !given.columns.has(name))));
  const columns = modelColumns(model);
  checkVariables(makeTable(new Map(columns.flatMap(({ variables }) => variables.map((name) => [name, []])))), [
    ...base.columns.keys(),
  ]);
  const active = columns.filter(({ variables }) => variables.some((name) => given.columns.has(name)));
  if (active.length === 0)
    throw new SpoorError(
      "unknown-term",
      "The places have none of the model's variables.",
      `Its formula is ${model.formula}.`,
    );
  const lacking = active.flatMap(({ variables }) => variables).find((name) => !base.columns.has(name) && name !== "pi");
  if (lacking) throw new SpoorError("missing-option", `The reference has no value of ${lacking}.`, "Give one.");
  const [there, here] = [table, base].map((rows) => designWithoutIntercept(rows, active));
  const contrasts = columns.map((column) => {
    const k = active.indexOf(column);
    return k < 0 ? new Float64Array(table.rowCount) : there[k].map((value, row) => value - here[k][row]);
  });
  const tail = upperTail(options);
  const isBootstrap = checkChoice("method", options.method ?? "se", ["se", "bootstrap"]) === "bootstrap";
  if (isBootstrap && !options.data)
    throw new SpoorError("missing-option", "A bootstrap needs the data of the fit.", "Give them as data.");
  const notices: Notice[] = [];
  const parts = selectionFitsOf(model, options.animal).map((fit) => {
    const { estimate, se } = estimateContrasts(fit, contrasts, Number.NaN);
    if (estimate.some(Number.isNaN))
      notices.push({
        code: "not-estimable",
        message: `${fit.id}: some places need a value or a term that is missing.`,
        animal: fit.id,
      });
    let [low, high] = [-1, 1].map((sign) =>
      estimate.map((value, row) => value + sign * normalQuantile(tail) * se[row]),
    );
    if (isBootstrap) {
      const replicates = checkNumber("replicates", options.replicates ?? 1000, { min: 20, integer: true });
      const draws = bootstrap(model, fit, options.data as Table, replicates, options.seed ?? 1, options).map((beta) =>
        combine(contrasts, beta),
      );
      const count = draws.filter((draw) => draw.some(Number.isNaN)).length;
      if (count > 0)
        notices.push({
          code: "bootstrap-failures",
          message: `${fit.id}: ${count} of ${replicates} bootstrap fits had no estimate, so the interval is too narrow.`,
          animal: fit.id,
          count,
        });
      [low, high] = [1 - tail, tail].map((p) =>
        estimate.map((_, row) =>
          quantile(
            draws.map((draw) => draw[row]),
            p,
          ),
        ),
      );
    }
    return withId(withColumns(table, { logRss: estimate, se, low, high }), fit.id);
  });
  return { ...bindRows(parts), notices };
}

/**
 * Adds to each row the logarithm of its relative selection weight (`logWeight`, the linear predictor without an
 * intercept), its `se` and the `weight`. With several fits, each row takes that of its `id`, or of `animal`.
 */
export function predictSelection<T extends Table>(
  model: SelectionModel,
  table: T,
  options: { readonly animal?: string } = {},
): T {
  const fits = selectionFitsOf(model, options.animal);
  if (fits.length > 1 && !table.columns.has("id"))
    throw new SpoorError("missing-option", "The model has several fits, and the table no id.", "Name an animal.");
  const design = designWithoutIntercept(table, modelColumns(model));
  const [logWeight, se] = [0, 1].map(() => new Float64Array(table.rowCount).fill(Number.NaN));
  for (const { key, rows } of groupRows(table, fits.length > 1 ? ["id"] : [])) {
    const fit = fits.length > 1 ? fits.find(({ id }) => id === String(key[0])) : fits[0];
    if (!fit) continue;
    const separated = fit.terms.findIndex(({ status }) => status === "separated");
    if (separated >= 0) throw separationError(fit, separated);
    const found = estimateContrasts(
      fit,
      design.map((values) => Float64Array.from(rows, (row) => values[row])),
      0,
    );
    for (const [k, row] of rows.entries()) [logWeight[row], se[row]] = [found.estimate[k], found.se[k]];
  }
  return withColumns(table, { logWeight, se, weight: logWeight.map(Math.exp) });
}

/** The result of `logRss` against a variable (`x`), with a curve for each value of another (`by`). Both are guessed. */
export function logRssFigure(table: Table, options: { readonly x?: string; readonly by?: string } = {}): Figure {
  const varied = [...table.columns.keys()]
    .filter((name) => !["id", "logRss", "se", "low", "high"].includes(name))
    .map((name) => ({ name, count: new Set(getTexts(table, name)).size }))
    .sort((a, b) => b.count - a.count);
  const name = options.x ?? varied[0].name;
  const by = options.by ?? varied.find((entry) => entry.name !== name && entry.count > 1)?.name;
  const texts = getTexts(table, name).map(String);
  const categories = table.columns.get(name)?.type === "number" ? undefined : [...new Set(texts)];
  const positions = categories ? texts.map((text) => categories.indexOf(text)) : getNumbers(table, name);
  const groups = groupRows(table, by ? ["id", by] : ["id"]);
  const panels = [...new Set(groups.map(({ key }) => String(key[0])))].map((id): ChartPanel => {
    const marks = groups
      .filter(({ key }) => key[0] === id)
      .flatMap(({ key, rows }): Mark[] => {
        const order = [...rows].sort((a, b) => positions[a] - positions[b]);
        const [x, y, low, high] = [
          positions,
          ...["logRss", "low", "high"].map((column) => getNumbers(table, column)),
        ].map((values) => order.map((row) => values[row]));
        const series = by && `${by} ${key[1]}`;
        if (categories || x.length < 3)
          return [
            { type: "segments", x1: x, x2: x, y1: low, y2: high, series },
            { type: "points", x, y, series },
          ];
        return [
          { type: "band", x, low, high, series },
          { type: "line", x, y, series },
        ];
      });
    return {
      type: "chart",
      title: id,
      x: { label: name, categories },
      y: { label: "Log-RSS" },
      marks: [{ type: "rule", axis: "y", at: [0] }, ...marks],
    };
  });
  return makeFigure("Relative selection strength", panels);
}

import {
  type Cell,
  type ChartPanel,
  checkNumber,
  type Figure,
  fromRecords,
  makeFigure,
  normalCdf,
  normalQuantile,
  SpoorError,
  type Table,
  toRecords,
} from "@spoor/core";
import type { SelectionModel } from "../model/selection-model.js";

/** The option of anything with an interval. */
export interface ConfidenceOptions {
  /** 0.95 by default. */
  readonly confidence?: number;
}

/** The probability below an interval's upper end. */
export function upperTail({ confidence = 0.95 }: ConfidenceOptions): number {
  return (1 + checkNumber("confidence", confidence, { above: 0, below: 1 })) / 2;
}

/** A model fitted to a plain table has no animals, and its tables no `id`. */
export const idColumn = (model: SelectionModel): string[] => (model.pooled && model.method !== "ssf" ? [] : ["id"]);

const byId = (a: Record<string, Cell>, b: Record<string, Cell>): number =>
  Number(String(a.id) > String(b.id)) - Number(String(a.id) < String(b.id));

/** One row per animal and term: `estimate`, `se`, the Wald interval (`low`, `high`), `z`, `pValue`, and any `reason`. */
export function coefficients(model: SelectionModel, options: ConfidenceOptions = {}): Table {
  const reach = normalQuantile(upperTail(options));
  const rows = model.fits.flatMap(({ id, terms }) =>
    terms.map(({ name, estimate, se, reason }): Record<string, Cell> => {
      const row = { id, term: name, estimate, se, reason };
      if (estimate === null || se === null) return row;
      return {
        ...row,
        low: estimate - reach * se,
        high: estimate + reach * se,
        z: estimate / se,
        pValue: 2 * normalCdf(-Math.abs(estimate / se)),
      };
    }),
  );
  const columns = [...idColumn(model), "term", "estimate", "se", "low", "high", "z", "pValue", "reason"];
  return fromRecords([...rows, ...model.failures].sort(byId), { columns, notices: model.notices });
}

/** One row per fit: its `rows`, `cases`, `strata`, `clusters`, `parameters`, `logLik`, `aic` and `concordance`. */
export function modelSummary(model: SelectionModel): Table {
  const rows: Record<string, Cell>[] = model.fits.map(
    ({ terms: _terms, covariance: _covariance, movement: _movement, ...sizes }) => sizes,
  );
  const columns = [
    ...idColumn(model),
    "rows",
    "cases",
    "strata",
    "clusters",
    "parameters",
    "logLik",
    "aic",
    "concordance",
    "reason",
  ];
  return fromRecords([...rows, ...model.failures].sort(byId), { columns, notices: model.notices });
}

/** Ranks models of the same data by AIC, for each animal, with `deltaAic` and the Akaike `weight`. */
export function compareModels(models: readonly SelectionModel[]): Table {
  const ids = [...new Set(models.flatMap(({ fits }) => fits.map(({ id }) => id)))];
  const rows = ids.flatMap((id) => {
    const fits = models.flatMap(({ formula, method, fits }) =>
      fits.filter((fit) => fit.id === id).map((fit) => ({ ...fit, formula, method })),
    );
    if (
      fits.some(
        (fit) =>
          fit.aic === null || fit.rows !== fits[0].rows || fit.cases !== fits[0].cases || fit.strata !== fits[0].strata,
      )
    ) {
      const cause = `The models of "${id}" were not fitted to the same rows (${fits.map((fit) => fit.rows).join(", ")}), so their AICs do not compare.`;
      throw new SpoorError(
        "different-data",
        cause,
        "Fit them to one table, without the rows that miss a value in any of them.",
      );
    }
    const least = Math.min(...fits.map(({ aic }) => aic as number));
    const ranked = fits.map(({ formula, parameters, logLik, aic, concordance }) => ({
      id,
      formula,
      parameters,
      logLik,
      aic,
      concordance,
      deltaAic: (aic as number) - least,
    }));
    const total = ranked.reduce((sum, { deltaAic }) => sum + Math.exp(-deltaAic / 2), 0);
    return ranked
      .map((row) => ({ ...row, weight: Math.exp(-row.deltaAic / 2) / total }))
      .sort((a, b) => a.deltaAic - b.deltaAic);
  });
  return fromRecords(rows, {
    columns: ["id", "formula", "parameters", "logLik", "aic", "deltaAic", "weight", "concordance"],
  });
}

/** A panel per term, as terms have their own units, with each animal's estimate and interval. */
export function coefficientFigure(model: SelectionModel, options: ConfidenceOptions = {}): Figure {
  const rows = toRecords(coefficients(model, options)).filter(({ estimate }) => estimate !== null);
  const ids = model.fits.map(({ id }) => id).reverse();
  const panels = [...new Set(rows.map(({ term }) => String(term)))].map((term): ChartPanel => {
    const own = rows.filter((row) => row.term === term);
    const y = own.map(({ id }) => ids.indexOf(String(id ?? "all")));
    const [x, x1, x2] = ["estimate", "low", "high"].map((name) => own.map((row) => Number(row[name] ?? Number.NaN)));
    return {
      type: "chart",
      title: term,
      x: { label: "Log relative selection", unit: "per unit" },
      y: { label: "", categories: ids },
      marks: [
        { type: "rule", axis: "x", at: [0] },
        { type: "segments", x1, x2, y1: y, y2: y },
        { type: "points", x, y },
      ],
    };
  });
  return makeFigure(
    `Selection coefficients with ${Number((200 * upperTail(options) - 100).toPrecision(6))}% intervals`,
    panels,
  );
}

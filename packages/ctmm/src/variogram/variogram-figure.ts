import { type ChartPanel, type Figure, getNumbers, type Mark, makeFigure, splitAnimals, type Table } from "@spoor/core";
import { areaInterval } from "../model/area-interval.js";
import type { CtmmFit, CtmmModels } from "../model/ctmm-models.js";
import { ctmmSemivariance } from "../model/transition.js";

function fittedMarks(fit: CtmmFit, longest: number, scale: number): Mark[] {
  const x = Float64Array.from({ length: 201 }, (_, k) => longest * (k / 200) ** 2);
  const sill = (fit.sigma[0] + fit.sigma[2]) / 2;
  const y = x.map((lag) => (sill * ctmmSemivariance(fit, lag) + (lag > 0 ? fit.error ** 2 / 2 : 0)) / scale);
  const series = "fitted model";
  if (fit.dofArea === null || fit.tauPosition === null) return [{ type: "line", x, y, series }];
  const ends = areaInterval(fit.dofArea).map((factor) => (factor * sill) / scale);
  const limits: Mark = {
    type: "line",
    dashed: true,
    series: "95% interval of its plateau",
    x: [0, longest, Number.NaN, 0, longest],
    y: [ends[0], ends[0], Number.NaN, ends[1], ends[1]],
  };
  return [{ type: "line", x, y, series }, ...(ends[1] < (4 * sill) / scale ? [limits] : [])];
}

/** A panel per animal with its empirical variogram and, if `models` are given, the fitted curve. */
export function variogramFigure(table: Table, options: { readonly models?: CtmmModels } = {}): Figure {
  const panels = [...splitAnimals(table)].map(([id, rows]): ChartPanel => {
    const x = getNumbers(rows, "lag");
    const values = getNumbers(rows, "semivariance");
    const scale = values.some((value) => value > 1e5) ? 1e6 : 1;
    const fit = options.models?.fits.find((entry) => entry.id === id);
    return {
      type: "chart",
      title: fit ? `${id}: ${fit.model.toUpperCase()}` : id,
      x: { label: "Lag", scale: "duration" },
      y: { label: "Semi-variance", unit: scale === 1 ? "m²" : "km²" },
      marks: [
        { type: "line", x, y: values.map((value) => value / scale), series: "observed" },
        ...(fit ? fittedMarks(fit, x[x.length - 1], scale) : []),
      ],
    };
  });
  return makeFigure("Variogram", panels);
}

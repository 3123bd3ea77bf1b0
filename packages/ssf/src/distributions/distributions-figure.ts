import {
  type ChartPanel,
  type Figure,
  filterRows,
  getNumbers,
  histogramBars,
  makeFigure,
  quantile,
  type Steps,
  splitAnimals,
} from "@spoor/core";
import type { RandomSteps } from "../availability/random-steps.js";
import { type Distribution, distributionDensity } from "./distribution.js";

function panel(title: string, values: Float64Array, isTurn: boolean, fitted: Distribution | undefined): ChartPanel {
  const range = isTurn ? ([-Math.PI, Math.PI] as const) : ([0, quantile(values, 0.99) || 1] as const);
  const bins = isTurn ? 18 : 30;
  // From the middle of the first bar, as a gamma's density may have no limit at 0.
  const from = range[0] + (range[1] - range[0]) / (2 * bins);
  const x = Float64Array.from({ length: 121 }, (_, k) => from + ((range[1] - from) * k) / 120);
  const bars = { ...histogramBars(values, { bins, range, density: true }), series: "observed" };
  return {
    type: "chart",
    title,
    x: isTurn ? { label: "Turn", unit: "rad" } : { label: "Step length", unit: "m" },
    y: { label: "Density", unit: isTurn ? "1/rad" : "1/m" },
    marks: fitted
      ? [bars, { type: "line", x, y: x.map((value) => distributionDensity(fitted, value)), series: "fitted" }]
      : [bars],
  };
}

/** Each animal's step lengths (up to their 99th percentile) and turns. For random steps, with the tentative densities. */
export function distributionsFigure(steps: Steps | RandomSteps): Figure {
  const used = steps.columns.has("case") ? getNumbers(steps, "case") : null;
  const panels = [...splitAnimals(used ? filterRows(steps, (row) => used[row] === 1) : steps)].flatMap(([id, own]) => {
    const fitted = "distributions" in steps ? steps.distributions.find((entry) => entry.id === id) : undefined;
    return [
      panel(`${id}: step lengths`, getNumbers(own, "sl"), false, fitted?.sl),
      panel(`${id}: turns`, getNumbers(own, "ta"), true, fitted?.ta),
    ];
  });
  return makeFigure("Steps and turns", panels);
}

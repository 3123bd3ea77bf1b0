import {
  type Axis,
  type ChartPanel,
  type Figure,
  filterRows,
  getNumbers,
  getTexts,
  groupRows,
  type Mark,
  makeFigure,
  quantile,
  type Table,
  takeRows,
} from "@spoor/core";
import { panelFigure } from "./panels.js";

/** The rows that have a result. */
function finished(table: Table): Table {
  const observed = getNumbers(table, "observed");
  return filterRows(table, (row) => !Number.isNaN(observed[row]));
}

function envelopeFigure(name: string, table: Table, along: string, x: Axis, y: Axis): Figure {
  return panelFigure(name, finished(table), "burst", (part, title) => {
    const bands = groupRows(part, part.columns.has("level") ? ["level"] : []).map(({ rows }) => takeRows(part, rows));
    const at = getNumbers(bands[0], along);
    const marks: Mark[] = bands.map((band) => ({
      type: "band",
      series: "Shuffled steps",
      x: at,
      low: getNumbers(band, "low"),
      high: getNumbers(band, "high"),
    }));
    marks.push(
      { type: "line", series: "Shuffled steps", x: at, y: getNumbers(bands[0], "median"), dashed: true },
      { type: "line", series: "Observed", x: at, y: getNumbers(bands[0], "observed") },
    );
    return { type: "chart", title, x, y, marks };
  });
}

/** A `correlogram` with its envelope, for each burst. */
export function correlogramFigure(table: Table): Figure {
  return envelopeFigure("Correlogram", table, "lag", { label: "Lag in steps" }, { label: "Mean squared difference" });
}

/** A `displacementEnvelope`, for each burst. */
export function displacementFigure(table: Table): Figure {
  return envelopeFigure(
    "Displacement",
    table,
    "step",
    { label: "Steps" },
    { label: "Squared displacement", unit: "m²" },
  );
}

/** A Q-Q plot of `quantilePairs`, with the line through the quartiles. */
export function quantilePairsFigure(table: Table): Figure {
  return panelFigure("Q-Q plot", finished(table), "burst", (part, title) => {
    const [x, y] = [getNumbers(part, "theoretical"), getNumbers(part, "observed")];
    const slope = (quantile(y, 0.75) - quantile(y, 0.25)) / (quantile(x, 0.75) - quantile(x, 0.25));
    const ends = [x[0], x[x.length - 1]];
    const line = ends.map((value) => quantile(y, 0.25) + slope * (value - quantile(x, 0.25)));
    const marks: Mark[] = [
      { type: "points", x, y },
      { type: "line", x: ends, y: line, dashed: true },
    ];
    return { type: "chart", title, x: { label: "Theoretical quantile" }, y: { label: "Observed quantile" }, marks };
  });
}

/** A `siteFidelity` table: each animal's value against the interval of the random walks. */
export function siteFidelityFigure(table: Table): Figure {
  const done = finished(table);
  const panels = groupRows(done, ["metric"]).map(({ key, rows }): ChartPanel => {
    const part = takeRows(done, rows);
    const x = Array.from(rows, (_, i) => i);
    const [low, middle, high, y] = ["low", "median", "high", "observed"].map((name) => getNumbers(part, name));
    return {
      type: "chart",
      x: { label: "Animal", categories: getTexts(part, "id").map(String) },
      y: key[0] === "msd" ? { label: "Mean squared distance", unit: "m²" } : { label: "Straightness" },
      marks: [
        { type: "boxes", series: "Random walks", x, low, middle, high },
        { type: "points", series: "Observed", x, y },
      ],
    };
  });
  return makeFigure("Site fidelity", panels);
}

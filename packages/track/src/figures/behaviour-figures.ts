import {
  type Axis,
  type ChartPanel,
  type Figure,
  filterRows,
  getCategories,
  getNumbers,
  groupRows,
  type Mark,
  makeFigure,
  mean,
  SpoorError,
  type Table,
  takeRows,
  withColumns,
} from "@spoor/core";
import type { Hotspots } from "../hotspots/hotspots.js";
import { firstPassageSummary } from "../segmentation/first-passage.js";
import type { Segmentation } from "../segmentation/segmentation.js";
import { alongTrack, brokenAtBursts, panelFigure } from "./panels.js";

/** One column against another, with a line for each animal. */
function linesPanel(table: Table, [xName, x]: [string, Axis], [yName, y]: [string, Axis]): ChartPanel {
  const groups = groupRows(table, table.columns.has("id") ? ["id"] : []);
  const marks = groups.flatMap(({ key, rows }): Mark[] => {
    const all = getNumbers(table, xName);
    const part = takeRows(
      table,
      rows.sort((a, b) => all[a] - all[b]),
    );
    const series = groups.length > 1 ? String(key[0]) : undefined;
    const points = { series, x: getNumbers(part, xName), y: getNumbers(part, yName) };
    return (["line", "points"] as const).map((type) => ({ type, ...points }));
  });
  return { type: "chart", x, y, marks };
}

/** The variance of log first-passage time and its mean against the radius, or the times at one `radius` along the track. */
export function firstPassageFigure(passages: Table, options: { readonly radius?: number } = {}): Figure {
  const duration: Axis = { label: "First-passage time", scale: "duration" };
  if (options.radius === undefined) {
    const summary = firstPassageSummary(passages);
    const radius: [string, Axis] = ["radius", { label: "Radius", unit: "m" }];
    return makeFigure("First-passage time", [
      linesPanel(summary, radius, ["varLog", { label: "Variance of log time" }]),
      linesPanel(summary, radius, ["mean", { ...duration, label: "Mean time" }]),
    ]);
  }
  const radii = getNumbers(passages, "radius");
  if (radii.length > 0 && !radii.includes(options.radius)) {
    const cure = `Choose one of: ${[...new Set(radii)].join(", ")}.`;
    throw new SpoorError("invalid-option", `There are no times for the radius ${options.radius}.`, cure);
  }
  const chosen = filterRows(passages, (row) => radii[row] === options.radius);
  return panelFigure(`First-passage time at ${options.radius} m`, chosen, "animal", (part, title) => {
    const { axis, values } = alongTrack(part);
    const line: Mark = {
      type: "line",
      x: brokenAtBursts(part, values),
      y: brokenAtBursts(part, getNumbers(part, "time")),
    };
    return { type: "chart", title, x: axis, y: duration, marks: [line] };
  });
}

/** For each animal, the series with each segment's limits and mean, and a map coloured by segment. */
export function segmentationFigure({ track }: Segmentation, options: { readonly label?: string } = {}): Figure {
  const figure = panelFigure("Segments", track, "animal", (part, title) => {
    const { axis, values: along } = alongTrack(part);
    const [series, segment] = [getNumbers(part, "segmentValue"), getNumbers(part, "segment")];
    const spans = groupRows(part, ["segment"]).filter(({ rows }) => !Number.isNaN(segment[rows[0]]));
    const x1 = spans.map(({ rows }) => along[rows[0]]);
    const x2 = spans.map(({ rows }) => along[rows[rows.length - 1]]);
    const means = spans.map(({ rows }) => mean(Float64Array.from(rows, (row) => series[row]).filter(Number.isFinite)));
    const named = withColumns(part, { segment: getCategories(part, "segment") });
    const label = options.label ?? "Value";
    const marks: Mark[] = [
      { type: "line", series: label, x: brokenAtBursts(part, along), y: brokenAtBursts(part, series) },
      { type: "rule", axis: "x", at: x1.slice(1) },
      { type: "segments", series: "Segment mean", x1, x2, y1: means, y2: means },
    ];
    return [
      { type: "chart", title, x: axis, y: { label }, marks },
      { type: "map", title, layers: [{ type: "track", track: named, show: "both", colorBy: "segment" }] },
    ];
  });
  return { ...figure, columns: 2 };
}

/** The score of each number of segments, with a line at the chosen one. */
export function segmentScoresFigure({ scores }: Segmentation): Figure {
  const isCorrected = scores.columns.has("corrected") && getNumbers(scores, "corrected").some(Number.isFinite);
  const [name, label] = scores.columns.has("contrast")
    ? ["contrast", "Contrast"]
    : isCorrected
      ? ["corrected", "Corrected log-likelihood"]
      : ["logLik", "Log-likelihood"];
  return panelFigure("Number of segments", scores, "burst", (part, title) => {
    const panel = linesPanel(part, ["segments", { label: "Segments" }], [name, { label }]);
    const at = [getNumbers(part, "chosen").indexOf(1) + 1];
    return { ...panel, title, marks: [...panel.marks, { type: "rule", axis: "x", at }] };
  });
}

/** A map of the path and of the regions, coloured by their number of fixes. */
export function hotspotsFigure({ track, polygons }: Hotspots): Figure {
  const layers = [
    { type: "track", track, show: "path" },
    { type: "features", features: polygons, colorBy: "fixes" },
  ] as const;
  return makeFigure("Hotspots", [{ type: "map", layers }]);
}

/** The occupied cells and the regions of a `scanResolutions` table, against the resolution. */
export function resolutionScanFigure(scan: Table): Figure {
  const x: [string, Axis] = ["resolution", { label: "Resolution" }];
  return makeFigure("Cells and regions by resolution", [
    linesPanel(scan, x, ["cells", { label: "Occupied cells" }]),
    linesPanel(scan, x, ["regions", { label: "Regions" }]),
  ]);
}

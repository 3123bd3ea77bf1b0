import {
  burstRuns,
  type ChartPanel,
  categoryColumn,
  type Features,
  type Figure,
  filterRows,
  getCategories,
  getNumbers,
  type HistogramOptions,
  histogramBars,
  type MapLayer,
  type MapPanel,
  type Mark,
  makeFeatures,
  makeFigure,
  quantile,
  type Raster,
  type Steps,
  type Table,
  type Track,
  withColumns,
} from "@spoor/core";
import { dropFlagged, flagsOf } from "../cleaning/flags.js";
import { evaluateFixes, type FixValue, valueLabel } from "../description/fix-value.js";
import { trackPoints } from "../tracks/convert.js";
import { alongTrack, axisOf, brokenAtBursts, panelFigure } from "./panels.js";

/** Options of `trackFigure`. */
export interface TrackFigureOptions {
  /** One map for "all" (the default), or one per "animal" or "burst". */
  readonly by?: "all" | "animal" | "burst";
  /** "both" by default. */
  readonly show?: "path" | "fixes" | "both";
  /** A column to colour by; `id` by default. */
  readonly colorBy?: string;
  /** Mark the first and last fix of each burst. */
  readonly ends?: boolean;
  /** A map to draw underneath. */
  readonly raster?: Raster;
  /** Polygons or lines to draw underneath. */
  readonly features?: Features;
}

function endsOf(track: Track): MapLayer {
  const { x, y } = trackPoints(track);
  const located = filterRows(track, (row) => !Number.isNaN(x[row] + y[row]));
  const points = trackPoints(located);
  const ends = burstRuns(located).flatMap(({ start, end }) =>
    [start, end - 1].map((row, k) => ({
      geometry: { type: "Point" as const, coordinates: [points.x[row], points.y[row]] as const },
      properties: { fix: k === 0 ? "first fix" : "last fix" },
    })),
  );
  return { type: "features", features: makeFeatures(ends, { crs: track.crs }), colorBy: "fix", style: "solid" };
}

/** A map of tracks. */
export function trackFigure(track: Track, options: TrackFigureOptions = {}): Figure {
  const { by = "all", show = "both", colorBy, raster, features } = options;
  const draw = (part: Track, title?: string): MapPanel => {
    const layers: MapLayer[] = [];
    if (raster) layers.push({ type: "raster", raster, palette: "greys" });
    if (features) layers.push({ type: "features", features });
    layers.push({ type: "track", track: part, show, colorBy });
    if (options.ends) layers.push(endsOf(part));
    return { type: "map", title, layers };
  };
  return by === "all" ? makeFigure("Tracks", [draw(track)]) : panelFigure("Tracks", track, by, draw);
}

/** Options of `fixSeriesFigure`. */
export interface FixSeriesFigureOptions {
  /** "sl" by default. */
  readonly value?: FixValue;
  /** "both" by default. */
  readonly show?: "line" | "points" | "both";
  readonly title?: string;
}

/** A descriptor, column or expression against time, for each animal. */
export function fixSeriesFigure(track: Track, options: FixSeriesFigureOptions = {}): Figure {
  const { value = "sl", show = "both" } = options;
  const { values, described } = evaluateFixes(track, value);
  const y = axisOf(described, valueLabel(value), options.title);
  return panelFigure(options.title ?? y.label, withColumns(track, { value: values }), "animal", (part, title) => {
    const along = alongTrack(part);
    const series = { x: brokenAtBursts(part, along.values), y: brokenAtBursts(part, getNumbers(part, "value")) };
    const types = show === "both" ? (["line", "points"] as const) : [show];
    return { type: "chart", title, x: along.axis, y, marks: types.map((type) => ({ type, ...series })) };
  });
}

/** Options of `fixHistogramFigure`. */
export interface FixHistogramFigureOptions extends HistogramOptions {
  /** "sl" by default. */
  readonly value?: FixValue;
  /** One panel per "animal" (the default) or "burst". */
  readonly by?: "animal" | "burst";
}

/** A histogram of a descriptor, column or expression, such as "dx / sqrt(dt)". */
export function fixHistogramFigure(track: Track, options: FixHistogramFigureOptions = {}): Figure {
  const { value = "sl", by = "animal" } = options;
  const { values, described } = evaluateFixes(track, value);
  const x = axisOf(described, valueLabel(value));
  return panelFigure(x.label, withColumns(track, { value: values }), by, (part, title) => ({
    type: "chart",
    title,
    x,
    y: { label: options.density ? "Density" : "Fixes" },
    marks: [histogramBars(getNumbers(part, "value"), options)],
  }));
}

/** Histograms of the lengths and turns of steps. The longest 1% of the steps are off the scale. */
export function stepsFigure(steps: Steps): Figure {
  const sl = getNumbers(steps, "sl");
  const panel = (title: string, x: ChartPanel["x"], bars: Mark): ChartPanel => {
    return { type: "chart", title, x, y: { label: "Steps" }, marks: [bars] };
  };
  const lengths = histogramBars(sl, { range: [0, quantile(sl, 0.99) || 1] });
  const turns = histogramBars(getNumbers(steps, "ta"), { range: [-Math.PI, Math.PI], bins: 25 });
  return makeFigure("Steps", [
    panel("Lengths, up to the 99th percentile", { label: "Step length", unit: "m" }, lengths),
    panel("Turns", { label: "Turn", unit: "rad" }, turns),
  ]);
}

/** When fixes failed, for each animal. */
export function missingFixesFigure(track: Track): Figure {
  return panelFigure("Failed fixes", track, "animal", (part, title) => {
    const { axis, values } = alongTrack(part);
    const failed = getNumbers(part, "x").map((x) => Number(Number.isNaN(x)));
    const y = { label: "Fix", categories: ["located", "failed"] };
    return { type: "chart", title, x: axis, y, marks: [{ type: "points", x: values, y: failed }] };
  });
}

/** A map for each animal of the path that cleaning keeps, and of the fixes that it flags. */
export function flagsFigure(track: Track): Figure {
  return panelFigure("Flagged fixes", track, "animal", (part, title) => {
    const flags = flagsOf(part);
    const names = Array.from({ length: part.rowCount }, (_, row) => flags.find(([, set]) => set[row])?.[0] ?? null);
    const flagged = filterRows(withColumns(part, { flag: categoryColumn(names) }), (row) => names[row] !== null);
    const layers: MapLayer[] = [{ type: "track", track: dropFlagged(part), show: "path" }];
    if (flagged.rowCount > 0) layers.push({ type: "track", track: flagged, show: "fixes", colorBy: "flag" });
    return { type: "map", title, layers };
  });
}

/** The statistic of a `slidingWindow` against time, for each animal. */
export function slidingWindowFigure(table: Table): Figure {
  return panelFigure("Sliding window", table, "animal", (part, title) => {
    const { axis, values } = alongTrack(part);
    const line: Mark = {
      type: "line",
      x: brokenAtBursts(part, values),
      y: brokenAtBursts(part, getNumbers(part, "value")),
    };
    return { type: "chart", title, x: axis, y: { label: "Value" }, marks: [line] };
  });
}

/** One panel for each of the `pathMetrics`, with a point for each animal or burst. */
export function pathMetricsFigure(metrics: Table): Figure {
  const { codes, levels } = getCategories(metrics, "id");
  const names = ["pathLength", "straightness", "msd", "intensityOfUse", "sinuosity", "tac"];
  const panels = names.map((name): ChartPanel => {
    const marks: Mark[] = [{ type: "points", x: codes, y: getNumbers(metrics, name) }];
    return { type: "chart", x: { label: "Animal", categories: levels }, y: axisOf(metrics, name), marks };
  });
  return makeFigure("Path metrics", panels);
}

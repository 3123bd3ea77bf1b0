import {
  type Axis,
  type ChartPanel,
  checkNumber,
  checkSameGrid,
  type Figure,
  histogramBars,
  type Layer,
  type Mark,
  makeFigure,
  type Raster,
  type RasterSource,
  SpoorError,
  sortedValues,
  withNotices,
} from "@spoor/core";
import { formatNumber } from "../scene/text.js";
import { boxStatistics, defaultBandwidth, kernelCurve, pairCorrelation } from "./summaries.js";
import { type RasterPlotOptions, thinRaster } from "./thin-raster.js";

const LIMITS = { cells: 1_000_000, layers: 16 };
const MAX_CLASSES = 100;

const valueAxis = ({ name, unit }: Layer): Axis => ({ label: name, unit });
const countAxis = (isSample: boolean): Axis => ({ label: isSample ? "Sampled cells" : "Cells" });
const present = (values: ArrayLike<number>): Float64Array => sortedValues(values).filter(Number.isFinite);

function charts(raster: Raster, title: string, draw: (layer: Layer) => Omit<ChartPanel, "type">): Figure {
  return withNotices(
    makeFigure(
      title,
      raster.layers.map((layer) => ({ type: "chart", ...draw(layer) })),
    ),
    raster.notices,
  );
}

/** A layer's distinct values in rising order, with their names and counts. */
function classesOf(layer: Layer): { value: number; label: string; count: number }[] {
  const counts = new Map<number, number>();
  for (const value of present(layer.values)) counts.set(value, (counts.get(value) ?? 0) + 1);
  if (counts.size > MAX_CLASSES) {
    const cause = `"${layer.name}" has ${counts.size} distinct values, more than the limit of ${MAX_CLASSES} classes.`;
    throw new SpoorError("too-many-classes", cause, "Reclassify it, or draw a histogram.");
  }
  const names = new Map(layer.categories?.map(({ value, label }) => [value, label]));
  return [...counts].map(([value, count]) => ({ value, count, label: names.get(value) ?? formatNumber(value, 6) }));
}

/** A histogram of each layer, in `bins` equal classes (30 by default). */
export async function rasterHistogramFigure(
  raster: Raster | RasterSource,
  options: RasterPlotOptions & { readonly bins?: number } = {},
): Promise<Figure> {
  const shown = await thinRaster(raster, options, LIMITS);
  return charts(shown, options.title ?? "Histogram of cell values", (layer) => ({
    x: valueAxis(layer),
    y: countAxis(shown.isSample),
    marks: [histogramBars(layer.values, { bins: options.bins })],
  }));
}

/** A Gaussian kernel density of each layer's values. `bandwidth` is Silverman's rule of thumb by default. */
export async function rasterDensityFigure(
  raster: Raster | RasterSource,
  options: RasterPlotOptions & { readonly bandwidth?: number } = {},
): Promise<Figure> {
  if (options.bandwidth !== undefined) checkNumber("bandwidth", options.bandwidth, { above: 0 });
  return charts(await thinRaster(raster, options, LIMITS), options.title ?? "Density of cell values", (layer) => {
    const sorted = present(layer.values);
    const axes = { x: valueAxis(layer), y: { label: "Density", unit: layer.unit && `per ${layer.unit}` } };
    if (sorted.length === 0) return { ...axes, title: "No values", marks: [] };
    const bandwidth = options.bandwidth ?? defaultBandwidth(sorted);
    const { x, y } = kernelCurve(sorted, bandwidth);
    const marks: Mark[] = [
      { type: "band", x, low: new Float64Array(x.length), high: y },
      { type: "line", x, y },
    ];
    return { ...axes, title: `Bandwidth ${formatNumber(bandwidth, 3)} ${layer.unit ?? ""}`.trim(), marks };
  });
}

/** A bar for each class or distinct value of each layer. */
export async function rasterBarsFigure(
  raster: Raster | RasterSource,
  options: RasterPlotOptions = {},
): Promise<Figure> {
  const shown = await thinRaster(raster, options, LIMITS);
  return charts(shown, options.title ?? "Cells by class", (layer) => {
    const classes = classesOf(layer);
    const [x1, x2] = [-0.4, 0.4].map((side) => classes.map((_, k) => k + side));
    return {
      x: { label: layer.name, categories: classes.map(({ label }) => label) },
      y: countAxis(shown.isSample),
      marks: [{ type: "bars", x1, x2, y: classes.map(({ count }) => count) }],
    };
  });
}

function boxMarks(groups: readonly ArrayLike<number>[]): Mark[] {
  return groups.flatMap((values, x): Mark[] => {
    const { whiskers, hinges, outliers } = boxStatistics(present(values));
    return [
      { type: "segments", x1: [x, x], x2: [x, x], y1: whiskers, y2: [hinges[0], hinges[2]] },
      { type: "boxes", x: [x], low: [hinges[0]], middle: [hinges[1]], high: [hinges[2]] },
      { type: "points", x: outliers.map(() => x), y: outliers },
    ];
  });
}

/** Tukey's box plot of each layer, or of each layer within the classes of `by`, a raster on the same grid. */
export async function rasterBoxesFigure(
  raster: Raster | RasterSource,
  options: RasterPlotOptions & { readonly by?: Raster | RasterSource } = {},
): Promise<Figure> {
  if (options.by) checkSameGrid(raster.grid, options.by.grid);
  const shown = await thinRaster(raster, options, LIMITS);
  const title = options.title ?? "Spread of cell values";
  if (options.by) {
    const zones = await thinRaster(options.by, { ...options, layers: undefined }, { ...LIMITS, layers: 1 });
    const [zone] = zones.layers;
    const classes = classesOf(zone);
    return charts(withNotices(shown, zones.notices), title, (layer) => ({
      x: { label: zone.name, categories: classes.map(({ label }) => label) },
      y: valueAxis(layer),
      marks: boxMarks(classes.map(({ value }) => layer.values.filter((_, cell) => zone.values[cell] === value))),
    }));
  }
  // Layers share an axis only with those of their unit.
  const panels = [...new Set(shown.layers.map(({ unit }) => unit))].map((unit): ChartPanel => {
    const layers = shown.layers.filter((layer) => layer.unit === unit);
    const x = { label: "", categories: layers.map(({ name }) => name) };
    return { type: "chart", x, y: { label: "Value", unit }, marks: boxMarks(layers.map(({ values }) => values)) };
  });
  return withNotices(makeFigure(title, panels), shown.notices);
}

/** Each pair of up to 6 layers as a scatter plot with Pearson's r, and each layer's histogram on the diagonal. */
export async function rasterPairsFigure(
  raster: Raster | RasterSource,
  options: RasterPlotOptions = {},
): Promise<Figure> {
  const { layers, notices, isSample } = await thinRaster(raster, options, { cells: 20_000, layers: 6 });
  checkNumber("The number of layers", layers.length, { min: 2 });
  const panels = layers.flatMap((down) =>
    layers.map((across): ChartPanel => {
      const x = valueAxis(across);
      if (across === down)
        return { type: "chart", title: down.name, x, y: countAxis(isSample), marks: [histogramBars(down.values)] };
      const r = pairCorrelation(across.values, down.values);
      const title = Number.isNaN(r) ? "r is undefined" : `r = ${r.toFixed(2).replace("-", "−")}`;
      return {
        type: "chart",
        title,
        x,
        y: valueAxis(down),
        marks: [{ type: "points", x: across.values, y: down.values }],
      };
    }),
  );
  return { ...makeFigure(options.title ?? "Pairs of layers", panels), columns: layers.length, notices };
}

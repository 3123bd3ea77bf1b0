import type { Figure, RasterSource } from "@spoor/core";
import {
  type Analysis,
  defineAnalysis,
  type Inputs,
  type Parameters,
  type ParameterValues,
  SpoorError,
} from "@spoor/core/plugin";
import type { RasterPlotOptions } from "../raster/thin-raster.js";

const COMMON = {
  layers: { type: "texts", description: "The layers to draw, by name. By default the first ones." },
  title: { type: "text", description: "The heading." },
  maxCells: { type: "number", integer: true, min: 4, description: "Thin a larger raster to this many cells." },
} as const;

interface Declaration<P extends Parameters> extends Pick<Analysis, "id" | "title" | "summary"> {
  readonly parameters: P;
  readonly inputs?: Inputs;
  draw(
    library: typeof import("../index.js"),
    raster: RasterSource,
    options: ParameterValues<P> & RasterPlotOptions,
  ): Promise<Figure>;
}

/** A plot of one raster. Its further inputs reach the function among its options. */
function rasterPlot<const P extends Parameters>({ draw, parameters, inputs, ...head }: Declaration<P>): Analysis {
  return defineAnalysis({
    ...head,
    inputs: { raster: { type: "raster", description: "The raster." }, ...inputs },
    parameters: { ...(parameters as Parameters), ...COMMON },
    outputs: { figure: { type: "figure", description: "The plot." } },
    async run({ raster, ...others }, values, { onProgress, signal }) {
      const options = { ...others, ...values, onProgress, signal } as ParameterValues<P> & RasterPlotOptions;
      return { figure: await draw(await import("../index.js"), raster, options) };
    },
  });
}

export const rasterPlotAnalyses: readonly Analysis[] = [
  rasterPlot({
    id: "plot-raster",
    title: "Map of a raster",
    summary: "A map of each layer, with a legend and a scale bar.",
    parameters: {
      palette: {
        type: "choice",
        choices: ["viridis", "greys", "terrain", "diverging"],
        default: "viridis",
        description: "The colours.",
      },
      range: { type: "numbers", description: "low,high: the values at the ends of the palette." },
      sharedRange: { type: "boolean", default: false, description: "One range for all layers." },
      labels: { type: "boolean", default: false, description: "Write each cell's value on it, for up to 900 cells." },
    },
    draw(spoor, raster, { range, ...options }) {
      if (range && range.length !== 2)
        throw new SpoorError("invalid-option", `range has ${range.length} numbers.`, "Give low,high.");
      return spoor.rasterFigure(raster, { ...options, range: range && [range[0], range[1]] });
    },
  }),
  rasterPlot({
    id: "plot-raster-rgb",
    title: "Colour image of three layers",
    summary: "Three layers as red, green and blue.",
    parameters: {
      stretch: {
        type: "choice",
        choices: ["none", "linear", "histogram"],
        default: "none",
        description: "Raise the contrast: between the 2nd and 98th percentiles, or by rank.",
      },
      max: { type: "number", above: 0, description: "Without a stretch, the value of full brightness." },
    },
    draw: (spoor, raster, options) => spoor.rasterRgbFigure(raster, options),
  }),
  rasterPlot({
    id: "plot-raster-contours",
    title: "Contour map",
    summary: "Labelled contour lines, or the filled bands between them.",
    parameters: {
      levels: { type: "numbers", description: "The contours' values. By default about eight round ones." },
      filled: { type: "boolean", default: false, description: "Colour the bands between the levels." },
    },
    draw: (spoor, raster, options) => spoor.rasterContoursFigure(raster, options),
  }),
  rasterPlot({
    id: "plot-raster-surface",
    title: "Surface in perspective",
    summary: "One layer as a relief, seen from any side.",
    parameters: {
      azimuthDegrees: {
        type: "number",
        default: 150,
        unit: "degrees",
        description: "The compass bearing to look from.",
      },
      altitudeDegrees: {
        type: "number",
        default: 35,
        min: 5,
        max: 90,
        unit: "degrees",
        description: "The angle above the horizon.",
      },
    },
    draw: (spoor, raster, options) => spoor.rasterSurfaceFigure(raster, options),
  }),
  rasterPlot({
    id: "plot-raster-histogram",
    title: "Histogram of a raster",
    summary: "The distribution of each layer's values, in equal classes.",
    parameters: {
      bins: { type: "number", integer: true, min: 1, max: 10_000, default: 30, description: "The number of bars." },
    },
    draw: (spoor, raster, options) => spoor.rasterHistogramFigure(raster, options),
  }),
  rasterPlot({
    id: "plot-raster-density",
    title: "Density of a raster's values",
    summary: "The distribution of each layer's values, as a smooth curve.",
    parameters: {
      bandwidth: { type: "number", above: 0, description: "In the layer's unit. Silverman's rule by default." },
    },
    draw: (spoor, raster, options) => spoor.rasterDensityFigure(raster, options),
  }),
  rasterPlot({
    id: "plot-raster-bars",
    title: "Bar chart of classes",
    summary: "The number of cells in each class of each layer.",
    parameters: {},
    draw: (spoor, raster, options) => spoor.rasterBarsFigure(raster, options),
  }),
  rasterPlot({
    id: "plot-raster-boxes",
    title: "Box plot of a raster",
    summary: "The median, hinges and outliers of each layer, or within the classes of another raster.",
    inputs: { by: { type: "raster", optional: true, description: "Classes on the same grid, with a box for each." } },
    parameters: {},
    draw: (spoor, raster, options) => spoor.rasterBoxesFigure(raster, options),
  }),
  rasterPlot({
    id: "plot-raster-pairs",
    title: "Pairs of layers",
    summary: "A scatter plot and Pearson's r for each pair of layers.",
    parameters: {},
    draw: (spoor, raster, options) => spoor.rasterPairsFigure(raster, options),
  }),
];

import {
  checkChoice,
  checkNumber,
  type Features,
  type Figure,
  gridExtent,
  type Layer,
  type MapLayer,
  type MapPanel,
  makeFeatures,
  makeFigure,
  makeRaster,
  type Raster,
  type RasterSource,
  SpoorError,
  sortedQuantile,
  sortedValues,
  withNotices,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import { finiteRange } from "../color/keys.js";
import { formatNumber } from "../scene/text.js";
import { type RasterPlotOptions, thinRaster } from "./thin-raster.js";

/** Options of `rasterFigure`. */
export interface RasterFigureOptions extends RasterPlotOptions {
  /** "viridis" by default. Classes keep their own colours. */
  readonly palette?: "viridis" | "greys" | "terrain" | "diverging";
  /** The values at the ends of the palette. */
  readonly range?: readonly [number, number];
  /** One range for all layers, so that they can be compared. */
  readonly sharedRange?: boolean;
  /** Write each cell's value on it. This takes at most 900 cells. */
  readonly labels?: boolean;
}

export const MAP_LIMITS = { cells: 1_000_000, layers: 16 };

/** A figure with one map for each layer. */
export function layerMaps(
  raster: Raster,
  title: string | undefined,
  draw: (layer: Layer, k: number) => MapLayer[],
): Figure {
  const isOne = raster.layers.length === 1;
  const panels = raster.layers.map(
    (layer, k): MapPanel => ({
      type: "map",
      title: isOne ? undefined : layer.name,
      extent: gridExtent(raster.grid),
      layers: draw(layer, k),
    }),
  );
  return withNotices(makeFigure(title ?? (isOne ? raster.layers[0].name : "Layers"), panels), raster.notices);
}

function cellLabels({ grid }: Raster, layer: Layer): Features {
  const names = new Map(layer.categories?.map(({ value, label }) => [value, label]));
  const points = [...layer.values].flatMap((value, cell) => {
    const coordinates = [xFromColumn(grid, cell % grid.width), yFromRow(grid, Math.floor(cell / grid.width))] as const;
    const properties = { value: names.get(value) ?? formatNumber(value, 3) };
    return Number.isNaN(value) ? [] : [{ geometry: { type: "Point", coordinates } as const, properties }];
  });
  return makeFeatures(points, { crs: grid.crs });
}

/** A map of each of up to 16 layers, with a legend and a scale bar. */
export async function rasterFigure(raster: Raster | RasterSource, options: RasterFigureOptions = {}): Promise<Figure> {
  const palette = checkChoice("palette", options.palette ?? "viridis", ["viridis", "greys", "terrain", "diverging"]);
  if (options.range)
    checkNumber("The top of range", options.range[1], { above: checkNumber("range", options.range[0]) });
  if (options.labels && raster.grid.width * raster.grid.height > 900) {
    const cause = `${raster.grid.width} × ${raster.grid.height} cells are more than the limit of 900 with labels.`;
    throw new SpoorError("too-large", cause, "Crop or aggregate the raster first.");
  }
  const shown = await thinRaster(raster, options, MAP_LIMITS);
  const [low, high] = finiteRange(shown.layers.map(({ values }) => values));
  const reach = Math.max(-low, high);
  const range =
    options.range ?? (options.sharedRange ? (palette === "diverging" ? [-reach, reach] : [low, high]) : undefined);
  return layerMaps(shown, options.title, (layer, k) => [
    { type: "raster", raster: shown, layer: k, palette, range },
    ...(options.labels
      ? [{ type: "features", features: cellLabels(shown, layer), labelBy: "value", style: "labels" } as const]
      : []),
  ]);
}

/** Options of `rasterRgbFigure`. `layers` are the red, the green and the blue one. */
export interface RasterRgbFigureOptions extends RasterPlotOptions {
  /** "linear" spreads each layer's 2nd to 98th percentile over the colours, and "histogram" its ranks. */
  readonly stretch?: "none" | "linear" | "histogram";
  /** Without a stretch, the value of full brightness: 255, or the greatest value if that is more. */
  readonly max?: number;
}

/** The share of sorted values that are no greater than a value. */
function shareUpTo(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low / sorted.length;
}

/** Three layers as the red, green and blue of one image. */
export async function rasterRgbFigure(
  raster: Raster | RasterSource,
  options: RasterRgbFigureOptions = {},
): Promise<Figure> {
  const stretch = checkChoice("stretch", options.stretch ?? "none", ["none", "linear", "histogram"]);
  const count = options.layers?.length ?? Math.min(3, raster.layers.length);
  if (count !== 3)
    throw new SpoorError("invalid-input", `A colour image needs 3 layers, not ${count}.`, "Give red, green and blue.");
  const shown = await thinRaster(raster, options, { ...MAP_LIMITS, layers: 3 });
  const greatest = finiteRange(shown.layers.map(({ values }) => values))[1];
  const max = checkNumber("max", options.max ?? Math.max(255, greatest), { above: 0 });
  const bands = shown.layers.map(({ name, values }) => {
    const sorted = sortedValues(stretch === "none" ? [] : values);
    const [low, high] = stretch === "linear" ? [0.02, 0.98].map((p) => sortedQuantile(sorted, p)) : [0, max];
    const share = (value: number): number =>
      stretch === "histogram" ? shareUpTo(sorted, value) : (value - low) / (high - low || 1);
    return {
      name,
      values: Float32Array.from(values, (value) =>
        Number.isNaN(value) ? NaN : 255 * Math.max(0, Math.min(1, share(value))),
      ),
    };
  });
  const title = options.title ?? bands.map(({ name }) => name).join(", ");
  return withNotices(
    makeFigure(title, [{ type: "map", layers: [{ type: "image", raster: makeRaster(shown.grid, bands) }] }]),
    shown.notices,
  );
}

/** Options of `rasterSurfaceFigure`. */
export interface RasterSurfaceFigureOptions extends RasterPlotOptions {
  /** The compass bearing that the viewer looks from, in degrees: 150 by default. */
  readonly azimuthDegrees?: number;
  /** The viewer's angle above the horizon, in degrees: 35 by default. */
  readonly altitudeDegrees?: number;
}

/** One layer as a surface in perspective. Its relief is a quarter of the map's longer side, whatever its unit. */
export async function rasterSurfaceFigure(
  raster: Raster | RasterSource,
  options: RasterSurfaceFigureOptions = {},
): Promise<Figure> {
  const azimuthDegrees = checkNumber("azimuthDegrees", options.azimuthDegrees ?? 150);
  const altitudeDegrees = checkNumber("altitudeDegrees", options.altitudeDegrees ?? 35, { min: 5, max: 90 });
  for (const side of ["width", "height"] as const)
    checkNumber(`The raster's ${side} in cells`, raster.grid[side], { min: 2 });
  const shown = await thinRaster(raster, options, { cells: 10_000, layers: 1 });
  const panel = { type: "surface", raster: shown, azimuthDegrees, altitudeDegrees } as const;
  return withNotices(makeFigure(options.title ?? shown.layers[0].name, [panel]), shown.notices);
}

import {
  checkNumber,
  contourLines,
  type Figure,
  type Grid,
  type Layer,
  type MapLayer,
  makeFeatures,
  makeRaster,
  type Raster,
  type RasterSource,
  samplePoints,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import { linearTicks } from "../chart/ticks.js";
import { finiteRange } from "../color/keys.js";
import { RAMPS, spreadRamp } from "../color/palettes.js";
import { formatNumber, withUnit } from "../scene/text.js";
import { layerMaps, MAP_LIMITS } from "./raster-maps.js";
import { type RasterPlotOptions, thinRaster } from "./thin-raster.js";

/** Options of `rasterContoursFigure`. */
export interface RasterContoursFigureOptions extends RasterPlotOptions {
  /** By default about eight round values. */
  readonly levels?: readonly number[];
  /** Colour the bands between the levels. Otherwise the lines lie on a grey map of the layer. */
  readonly filled?: boolean;
}

/** The band of each cell of a finer grid, interpolated so that its borders follow the lines. */
function bandRaster(grid: Grid, layer: Layer, levels: readonly number[]): Raster {
  const zoom = Math.max(1, Math.floor(800 / Math.max(grid.width, grid.height)));
  const [width, height] = [grid.width * zoom, grid.height * zoom];
  const fine = { ...grid, width, height, cellWidth: grid.cellWidth / zoom, cellHeight: grid.cellHeight / zoom };
  const x = Float64Array.from({ length: width * height }, (_, cell) => xFromColumn(fine, cell % width));
  const y = x.map((_, cell) => yFromRow(fine, Math.floor(cell / width)));
  const [values] = samplePoints(makeRaster(grid, [{ values: layer.values }]), { x, y }, { method: "bilinear" });
  const names = levels.map((level) => formatNumber(level));
  const ramp = spreadRamp(RAMPS.viridis, levels.length + 1);
  const label = (k: number): string => {
    if (levels.length === 0) return "all";
    return k === 0
      ? `below ${names[0]}`
      : k === levels.length
        ? `from ${names[k - 1]}`
        : `${names[k - 1]} to ${names[k]}`;
  };
  const bands = values.map((value) =>
    Number.isNaN(value) ? NaN : levels.findLastIndex((level) => value >= level) + 1,
  );
  const categories = ramp.map((_, value) => ({ value, label: label(value) }));
  return makeRaster(fine, [{ name: withUnit(layer.name, layer.unit), values: bands, categories, colors: { ...ramp } }]);
}

/** Labelled contour lines of each layer, or the filled bands between them. */
export async function rasterContoursFigure(
  raster: Raster | RasterSource,
  options: RasterContoursFigureOptions = {},
): Promise<Figure> {
  const given =
    options.levels && [...new Set(options.levels.map((level) => checkNumber("A level", level)))].sort((a, b) => a - b);
  const shown = await thinRaster(raster, options, { ...MAP_LIMITS, cells: 250_000 });
  const { grid } = shown;
  return layerMaps(shown, options.title, (layer, k): MapLayer[] => {
    const [low, high] = finiteRange([layer.values]);
    const round = low < high ? linearTicks(low, high, 8).map(({ value }) => Number(value.toPrecision(12))) : [];
    const levels = given ?? round.filter((level) => level > low && level < high);
    if (options.filled) return [{ type: "raster", raster: bandRaster(grid, layer, levels) }];
    const lines = levels.map((level) => ({
      geometry: { type: "MultiLineString", coordinates: contourLines(grid, layer.values, level) } as const,
      properties: { level },
    }));
    return [
      { type: "raster", raster: shown, layer: k, palette: "greys" },
      { type: "features", features: makeFeatures(lines, { crs: grid.crs }), labelBy: "level" },
    ];
  });
}

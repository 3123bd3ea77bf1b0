import type { Raster, RasterSource } from "@spoor/core";
import { rasterFigure } from "@spoor/plot";

const MAX_CELLS = 8_000_000;
const LAYERS_PER_FIGURE = 16;

/** Every layer of a raster, thinned so that together they are small enough to hand to the map. */
export async function previewRaster(
  raster: Raster | RasterSource,
  onProgress: (fraction: number) => void,
): Promise<Raster> {
  const count = raster.layers.length;
  const maxCells = Math.max(4, Math.floor(MAX_CELLS / Math.max(2, count)));
  const parts: Raster[] = [];
  for (let first = 0; first < count; first += LAYERS_PER_FIGURE) {
    const layers = raster.layers.map((_, k) => k).slice(first, first + LAYERS_PER_FIGURE);
    const report = (share: number): void => onProgress((first + share * layers.length) / count);
    const [panel] = (await rasterFigure(raster, { layers, maxCells, onProgress: report })).panels;
    if (panel.type === "map" && panel.layers[0].type === "raster") parts.push(panel.layers[0].raster);
  }
  return { ...parts[0], layers: parts.flatMap(({ layers }) => layers), notices: raster.notices };
}

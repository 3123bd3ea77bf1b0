import { allocateCells, copyWindow, type Grid, type RasterSource, type Window, windowGrid } from "@spoor/core";
import { openRaster } from "@spoor/io/node";

/** Files that each hold a band of a grid's rows, as one source. Only the bands being read are open. */
export async function joinBands(
  grid: Grid,
  bands: readonly { readonly band: Window; readonly path: string }[],
): Promise<RasterSource> {
  const first = await openRaster(bands[0].path);
  await first.close?.();
  return {
    kind: "raster-source",
    grid,
    layers: first.layers,
    notices: [],
    blockSize: first.blockSize,
    async read(window, options = {}) {
      const chosen = options.layers?.map((index) => first.layers[index]) ?? first.layers;
      const layers = chosen.map((info) => ({
        ...info,
        values: allocateCells(info.dataType, window.width * window.height),
      }));
      for (const { band, path } of bands) {
        const row = Math.max(window.row, band.row);
        const shared = { ...window, row, height: Math.min(window.row + window.height, band.row + band.height) - row };
        if (shared.height <= 0) continue;
        const source = await openRaster(path);
        const part = await source.read({ ...shared, row: row - band.row }, options).finally(() => source.close?.());
        for (const [i, { values }] of part.layers.entries()) copyWindow(values, shared, layers[i].values, window);
      }
      return { kind: "raster", grid: windowGrid(grid, window), layers, notices: [] };
    },
  };
}

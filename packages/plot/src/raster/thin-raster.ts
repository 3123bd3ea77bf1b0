import {
  checkNumber,
  checkpoint,
  floatValues,
  layerIndex,
  makeRaster,
  type Notice,
  type ProgressOptions,
  type Raster,
  type RasterSource,
  tileWindows,
  toSource,
} from "@spoor/core";

/** The options of every plot of a raster. */
export interface RasterPlotOptions extends ProgressOptions {
  readonly title?: string;
  /** The layers to draw, by name or index. By default the first ones, up to the plot's limit. */
  readonly layers?: readonly (string | number)[];
  /** A larger raster is thinned to a regular sample of at most this many cells, with a notice. */
  readonly maxCells?: number;
}

/** The row or column under the centre of each of `count` equal parts. */
function picks(size: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => Math.floor(((k + 0.5) * size) / count));
}

/** The layers and cells that a plot shows, read tile by tile. The extent stays the same. */
export async function thinRaster(
  raster: Raster | RasterSource,
  options: RasterPlotOptions,
  limits: { readonly cells: number; readonly layers: number },
): Promise<Raster & { readonly isSample: boolean }> {
  const source = toSource(raster);
  const { grid } = source;
  const asked = options.layers?.map((layer) => layerIndex(source, layer)) ?? source.layers.map((_, k) => k);
  checkNumber("The number of layers", asked.length, { min: 1 });
  const layers = asked.slice(0, limits.layers);
  const most = checkNumber("maxCells", options.maxCells ?? limits.cells, { min: 4, max: 25_000_000, integer: true });
  const step = Math.max(1, Math.sqrt((grid.width * grid.height) / most));
  const width = Math.max(1, Math.min(most, Math.floor(grid.width / step)));
  const height = Math.max(1, Math.min(most, Math.floor(grid.height / step)));
  const [columns, rows] = [picks(grid.width, width), picks(grid.height, height)];
  const values = layers.map(() => new Float64Array(width * height));
  const isStriped = (source.blockSize?.width ?? 0) >= grid.width;
  const tiles = tileWindows(
    grid,
    isStriped ? { width: grid.width, height: Math.ceil(4e6 / grid.width) } : { width: 2048, height: 2048 },
  );
  const within = (list: number[], start: number, size: number): number[] =>
    list.flatMap((at, k) => (at >= start && at < start + size ? k : []));
  for (const [done, tile] of tiles.entries()) {
    checkpoint(options, done, tiles.length);
    const [across, down] = [within(columns, tile.column, tile.width), within(rows, tile.row, tile.height)];
    if (across.length * down.length === 0) continue;
    for (const [k, layer] of (await source.read(tile, { layers, signal: options.signal })).layers.entries()) {
      const cells = floatValues(layer);
      for (const j of down)
        for (const i of across)
          values[k][j * width + i] = cells[(rows[j] - tile.row) * tile.width + columns[i] - tile.column];
    }
  }
  const notices: Notice[] = [...source.notices];
  if (step > 1) {
    const message = `The plot shows a regular sample of ${width * height} of the ${grid.width * grid.height} cells.`;
    notices.push({ code: "cells-sampled", message, count: width * height });
  }
  if (asked.length > layers.length)
    notices.push({
      code: "layers-not-drawn",
      message: `Only the first ${layers.length} of ${asked.length} layers are drawn.`,
    });
  const [cellWidth, cellHeight] = [(grid.cellWidth * grid.width) / width, (grid.cellHeight * grid.height) / height];
  const thinned = layers.map((index, k) => ({ ...source.layers[index], noData: undefined, values: values[k] }));
  return { ...makeRaster({ ...grid, width, height, cellWidth, cellHeight }, thinned, { notices }), isSample: step > 1 };
}

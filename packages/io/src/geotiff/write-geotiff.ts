import {
  allocateCells,
  type ByteSink,
  checkChoice,
  checkpoint,
  copyWindow,
  type FormatOptions,
  type Notice,
  type NumericArray,
  type Raster,
  type RasterSource,
  tileWindows,
  toSource,
  type Window,
} from "@spoor/core";
import { zlibOf } from "../bytes/zlib.js";
import { bytesPerCell } from "../raster/cell-bytes.js";
import { writeSidecar } from "../raster/gdal-sidecar.js";
import { type SharedType, sharedType, storedCells } from "../raster/shared-type.js";
import { isFloat } from "../raster/stored-raster.js";
import { bandsXml, colorMapOf } from "./band-metadata.js";
import { encodeDirectories, type Fields } from "./encode-directory.js";
import { keysOfCrs } from "./geo-keys.js";
import { applyPredictor } from "./predictors.js";
import { halve, type Patch } from "./pyramid.js";

const TILE = 256;
const WINDOW_CELLS = 2 ** 22;
const IN_FLIGHT = 16;

/** The image or one of its overviews, with the places of its tiles as they are written. */
interface Level {
  readonly width: number;
  readonly height: number;
  readonly offsets: Float64Array;
  readonly sizes: Uint32Array;
}

function planLevels({ grid, layers }: RasterSource, hasOverviews: boolean): Level[] {
  const levels: Level[] = [];
  for (let { width, height } = grid; ; [width, height] = [Math.ceil(width / 2), Math.ceil(height / 2)]) {
    const count = Math.ceil(width / TILE) * Math.ceil(height / TILE) * layers.length;
    levels.push({ width, height, offsets: new Float64Array(count), sizes: new Uint32Array(count) });
    if (!hasOverviews || Math.max(width, height) <= TILE) return levels;
  }
}

function headerOf(
  { grid, layers }: RasterSource,
  levels: readonly Level[],
  shared: SharedType,
  predictor: number,
): Uint8Array {
  const { dataType, noData } = shared;
  const each = (value: number, count = layers.length): Uint16Array => new Uint16Array(count).fill(value);
  const colors = layers.length === 1 && dataType === "uint8" ? layers[0].colors : undefined;
  const isBig = levels.reduce((sum, level) => sum + level.sizes.length, 0) * TILE * TILE * bytesPerCell(dataType) > 4e9;
  const georeference: Fields = {
    pixelScale: Float64Array.of(grid.cellWidth, grid.cellHeight, 0),
    tiePoints: Float64Array.of(0, 0, 0, grid.xmin, grid.ymax, 0),
    ...(grid.crs ? keysOfCrs(grid.crs) : {}),
    gdalMetadata: bandsXml(layers, grid.crs && !grid.crs.epsg ? grid.crs.definition : undefined),
  };
  const images = levels.map(
    ({ width, height, offsets, sizes }, index): Fields => ({
      ...(index === 0 ? georeference : { subfileType: Uint32Array.of(1) }),
      width: Uint32Array.of(width),
      height: Uint32Array.of(height),
      bits: each(8 * bytesPerCell(dataType)),
      compression: each(predictor === 0 ? 1 : 8, 1),
      photometric: each(colors ? 3 : 1, 1),
      samples: each(layers.length, 1),
      planar: each(layers.length > 1 ? 2 : 1, 1),
      predictor: predictor === 0 ? undefined : each(predictor, 1),
      colorMap: colors && colorMapOf(colors),
      tileWidth: each(TILE, 1),
      tileHeight: each(TILE, 1),
      tileOffsets: isBig ? BigUint64Array.from(offsets, BigInt) : Uint32Array.from(offsets),
      tileSizes: sizes,
      extraSamples: layers.length > 1 ? each(0, layers.length - 1) : undefined,
      sampleFormat: each(isFloat(dataType) ? 3 : dataType.startsWith("u") ? 1 : 2),
      noData: noData === undefined ? undefined : String(noData).toLowerCase(),
    }),
  );
  return encodeDirectories(images, isBig);
}

function tileAt(cells: NumericArray, window: Window, column: number, row: number, shared: SharedType): NumericArray {
  const tile = allocateCells(shared.dataType, TILE * TILE);
  copyWindow(cells, window, tile, { column, row, width: TILE, height: TILE });
  return tile;
}

const tileIndex = ({ width, height }: Level, layer: number, column: number, row: number): number =>
  (layer * Math.ceil(height / TILE) + row / TILE) * Math.ceil(width / TILE) + column / TILE;

/**
 * Writes a tiled GeoTIFF window by window, so that a source of any size fits. Directories come first and overviews
 * before the image, coarsest first, which makes a file with overviews cloud-optimized.
 */
export async function writeGeoTiff(
  raster: Raster | RasterSource,
  sink: ByteSink,
  options: FormatOptions,
): Promise<Notice[]> {
  const source = toSource(raster);
  const { grid, layers } = source;
  const shared = sharedType(layers);
  const isPacked = checkChoice("compression", options.compression ?? "deflate", ["deflate", "none"]) === "deflate";
  const predictor = !isPacked ? 0 : isFloat(shared.dataType) ? 3 : shared.dataType.endsWith("t8") ? 1 : 2;
  const levels = planLevels(source, options.overviews === true);
  const zlib = zlibOf(options);
  const pack = async (tile: NumericArray): Promise<Uint8Array> => {
    const bytes = applyPredictor(tile, predictor, TILE);
    return isPacked ? zlib.deflate(bytes, predictor === 3) : bytes;
  };
  const header = headerOf(source, levels, shared, predictor);
  await sink.write(header);
  let end = header.length;
  const append = async (level: Level, index: number, bytes: Uint8Array): Promise<void> => {
    [level.offsets[index], level.sizes[index]] = [end, bytes.length];
    end += bytes.length;
    await sink.write(bytes);
  };
  const passes = levels.length > 1 ? 2 : 1;
  let done = 0;
  const cellsIn = async (window: Window): Promise<NumericArray[]> => {
    checkpoint(options, done, passes * grid.width * grid.height);
    done += window.width * window.height;
    return (await source.read(window, { signal: options.signal })).layers.map((layer) => storedCells(layer, shared));
  };
  // Each overview tile is made from the four below it. They are held, packed, until all are known.
  const held: Uint8Array[][] = levels.map(() => []);
  const build = async (depth: number, column: number, row: number): Promise<Patch[]> => {
    const level = levels[depth];
    const window = {
      column,
      row,
      width: Math.min(TILE, level.width - column),
      height: Math.min(TILE, level.height - row),
    };
    if (depth === 0) return (await cellsIn(window)).map((cells) => ({ ...window, cells }));
    const patches = layers.map(() => ({
      ...window,
      cells: allocateCells(shared.dataType, window.width * window.height),
    }));
    for (let quarter = 0; quarter < 4; quarter++) {
      const [left, top] = [2 * column + (quarter & 1) * TILE, 2 * row + (quarter >> 1) * TILE];
      if (left >= levels[depth - 1].width || top >= levels[depth - 1].height) continue;
      for (const [i, patch] of (await build(depth - 1, left, top)).entries()) {
        const half = halve(patch, shared, Boolean(layers[i].categories ?? layers[i].colors));
        copyWindow(half.cells, { ...half, column: left / 2, row: top / 2 }, patches[i].cells, window);
      }
    }
    for (const [i, { cells }] of patches.entries())
      held[depth][tileIndex(level, i, column, row)] = await pack(tileAt(cells, window, column, row, shared));
    return patches;
  };
  if (levels.length > 1) await build(levels.length - 1, 0, 0);
  for (let depth = levels.length - 1; depth > 0; depth--) {
    for (const [index, bytes] of held[depth].splice(0).entries()) await append(levels[depth], index, bytes);
  }
  const queue: { index: number; bytes: Promise<Uint8Array> }[] = [];
  const drain = async (keep: number): Promise<void> => {
    for (const { index, bytes } of queue.splice(0, queue.length - keep)) await append(levels[0], index, await bytes);
  };
  const span = TILE * Math.max(1, Math.floor(WINDOW_CELLS / TILE / TILE / layers.length));
  for (const window of tileWindows(grid, { width: span, height: TILE })) {
    for (const [layer, cells] of (await cellsIn(window)).entries()) {
      for (let { column } = window; column < window.column + window.width; column += TILE) {
        queue.push({
          index: tileIndex(levels[0], layer, column, window.row),
          bytes: pack(tileAt(cells, window, column, window.row, shared)),
        });
        await drain(IN_FLIGHT);
      }
    }
  }
  await drain(0);
  await sink.writeAt(0, headerOf(source, levels, shared, predictor));
  await writeSidecar(sink, layers);
  checkpoint(options, 1, 1);
  return [];
}

import {
  type ByteSource,
  type DataKind,
  type Features,
  loadRaster,
  type ModelDocument,
  type Raster,
  type RasterSource,
  SpoorError,
  type Table,
  type Track,
  toSource,
} from "@spoor/core";
import { type ReadOptions, type ReadResult, readData } from "../formats/read-data.js";
import { stackSeries } from "../raster/stack-series.js";
import { openFile } from "./open-file.js";
import { nodeZlib } from "./zlib.js";

async function read<K extends DataKind>(
  paths: string | readonly string[],
  kind: K,
  options: ReadOptions,
): Promise<ReadResult<K>> {
  const sources: ByteSource[] = [];
  try {
    for (const path of [paths].flat()) sources.push(await openFile(path, options));
    return await readData(sources, { ...options, kind });
  } finally {
    await Promise.all(sources.map((source) => source.close?.()));
  }
}

/**
 * Reads one track from a file or several, in any format. Columns, dates and the CRS are worked out where the options
 * do not give them, and whatever was assumed or set aside is in the track's `notices`.
 */
export function readTrack(paths: string | readonly string[], options: ReadOptions = {}): Promise<Track> {
  return read(paths, "track", options);
}

/** Reads a table as it stands: no row is dropped or moved. */
export function readTable(path: string, options: ReadOptions = {}): Promise<Table> {
  return read(path, "table", options);
}

/** Reads points, lines or polygons from GeoJSON, a shapefile, KML or GPX. */
export function readFeatures(path: string, options: ReadOptions = {}): Promise<Features> {
  return read(path, "geometry", options);
}

/** Reads a model that was saved as JSON. The package that fitted it checks its content. */
export function readModel(path: string, options: ReadOptions = {}): Promise<ModelDocument> {
  return read(path, "model", options);
}

/** Opens a raster file or address, to be read by window. Close it when you are done. */
export async function openRaster(path: string, options: ReadOptions = {}): Promise<RasterSource> {
  const file = await openFile(path, options);
  try {
    const source = toSource(await readData(file, { ...options, ...{ zlib: nodeZlib }, kind: "raster" }));
    return { ...source, close: async () => void (await Promise.all([source.close?.(), file.close?.()])) };
  } catch (error) {
    await file.close?.();
    throw error;
  }
}

/** Opens dated files on one grid as one source, with a layer for each date in time order. See `stackSeries`. */
export async function openRasterSeries(
  paths: readonly string[],
  options: ReadOptions & { readonly name?: string } = {},
): Promise<RasterSource> {
  if (paths.length === 0)
    throw new SpoorError("invalid-input", "A series needs files, and none was given.", "Give at least one.");
  const sources: RasterSource[] = [];
  try {
    for (const path of paths) sources.push(await openRaster(path, { cacheBytes: 2 ** 27 / paths.length, ...options }));
    return stackSeries(sources, paths, options);
  } catch (error) {
    await Promise.all(sources.map((source) => source.close?.()));
    throw error;
  }
}

/** Reads a whole raster into memory. A list of dated files gives a time series. */
export async function readRaster(path: string | readonly string[], options: ReadOptions = {}): Promise<Raster> {
  const source = await (typeof path === "string" ? openRaster(path, options) : openRasterSeries(path, options));
  try {
    return await loadRaster(source, options);
  } finally {
    await source.close?.();
  }
}

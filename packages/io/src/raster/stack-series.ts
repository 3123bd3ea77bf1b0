import {
  checkWindow,
  formatGrid,
  type Layer,
  layerIndex,
  mergeNotices,
  type RasterSource,
  SpoorError,
  sameGrid,
  windowGrid,
} from "@spoor/core";
import { stemOf } from "../bytes/file-names.js";
import { dayStart } from "../time/iso-time.js";

/**
 * The date in a file's name, and the name without it. Dates are such as 2013-07-16, 20130716, 2013_07_16T0600, 2013-07
 * or, as MODIS writes them, A2013197 and doy2013197.
 *
 * @example
 * datedName("2013-07-16_ndvi.tif")?.name; // "ndvi"
 */
export function datedName(file: string): { readonly name: string; readonly time: number } | null {
  const stem = stemOf(file);
  const full = /(?<!\d)((?:19|20)\d\d)([-_.]?)(\d\d)\2(\d\d)(?:T(\d\d)[-_:]?(\d\d)?[-_:]?(\d\d)?Z?)?(?!\d)/.exec(stem);
  const ordinal = /(?<![a-z\d])(?:A|doy)((?:19|20)\d\d)([0-3]\d\d)(?!\d)/i.exec(stem);
  const month = /(?<!\d)((?:19|20)\d\d)[-_.](\d\d)(?![-_.]?\d)/.exec(stem);
  const found = full ?? ordinal ?? month;
  if (!found) return null;
  const [year, a, b, c, hour, minute, second] = found.slice(1).map((part) => Number(part ?? 0));
  const time = full
    ? dayStart(year, b, c) + ((hour * 60 + minute) * 60 + second) * 1000
    : ordinal
      ? dayStart(year, 1, 1) + (a - 1) * 864e5
      : dayStart(year, a, 1);
  const sides = [
    stem.slice(0, found.index).replace(/[-_. ]+$/, ""),
    stem.slice(found.index + found[0].length).replace(/^[-_. ]+/, ""),
  ];
  return Number.isNaN(time) ? null : { name: sides.filter(Boolean).join("_") || "series", time };
}

/** The layers of several files on one grid, as one source. Closing it closes them all. */
export function stackFiles(sources: readonly RasterSource[], files: readonly string[]): RasterSource {
  const [{ grid, blockSize }] = sources;
  const odd = sources.findIndex((source) => !sameGrid(grid, source.grid));
  if (odd >= 0) {
    throw new SpoorError(
      "grid-mismatch",
      `"${files[0]}" (${formatGrid(grid)}) and "${files[odd]}" (${formatGrid(sources[odd].grid)}) are on different grids.`,
      "Bring them onto one first, with spoor resample-raster.",
    );
  }
  const entries = sources.flatMap((source) => source.layers.map((info, index) => ({ source, info, index })));
  if (entries.every(({ info }) => info.time !== undefined))
    entries.sort((a, b) => (a.info.time as number) - (b.info.time as number));
  const layers = entries.map(({ info }) => info);
  return {
    kind: "raster-source",
    grid,
    layers,
    blockSize,
    notices: mergeNotices(...sources.map(({ notices }) => notices)),
    async read(window, options = {}) {
      checkWindow(grid, window);
      const read: Layer[] = [];
      for (const layer of options.layers ?? layers.keys()) {
        const { source, index } = entries[layerIndex({ layers }, layer)];
        read.push((await source.read(window, { layers: [index], signal: options.signal })).layers[0]);
      }
      return { kind: "raster", grid: windowGrid(grid, window), layers: read, notices: [] };
    },
    close: async () => void (await Promise.all(sources.map((source) => source.close?.()))),
  };
}

/** A source with its layers described anew. */
export function relabelled(source: RasterSource, layers: RasterSource["layers"]): RasterSource {
  return {
    ...source,
    layers,
    async read(window, options = {}) {
      const raster = await source.read(window, options);
      return {
        ...raster,
        layers: raster.layers.map(({ values }, i) => ({ ...layers[options.layers?.[i] ?? i], values })),
      };
    },
  };
}

/**
 * Stacks the sources of dated files into one time series, in time order. A layer's time is its own, or else the date
 * in its file's name. Layers are named as the series, with their date: "ndvi_2013-07-16".
 */
export function stackSeries(
  sources: readonly RasterSource[],
  files: readonly string[],
  options: { readonly name?: string } = {},
): RasterSource {
  const series = options.name ?? datedName(files[0])?.name ?? stemOf(files[0]);
  const seen = new Map<number, string>();
  const dated = sources.map((source, i) => {
    const layers = source.layers.map((layer) => {
      const time = layer.time ?? datedName(files[i])?.time;
      if (time === undefined)
        throw new SpoorError(
          "no-time",
          `"${files[i]}" has no date.`,
          "Put one in its name, such as ndvi_2013-07-16.tif.",
        );
      const label = new Date(time).toISOString().replace(/T00:00:00.000Z|.000Z/, "");
      if (seen.has(time)) {
        throw new SpoorError(
          "duplicate-layer",
          `"${seen.get(time)}" and "${files[i]}" both have a layer for ${label}.`,
          "Give one layer for each date.",
        );
      }
      seen.set(time, files[i]);
      return { ...layer, time, name: `${series}_${label}`, metadata: { ...layer.metadata, series } };
    });
    return relabelled(source, layers);
  });
  return stackFiles(dated, files);
}

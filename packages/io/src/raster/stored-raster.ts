import {
  allocateCells,
  type Crs,
  checkCellCount,
  checkWindow,
  type DataType,
  type Grid,
  type LayerInfo,
  layerIndex,
  type Notice,
  type NumericArray,
  type RasterSource,
  type Window,
  windowGrid,
} from "@spoor/core";
import { damaged, unsupported } from "../bytes/file-errors.js";
import { stemOf } from "../bytes/file-names.js";
import { checkLimit } from "../bytes/limits.js";

/** A layer as a file stores it: `dataType` and `noData` are those before scale and offset. */
export interface StoredBand extends Partial<LayerInfo> {
  readonly dataType: DataType;
  readonly scale?: number;
  readonly offset?: number;
  /** Further values that mean missing: those outside this range. */
  readonly validRange?: readonly [number, number];
}

/** A raster as a file stores it, with rows and columns in the file's own directions. */
export interface StoredRaster {
  readonly file: string;
  readonly width: number;
  readonly height: number;
  /** The outer corner of the first cell, and the signed steps along a row and down a column. */
  readonly corner: readonly [x: number, y: number];
  readonly step: readonly [x: number, y: number];
  readonly crs: Crs | null;
  readonly bands: readonly StoredBand[];
  readonly blockSize?: RasterSource["blockSize"];
  readonly notices: readonly Notice[];
  /** New arrays, which the caller may change. */
  read(window: Window, bands: readonly number[], signal?: AbortSignal): Promise<NumericArray[]>;
}

export function checkRasterSize(file: string, width: number, height: number, layers: number): void {
  if (![width, height, layers].every((size) => Number.isInteger(size) && size > 0)) {
    throw damaged(file, `it claims ${width} × ${height} cells in ${layers} layers`);
  }
  checkLimit(file, "rasterSide", Math.max(width, height));
  checkLimit(file, "layers", layers);
}

export function rotated(file: string): Error {
  return unsupported(file, "has a rotated grid", `Make it north-up first: gdalwarp "${file}" upright.tif`);
}

export const isFloat = (dataType: DataType): boolean => dataType.startsWith("float");

export function holdsValue(dataType: DataType, value: number): boolean {
  return allocateCells(dataType, 1).fill(value)[0] === value;
}

const isScaled = ({ scale = 1, offset = 0 }: StoredBand): boolean => scale !== 1 || offset !== 0;

function layerOf(band: StoredBand, name: string): LayerInfo {
  const { scale: _scale, offset: _offset, validRange, noData, ...rest } = band;
  const info = Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined));
  const dataType = isScaled(band) || (validRange && !isFloat(band.dataType)) ? "float64" : band.dataType;
  const keepsSentinel = noData !== undefined && !isFloat(dataType) && holdsValue(dataType, noData);
  return { ...info, name, dataType, ...(keepsSentinel ? { noData } : {}) };
}

function decode(stored: NumericArray, band: StoredBand, info: LayerInfo): NumericArray {
  if (!isFloat(info.dataType)) return stored;
  const { scale = 1, offset = 0, noData = Number.NaN, validRange } = band;
  const values = info.dataType === band.dataType ? stored : new Float64Array(stored);
  const sentinel = band.dataType === "float32" ? Math.fround(noData) : noData;
  // Programs print the lowest float with too few digits to match it exactly.
  const [low, high] = validRange ?? [noData <= -3.39e38 && noData > -3.41e38 ? -3.39e38 : -Infinity, Infinity];
  if (!Number.isNaN(sentinel) || validRange) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value === sentinel || value < low || value > high) values[i] = Number.NaN;
    }
  }
  if (isScaled(band)) for (let i = 0; i < values.length; i++) values[i] = values[i] * scale + offset;
  return values;
}

function flip(values: NumericArray, width: number, flipsX: boolean, flipsY: boolean): NumericArray {
  if (flipsY) values.reverse();
  for (let at = 0; flipsX !== flipsY && at < values.length; at += width) values.subarray(at, at + width).reverse();
  return values;
}

/** A stored raster as a north-up source, with scale, offset and missing values applied, and every layer named. */
export function storedSource(stored: StoredRaster): RasterSource {
  const { file, width, height, corner, step, crs, bands, blockSize, notices } = stored;
  checkRasterSize(file, width, height, bands.length);
  if (![...corner, ...step].every(Number.isFinite) || step.includes(0))
    throw damaged(file, "its cells have no size or no place");
  const [flipsX, flipsY] = [step[0] < 0, step[1] > 0];
  const grid: Grid = {
    width,
    height,
    xmin: corner[0] + (flipsX ? width * step[0] : 0),
    ymax: corner[1] + (flipsY ? height * step[1] : 0),
    cellWidth: Math.abs(step[0]),
    cellHeight: Math.abs(step[1]),
    crs,
  };
  const used = new Set<string>();
  const layers = bands.map((band, i) => {
    const base = band.name || (bands.length === 1 ? stemOf(file) : `${stemOf(file)}_${i + 1}`);
    let name = base;
    while (used.has(name)) name += `_${i + 1}`;
    used.add(name);
    return layerOf(band, name);
  });
  return {
    kind: "raster-source",
    grid,
    layers,
    notices,
    blockSize,
    async read(window, options = {}) {
      checkWindow(grid, window);
      checkCellCount(window);
      const chosen = options.layers?.map((index) => layerIndex({ layers }, index)) ?? [...layers.keys()];
      checkCellCount({ width: window.width, height: Math.ceil((window.height * chosen.length) / 4) });
      const column = flipsX ? width - window.column - window.width : window.column;
      const row = flipsY ? height - window.row - window.height : window.row;
      const arrays = await stored.read({ ...window, column, row }, chosen, options.signal);
      const read = chosen.map((band, i) => ({
        ...layers[band],
        values: flip(decode(arrays[i], bands[band], layers[band]), window.width, flipsX, flipsY),
      }));
      return { kind: "raster", grid: windowGrid(grid, window), layers: read, notices: [] };
    },
  };
}

/** A name that a program made up says less than the file's own. */
export function meaningfulName(name: string | undefined): string | undefined {
  return name === undefined || /^((band|layer|lyr)[\s._]?\d*|)$/i.test(name.trim()) ? undefined : name.trim();
}

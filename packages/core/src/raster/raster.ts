import type { Notice } from "../errors/notice.js";
import { SpoorError } from "../errors/spoor-error.js";
import type { NumericArray } from "../table/column.js";
import { allocateCells, type DataType, dataTypeOf } from "./data-type.js";
import type { Grid } from "./grid.js";

/** One class of a categorical layer. */
export interface Category {
  readonly value: number;
  readonly label: string;
  /** Further columns of the map's attribute table. */
  readonly attributes?: Readonly<Record<string, string | number | null>>;
}

/** All that describes a layer, without its cells. */
export interface LayerInfo {
  readonly name: string;
  readonly dataType: DataType;
  /** The value that marks a missing cell in an integer layer. In a float layer, missing is always NaN. */
  readonly noData?: number;
  /** UTC milliseconds. */
  readonly time?: number;
  /** Present, if only as an empty list, when the values are classes. These are never interpolated. */
  readonly categories?: readonly Category[];
  /** A colour table: "#rrggbb" or "#rrggbbaa" by value. */
  readonly colors?: Readonly<Record<number, string>>;
  readonly unit?: string;
  readonly metadata?: Readonly<Record<string, string>>;
}

/** A layer with its cells, row by row from the top left. A file's scale and offset are already applied. */
export interface Layer extends LayerInfo {
  readonly values: NumericArray;
}

/** A grid with named layers, in memory. */
export interface Raster {
  readonly kind: "raster";
  readonly grid: Grid;
  readonly layers: readonly Layer[];
  readonly notices: readonly Notice[];
}

/** A layer as `makeRaster` takes it. A plain array becomes doubles, with null as missing. */
export type LayerInput = Partial<Omit<LayerInfo, "dataType">> & { readonly values: ArrayLike<number | null> };

/**
 * Builds a raster. Typed arrays are kept, not copied.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 2, ymin: 0, ymax: 1 }, { resolution: 1 });
 * makeRaster(grid, [{ name: "forest", values: Uint8Array.of(0, 1) }]).layers[0].dataType; // "uint8"
 */
export function makeRaster(
  grid: Grid,
  layers: readonly LayerInput[],
  options: { readonly notices?: readonly Notice[] } = {},
): Raster {
  const built = layers.map((layer, i): Layer => {
    const name = layer.name ?? `layer${i + 1}`;
    if (layer.values.length !== grid.width * grid.height) {
      const cause = `Layer "${name}" has ${layer.values.length} values for ${grid.width} × ${grid.height} cells.`;
      throw new SpoorError("invalid-raster", cause, "Give one value per cell, row by row from the top left.");
    }
    const values = ArrayBuffer.isView(layer.values)
      ? (layer.values as NumericArray)
      : Float64Array.from(layer.values, (value) => value ?? Number.NaN);
    const dataType = dataTypeOf(values);
    const { noData, ...rest } = layer;
    if (noData === undefined || Number.isNaN(noData)) return { ...rest, name, dataType, values };
    if (!dataType.startsWith("float")) return { ...rest, name, dataType, noData, values };
    const sentinel = dataType === "float32" ? Math.fround(noData) : noData;
    return { ...rest, name, dataType, values: values.map((value) => (value === sentinel ? Number.NaN : value)) };
  });
  return { kind: "raster", grid, layers: built, notices: options.notices ?? [] };
}

/** The position of a layer, given by name or index, or the error `unknown-layer`. */
export function layerIndex(raster: { readonly layers: readonly LayerInfo[] }, layer: string | number): number {
  const index = typeof layer === "number" ? layer : raster.layers.findIndex(({ name }) => name === layer);
  if (raster.layers[index]) return index;
  const names = raster.layers.map(({ name }) => name).join(", ");
  throw new SpoorError("unknown-layer", `There is no layer ${JSON.stringify(layer)}.`, `The layers are: ${names}.`);
}

/** A layer's cells as floats with NaN for missing, without loss. The array may be the layer's own: do not change it. */
export function floatValues(layer: Layer): Float32Array | Float64Array {
  const { values, noData } = layer;
  if (values instanceof Float32Array || values instanceof Float64Array) return values;
  const floats = allocateCells(values.BYTES_PER_ELEMENT > 2 ? "float64" : "float32", values.length) as
    | Float32Array
    | Float64Array;
  floats.set(values);
  if (noData !== undefined) for (let i = 0; i < floats.length; i++) if (floats[i] === noData) floats[i] = Number.NaN;
  return floats;
}

import { allocateCells, type DataType, type Layer, type LayerInfo, type NumericArray } from "@spoor/core";
import { holdsValue, isFloat } from "./stored-raster.js";

/** The one type, and the one mark of a missing cell, in which a file stores all layers. */
export interface SharedType {
  readonly dataType: DataType;
  readonly noData?: number;
}

const WIDENING: readonly DataType[] = ["uint8", "int8", "int16", "uint16", "int32", "uint32", "float32", "float64"];

const EXTREMES: Readonly<Record<DataType, readonly number[]>> = {
  uint8: [255],
  int8: [-128],
  uint16: [65_535],
  int16: [-32_768],
  uint32: [2 ** 32 - 1],
  int32: [1 - 2 ** 31],
  float32: [0.5, 2 ** 100],
  float64: [0.1],
};

/** The narrowest of the `allowed` types that loses nothing. In a float type, missing is `floatMissing`. */
export function sharedType(
  layers: readonly LayerInfo[],
  allowed: readonly DataType[] = WIDENING,
  floatMissing = Number.NaN,
): SharedType {
  const [{ noData }] = layers;
  const hasOneMark = layers.every((layer) => layer.noData === noData);
  const fits = (type: DataType): boolean =>
    allowed.includes(type) &&
    (hasOneMark || isFloat(type)) &&
    layers.every((layer) => EXTREMES[layer.dataType].every((value) => holdsValue(type, value)));
  const dataType = [layers[0].dataType, ...WIDENING].find(fits) ?? allowed[allowed.length - 1];
  return { dataType, noData: isFloat(dataType) ? floatMissing : noData };
}

/** A layer's cells in the shared type. The array may be the layer's own: do not change it. */
export function storedCells({ values, dataType, noData }: Layer, shared: SharedType): NumericArray {
  const mark = shared.noData ?? Number.NaN;
  if (dataType === shared.dataType && (!isFloat(dataType) || Number.isNaN(mark))) return values;
  const cells = allocateCells(shared.dataType, values.length);
  for (let i = 0; i < cells.length; i++) cells[i] = values[i] === noData || Number.isNaN(values[i]) ? mark : values[i];
  return cells;
}

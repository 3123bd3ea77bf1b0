import type { NumericArray } from "../table/column.js";
import { checkCellCount } from "./grid.js";

const ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** How a layer's cells are stored. */
export type DataType = "uint8" | "int8" | "uint16" | "int16" | "uint32" | "int32" | "float32" | "float64";

export function dataTypeOf(values: NumericArray): DataType {
  return values[Symbol.toStringTag].replace(/(Clamped)?Array$/, "").toLowerCase() as DataType;
}

/** A zeroed array of cells, or the error `too-large`. */
export function allocateCells(dataType: DataType, length: number): NumericArray {
  checkCellCount({ width: length, height: 1 });
  return new ARRAYS[dataType](length);
}

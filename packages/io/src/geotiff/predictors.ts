import type { NumericArray } from "@spoor/core";
import { bytesOf, swapBytes } from "../raster/cell-bytes.js";

/** A block's rows: `length` values of `size` bytes each, of which `stride` make one cell. */
export interface RowShape {
  readonly length: number;
  readonly size: number;
  readonly stride: number;
}

function words(bytes: Uint8Array, size: number): Uint8Array | Uint16Array | Uint32Array | BigUint64Array {
  const Type = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array }[size] as Uint8ArrayConstructor;
  return new Type(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length / size);
}

/** Undoes predictor 2 in place: each value was stored as its difference from the one to its left. */
export function addDifferences(bytes: Uint8Array, { length, size, stride }: RowShape): void {
  // 64-bit words are bigints, which add in the same way.
  const values = words(bytes, size) as Uint32Array;
  for (let start = 0; start < values.length; start += length) {
    for (let at = start + stride; at < start + length; at++) values[at] += values[at - stride];
  }
}

/** Undoes predictor 3 in place: a row holds all its first bytes, then all its second ones, and so on, as differences. */
export function joinFloatBytes(bytes: Uint8Array, { length, size, stride }: RowShape): void {
  const rowSize = length * size;
  const row = new Uint8Array(rowSize);
  const floats = size === 4 ? (words(bytes, 4) as Uint32Array) : null;
  for (let start = 0; start < bytes.length; start += rowSize) {
    for (let first = 0; first < stride; first++) {
      for (let at = first, sum = 0; at < rowSize; at += stride) {
        sum = (sum + bytes[start + at]) | 0;
        row[at] = sum;
      }
    }
    if (floats) {
      for (let i = 0, to = start >> 2; i < length; i++) {
        floats[to + i] = (row[i] << 24) | (row[length + i] << 16) | (row[2 * length + i] << 8) | row[3 * length + i];
      }
      continue;
    }
    for (let byte = 0; byte < size; byte++) {
      for (let i = 0, from = (size - 1 - byte) * length; i < length; i++)
        bytes[start + i * size + byte] = row[from + i];
    }
  }
}

/** A block's bytes as little-endian values. It may change the array. */
export function undoPredictor(block: Uint8Array, predictor: number, shape: RowShape, isLittle: boolean): Uint8Array {
  const bytes = block.byteOffset % shape.size === 0 ? block : new Uint8Array(block);
  if (predictor === 3) joinFloatBytes(bytes, shape);
  else if (!isLittle) swapBytes(bytes, shape.size);
  if (predictor === 2) addDifferences(bytes, shape);
  return bytes;
}

/** One layer's tile under predictor 2, in place, or 3. */
export function applyPredictor(cells: NumericArray, predictor: number, length: number): Uint8Array {
  const bytes = bytesOf(cells);
  if (predictor === 2) {
    for (let start = 0; start < cells.length; start += length) {
      for (let at = start + length - 1; at > start; at--) cells[at] -= cells[at - 1];
    }
  }
  if (predictor !== 3) return bytes;
  const size = cells.BYTES_PER_ELEMENT;
  const output = new Uint8Array(bytes.length);
  for (let start = 0; start < bytes.length; start += length * size) {
    for (let byte = size - 1, at = start, last = 0; byte >= 0; byte--) {
      for (let from = start + byte, end = at + length; at < end; at++, from += size) {
        const value = bytes[from];
        output[at] = value - last;
        last = value;
      }
    }
  }
  return output;
}

import { allocateCells, type DataType, type NumericArray } from "@spoor/core";

/** How a file stores a cell: as one of our types, or as one that is widened when it is read. */
export type StoredType = DataType | "int64" | "uint64" | "float16";

export const bytesPerCell = (type: StoredType): number => Number(type.replace(/\D/g, "")) / 8;

export const widened = (type: StoredType): DataType =>
  type === "float16" ? "float32" : type === "int64" || type === "uint64" ? "float64" : type;

export function bytesOf(values: ArrayBufferView): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** Turns cells of `size` bytes to the other byte order, in place. */
export function swapBytes(bytes: Uint8Array, size: number): Uint8Array {
  for (let at = 0; size > 1 && at + size <= bytes.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
  return bytes;
}

function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? Number.NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** Little-endian bytes as cells. The result may share their memory. */
export function cellsOf(bytes: Uint8Array, type: StoredType): NumericArray {
  const size = bytesPerCell(type);
  const { buffer, byteOffset } = bytes.byteOffset % size === 0 ? bytes : new Uint8Array(bytes);
  const length = Math.floor(bytes.length / size);
  if (type === "float16") return Float32Array.from(new Uint16Array(buffer, byteOffset, length), fromHalf);
  if (type === "int64") return Float64Array.from(new BigInt64Array(buffer, byteOffset, length), Number);
  if (type === "uint64") return Float64Array.from(new BigUint64Array(buffer, byteOffset, length), Number);
  const Type = allocateCells(type, 0).constructor as new (
    from: ArrayBufferLike,
    at: number,
    length: number,
  ) => NumericArray;
  return new Type(buffer, byteOffset, length);
}

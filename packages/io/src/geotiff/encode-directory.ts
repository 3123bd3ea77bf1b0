import { joinBytes, viewOf } from "../bytes/bytes-source.js";
import { bytesOf } from "../raster/cell-bytes.js";
import { TAG, type TagName } from "./directory.js";

export type Fields = Partial<Record<TagName, string | Uint16Array | Uint32Array | Float64Array | BigUint64Array>>;

const TYPE_CODES: Readonly<Record<string, number>> = {
  Uint8Array: 2,
  Uint16Array: 3,
  Uint32Array: 4,
  Float64Array: 12,
  BigUint64Array: 16,
};

/** The start of a little-endian TIFF: its header and all its directories. Its length does not depend on the values. */
export function encodeDirectories(images: readonly Fields[], isBig: boolean): Uint8Array {
  const [word, countSize] = isBig ? [8, 8] : [4, 2];
  const parts: Uint8Array[] = [
    isBig
      ? Uint8Array.of(73, 73, 43, 0, 8, 0, 0, 0, 16, 0, 0, 0, 0, 0, 0, 0)
      : Uint8Array.of(73, 73, 42, 0, 8, 0, 0, 0),
  ];
  let end = parts[0].length;
  for (const [index, fields] of images.entries()) {
    const entries = Object.entries(fields)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => ({
        tag: TAG[name as TagName],
        values: typeof value === "string" ? new TextEncoder().encode(`${value}\0`) : value,
      }))
      .sort((a, b) => a.tag - b.tag);
    const table = new Uint8Array(countSize + entries.length * (4 + 2 * word) + word);
    const view = viewOf(table);
    const setWord = (at: number, value: number): void =>
      isBig ? view.setBigUint64(at, BigInt(value), true) : view.setUint32(at, value, true);
    view.setUint16(0, entries.length, true);
    parts.push(table);
    end += table.length;
    for (const [i, { tag, values }] of entries.entries()) {
      const at = countSize + i * (4 + 2 * word);
      view.setUint16(at, tag, true);
      view.setUint16(at + 2, TYPE_CODES[values[Symbol.toStringTag]], true);
      setWord(at + 4, values.length);
      if (values.byteLength <= word) table.set(bytesOf(values), at + 4 + word);
      else {
        setWord(at + 4 + word, end);
        parts.push(bytesOf(values), new Uint8Array(values.byteLength % 2));
        end += values.byteLength + (values.byteLength % 2);
      }
    }
    if (index + 1 < images.length) setWord(table.length - word, end);
  }
  return joinBytes(parts);
}

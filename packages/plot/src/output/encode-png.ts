import { zlibSync } from "fflate";
import type { Pixels } from "../scene/shapes.js";

function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ table[(crc ^ bytes[i]) & 255];
  return ~crc;
}

const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

/** Up to 256 colours as a table and one byte per pixel, or null if there are more. */
function indexColors({ rgba }: Pixels): { table: Uint8Array; indices: Uint8Array } | null {
  const words = new Uint32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
  const known = new Map<number, number>();
  const indices = new Uint8Array(words.length);
  for (let i = 0; i < words.length; i++) {
    if (!known.has(words[i])) known.set(words[i], known.size);
    if (known.size > 256) return null;
    indices[i] = known.get(words[i]) as number;
  }
  return { table: new Uint8Array(Uint32Array.from(known.keys()).buffer), indices };
}

/** A PNG file, as ISO/IEC 15948 lays it out. */
export function encodePng(pixels: Pixels): Uint8Array {
  const { width, height } = pixels;
  const indexed = indexColors(pixels);
  const [bytes, stride] = indexed ? [indexed.indices, width] : [pixels.rgba, 4 * width];
  const rows = new Uint8Array((stride + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(bytes.subarray(row * stride, (row + 1) * stride), row * (stride + 1) + 1);
  const chunks: [string, ArrayLike<number>][] = [
    ["IHDR", [...word(width), ...word(height), 8, indexed ? 3 : 6, 0, 0, 0]],
  ];
  if (indexed) {
    chunks.push(
      ["PLTE", indexed.table.filter((_, i) => i % 4 < 3)],
      ["tRNS", indexed.table.filter((_, i) => i % 4 === 3)],
    );
  }
  chunks.push(["IDAT", zlibSync(rows)], ["IEND", []]);
  const file = new Uint8Array(chunks.reduce((size, [, data]) => size + data.length + 12, 8));
  file.set([137, 80, 78, 71, 13, 10, 26, 10]);
  let at = 8;
  for (const [name, data] of chunks) {
    file.set([...word(data.length), ...new TextEncoder().encode(name)], at);
    file.set(data, at + 8);
    file.set(word(crc32(file.subarray(at + 4, at + 8 + data.length))), at + 8 + data.length);
    at += data.length + 12;
  }
  return file;
}

import type { ByteSource, NumericArray } from "@spoor/core";
import { readExactly, viewOf } from "../bytes/bytes-source.js";
import { damaged } from "../bytes/file-errors.js";
import { bytesPerCell, cellsOf, type StoredType, swapBytes } from "../raster/cell-bytes.js";
import { decodeText } from "../text/encodings.js";

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  samples: 277,
  rowsPerStrip: 278,
  stripSizes: 279,
  planar: 284,
  predictor: 317,
  colorMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileSizes: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  pixelScale: 33550,
  tiePoints: 33922,
  transformation: 34264,
  geoKeys: 34735,
  geoDoubles: 34736,
  geoText: 34737,
  gdalMetadata: 42112,
  noData: 42113,
  lerc: 50674,
} as const;

export type TagName = keyof typeof TAG;

/** One image of a TIFF file: the values of the tags that we know. */
export type Directory = Partial<Record<TagName, NumericArray>>;

const FIELD_TYPES: Readonly<Record<number, StoredType | undefined>> = {
  1: "uint8",
  2: "uint8",
  3: "uint16",
  4: "uint32",
  6: "int8",
  7: "uint8",
  8: "int16",
  9: "int32",
  11: "float32",
  12: "float64",
  16: "uint64",
  17: "int64",
};
const NAMES = new Map(Object.entries(TAG).map(([name, code]) => [code as number, name as TagName]));
const MAX_IMAGES = 64;

export function tagText(values: NumericArray | undefined): string {
  return values ? decodeText(Uint8Array.from(values)).replace(/\0[\s\S]*/, "") : "";
}

/** The first images of a TIFF or BigTIFF. Every array is checked against the file's size before it is read. */
export async function readDirectories(source: ByteSource): Promise<{ images: Directory[]; isLittle: boolean }> {
  const head = viewOf(await readExactly(source, 0, 16));
  const isLittle = head.getUint16(0) === 0x4949;
  const version = head.getUint16(2, isLittle);
  if (version !== 42 && version !== 43) throw damaged(source.name, "it does not begin as a TIFF does");
  const [word, countSize] = version === 43 ? [8, 8] : [4, 2];
  const entrySize = 4 + 2 * word;
  const wordAt = (view: DataView, at: number): number =>
    word === 8 ? Number(view.getBigUint64(at, isLittle)) : view.getUint32(at, isLittle);
  const images: Directory[] = [];
  const seen = new Set<number>();
  let budget = 2 * source.size;
  for (let offset = wordAt(head, word); offset !== 0 && !seen.has(offset) && seen.size < MAX_IMAGES; ) {
    seen.add(offset);
    const start = viewOf(await readExactly(source, offset, countSize));
    const count = word === 8 ? wordAt(start, 0) : start.getUint16(0, isLittle);
    const table = await readExactly(source, offset + countSize, count * entrySize + word);
    const view = viewOf(table);
    const image: Directory = {};
    for (let at = 0; at < count * entrySize; at += entrySize) {
      const [name, type] = [NAMES.get(view.getUint16(at, isLittle)), FIELD_TYPES[view.getUint16(at + 2, isLittle)]];
      if (!name || !type || image[name]) continue;
      const size = wordAt(view, at + 4) * bytesPerCell(type);
      const place = at + 4 + word;
      const bytes = new Uint8Array(
        size <= word ? table.subarray(place, place + size) : await readExactly(source, wordAt(view, place), size),
      );
      budget -= size;
      if (budget < 0) throw damaged(source.name, "its tags overlap");
      if (size > 0) image[name] = cellsOf(isLittle ? bytes : swapBytes(bytes, bytesPerCell(type)), type);
    }
    images.push(image);
    offset = wordAt(view, count * entrySize);
  }
  if (images.length === 0) throw damaged(source.name, "it holds no image");
  return { images, isLittle };
}

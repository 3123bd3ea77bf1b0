import {
  allocateCells,
  type ByteSource,
  checkpoint,
  copyWindow,
  type DataType,
  type FormatOptions,
  type NumericArray,
  type Window,
} from "@spoor/core";
import { readExactly } from "../bytes/bytes-source.js";
import { cutShort, damaged, decoding, unsupported } from "../bytes/file-errors.js";
import { checkLimit } from "../bytes/limits.js";
import { zlibOf } from "../bytes/zlib.js";
import { cellsOf, type StoredType, widened } from "../raster/cell-bytes.js";
import { checkRasterSize, type StoredRaster } from "../raster/stored-raster.js";
import { decompressorOf } from "./decompress.js";
import type { Directory } from "./directory.js";
import { undoPredictor } from "./predictors.js";

/** The cells of one image of a TIFF. */
export interface Image extends Pick<StoredRaster, "width" | "height" | "blockSize" | "read"> {
  readonly dataType: DataType;
  readonly samples: number;
}

const CACHE_BYTES = 64 * 2 ** 20;
const AT_ONCE = 6;
const STRIP_BYTES = 2 ** 20;

function storedTypeOf(file: string, { bits = Uint8Array.of(1), sampleFormat }: Directory): StoredType {
  const family = ["", "uint", "int", "float", "uint"][sampleFormat?.[0] ?? 1];
  const type =
    bits[0] >= 1 && bits[0] < 32 && family === "uint"
      ? `uint${bits[0] <= 8 ? 8 : bits[0] <= 16 ? 16 : 32}`
      : `${family}${bits[0]}`;
  if (/^(u?int(8|16|32|64)|float(16|32|64))$/.test(type) && bits.every((size) => size === bits[0]))
    return type as StoredType;
  throw unsupported(file, `has cells of ${bits[0]} bits in sample format ${sampleFormat?.[0] ?? 1}`);
}

/** Values of a number of bits that is no type's. Each row begins on a byte. */
function unpackBits(bytes: Uint8Array, bits: number, length: number, dataType: DataType): NumericArray {
  const rowSize = Math.ceil((length * bits) / 8);
  const cells = allocateCells(dataType, (bytes.length / rowSize) * length);
  for (let i = 0; i < cells.length; i++) {
    const start = Math.floor(i / length) * rowSize;
    let value = 0;
    for (let bit = (i % length) * bits, end = bit + bits; bit < end; bit++)
      value = 2 * value + ((bytes[start + (bit >> 3)] >> (7 - (bit & 7))) & 1);
    cells[i] = value;
  }
  return cells;
}

function copySample(
  from: NumericArray,
  block: Window,
  stride: number,
  sample: number,
  to: NumericArray,
  window: Window,
): void {
  const left = Math.max(block.column, window.column);
  const width = Math.min(block.column + block.width, window.column + window.width) - left;
  for (
    let row = Math.max(block.row, window.row);
    row < Math.min(block.row + block.height, window.row + window.height);
    row++
  ) {
    const start = ((row - block.row) * block.width + left - block.column) * stride + sample;
    const target = (row - window.row) * window.width + left - window.column;
    for (let i = 0; i < width; i++) to[target + i] = from[start + i * stride];
  }
}

/** Opens an image. Blocks are decoded when a window needs them, and the latest are kept. `fill` is for absent ones. */
export function openImage(
  source: ByteSource,
  image: Directory,
  isLittle: boolean,
  options: FormatOptions,
  fill: number,
): Image {
  const { name } = source;
  const [width, height, samples] = [image.width?.[0] ?? 0, image.height?.[0] ?? 0, image.samples?.[0] ?? 1];
  checkRasterSize(name, width, height, samples);
  const type = storedTypeOf(name, image);
  const [dataType, bits, predictor] = [
    widened(type),
    image.bits?.[0] ?? 1,
    image.compression?.[0] === 1 ? 1 : (image.predictor?.[0] ?? 1),
  ];
  const isTiled = image.tileWidth !== undefined;
  const stored = {
    width: image.tileWidth?.[0] ?? width,
    height: image.tileHeight?.[0] ?? Math.min(image.rowsPerStrip?.[0] ?? height, height),
  };
  checkRasterSize(name, stored.width, stored.height, 1);
  const stride = image.planar?.[0] === 2 ? 1 : samples;
  const rowSize = Math.ceil((stored.width * stride * bits) / 8);
  const [offsets, sizes] = [image.tileOffsets ?? image.stripOffsets, image.tileSizes ?? image.stripSizes];
  const [across, down] = [Math.ceil(width / stored.width), Math.ceil(height / stored.height)];
  const count = (across * down * samples) / stride;
  if (!offsets || !sizes || offsets.length < count || sizes.length < count)
    throw damaged(name, "it lists fewer blocks than its size needs");
  for (let i = 0; i < count; i++) if (offsets[i] + sizes[i] > source.size) throw cutShort(name);
  if (predictor > 3 || predictor < 1) throw unsupported(name, `has predictor ${predictor}`);
  // One plain strip may hold a whole image. It is read in parts.
  const isPlain = (image.compression?.[0] ?? 1) === 1;
  const isSplit = isPlain && !isTiled && down === 1;
  const block = isSplit ? { width, height: Math.min(height, Math.ceil(STRIP_BYTES / rowSize)) } : stored;
  checkLimit(name, "wholeBytes", rowSize * block.height);
  const decompress = decompressorOf(name, image, block, zlibOf(options));
  for (let i = 0; i < count; i++) {
    const least = rowSize * Math.min(stored.height, height - (Math.floor(i / across) % down) * stored.height);
    // No method packs better than ZSTD, which needs 4 bytes for 128 kB.
    if (sizes[i] > 0 && sizes[i] * (isPlain ? 1 : image.compression?.[0] === 50000 ? 32_768 : 4096) < least)
      throw damaged(name, "a block is too small for its cells");
  }
  const decode = async (plane: number, column: number, row: number): Promise<NumericArray | null> => {
    const index = (plane * down + (isSplit ? 0 : row)) * across + column;
    if (sizes[index] === 0) return null;
    const size = rowSize * Math.min(block.height, height - row * block.height);
    const packed = await readExactly(
      source,
      offsets[index] + (isSplit ? row * block.height * rowSize : 0),
      isPlain ? size : sizes[index],
    );
    const bytes = (await decoding(name, "a block of cells", () => decompress(packed, rowSize * block.height))).subarray(
      0,
      size,
    );
    if (bytes.length < size) throw damaged(name, "a block holds too few cells");
    if (![8, 16, 32, 64].includes(bits)) return unpackBits(bytes, bits, block.width * stride, dataType);
    return cellsOf(
      undoPredictor(bytes, predictor, { length: block.width * stride, size: bits / 8, stride }, isLittle),
      type,
    );
  };
  const cache = new Map<string, Promise<NumericArray | null>>();
  const capacity = Math.max(1, Math.floor(Number(options.cacheBytes ?? CACHE_BYTES) / (rowSize * block.height)));
  const cached = (plane: number, column: number, row: number, keep: boolean): Promise<NumericArray | null> => {
    const key = `${plane} ${column} ${row}`;
    const cells = cache.get(key) ?? decode(plane, column, row);
    cache.delete(key);
    if (keep) cache.set(key, cells);
    if (cache.size > capacity) cache.delete(cache.keys().next().value as string);
    cells.catch(() => cache.delete(key));
    return cells;
  };
  const read: Image["read"] = async (window, bands, signal) => {
    const arrays = bands.map(() => allocateCells(dataType, window.width * window.height));
    const isWhole = window.width === width && window.height === height && bands.length >= stride;
    const places = (function* () {
      for (const plane of stride === 1 ? new Set(bands) : [0]) {
        for (let row = Math.floor(window.row / block.height); row * block.height < window.row + window.height; row++) {
          for (
            let column = Math.floor(window.column / block.width);
            column * block.width < window.column + window.width;
            column++
          )
            yield [plane, column, row];
        }
      }
    })();
    const work = async (): Promise<void> => {
      for (const [plane, column, row] of places) {
        checkpoint({ signal }, 0, 1);
        const place = { ...block, column: column * block.width, row: row * block.height };
        const cells = await cached(plane, column, row, !isWhole);
        for (const [i, band] of bands.entries()) {
          if (stride === 1 && band !== plane) continue;
          if (!cells) copySample(Float64Array.of(fill), place, 0, 0, arrays[i], window);
          else if (stride === 1) copyWindow(cells, place, arrays[i], window);
          else copySample(cells, place, stride, band, arrays[i], window);
        }
      }
    };
    await Promise.all(Array.from({ length: Math.min(AT_ONCE, capacity) }, work));
    return arrays;
  };
  return { width, height, samples, dataType, blockSize: block, read };
}

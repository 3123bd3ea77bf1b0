import { unsupported } from "../bytes/file-errors.js";
import type { Zlib } from "../bytes/zlib.js";
import type { Directory } from "./directory.js";

/** Unpacks one block into at most `size` new bytes. */
export type Decompress = (bytes: Uint8Array, size: number) => Uint8Array | Promise<Uint8Array>;

/** TIFF's LZW. Each code stands for a run that is already in the output, so the table holds only places and lengths. */
function fromLzw(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  const starts = new Int32Array(4097);
  const lengths = new Int32Array(4097);
  let [at, read, held, heldBits, bits, next] = [0, 0, 0, 0, 9, 258];
  let [lastStart, lastLength] = [0, 0];
  while (at < size) {
    while (heldBits < bits && read < input.length) {
      held = (held << 8) | input[read++];
      heldBits += 8;
    }
    if (heldBits < bits) break;
    heldBits -= bits;
    const code = (held >>> heldBits) & ((1 << bits) - 1);
    if (code === 257) break;
    if (code === 256) {
      bits = 9;
      next = 258;
      lastLength = 0;
      continue;
    }
    if (lastLength > 0 && next < 4096) {
      starts[next] = lastStart;
      lengths[next++] = lastLength + 1;
      if (next + 1 >= 1 << bits && bits < 12) bits++;
    }
    if (code >= next) throw new Error("unknown LZW code");
    lastStart = at;
    lastLength = code < 256 ? 1 : Math.min(lengths[code], size - at);
    if (code < 256) output[at++] = code;
    else for (let from = starts[code], end = at + lastLength; at < end; ) output[at++] = output[from++];
  }
  return output.subarray(0, at);
}

function fromPackBits(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let at = 0;
  for (let read = 0; read < input.length && at < size; ) {
    const head = input[read++];
    if (head === 128) continue;
    const length = Math.min(head < 128 ? head + 1 : 257 - head, size - at);
    if (read + (head < 128 ? length : 1) > input.length) break;
    if (head < 128) output.set(input.subarray(read, read + length), at);
    else output.fill(input[read], at, at + length);
    read += head < 128 ? head + 1 : 1;
    at += length;
  }
  return output.subarray(0, at);
}

async function fromZstd(input: Uint8Array, size: number): Promise<Uint8Array> {
  const { Decompress: Decoder } = await import("fzstd");
  // The decoder allocates the window that the frame claims: its descriptor, or else its content size.
  const isSingle = input[4] & 32;
  const claimed = isSingle
    ? input[4] >> 6 < 2
      ? 0
      : input[7] * 2 ** 16 + input[8] * 2 ** 24
    : 2 ** (10 + (input[5] >> 3));
  if (claimed > Math.max(size, 2 ** 27) || (isSingle && input[4] >> 6 === 3)) throw new Error("window too large");
  // No match reaches back beyond the block, and the decoder moves its whole window after each part.
  const frame = new Uint8Array(input);
  if (!isSingle) frame[5] = Math.min(frame[5], Math.max(7, Math.ceil(Math.log2(size)) - 10) << 3);
  const output = new Uint8Array(size);
  let at = 0;
  new Decoder((part) => {
    output.set(part, at);
    at += part.length;
  }).push(frame, true);
  return output.subarray(0, at);
}

/** The decoder of an image's blocks. JPEG and LERC come from geotiff.js, which loads only for them. */
export function decompressorOf(
  file: string,
  image: Directory,
  block: { readonly width: number; readonly height: number },
  zlib: Zlib,
): Decompress {
  const method = image.compression?.[0] ?? 1;
  if (method === 1) return (bytes) => new Uint8Array(bytes);
  if (method === 5) return fromLzw;
  if (method === 8 || method === 32946) return zlib.inflate;
  if (method === 32773) return fromPackBits;
  if (method === 50000) return fromZstd;
  if (method !== 7 || image.photometric?.[0] === 6)
    throw unsupported(file, `has TIFF compression ${method}${method === 7 ? " in YCbCr" : ""}`);
  return async (bytes) => {
    const parameters = {
      tileWidth: block.width,
      tileHeight: block.height,
      planarConfiguration: image.planar?.[0] ?? 1,
      bitsPerSample: 8,
      predictor: 1,
      JPEGTables: image.jpegTables,
    };
    const decoder = await (await import("geotiff")).getDecoder(method, parameters);
    return new Uint8Array(await decoder.decode(new Uint8Array(bytes).buffer));
  };
}

import type { ByteSource, ProgressOptions } from "@spoor/core";
import { bytesSource, readExactly, viewOf } from "./bytes-source.js";
import { cutShort, damaged, unsupported } from "./file-errors.js";
import { checkLimit } from "./limits.js";
import { type Chunks, gather, inflateChunks, type Packed, rangeChunks } from "./streams.js";

/** One file of a zip archive. `path` has its folders, and `name` has not. */
export interface ZipEntry extends Packed {
  readonly path: string;
  readonly size: number;
}

let crcTable: Int32Array | undefined;

export function updateCrc(crc: number, bytes: Uint8Array): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, n) => {
    let value = n;
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
  });
  const table = crcTable;
  let value = ~crc;
  for (let i = 0; i < bytes.length; i++) value = table[(value ^ bytes[i]) & 255] ^ (value >>> 8);
  return ~value;
}

async function readDirectory(source: ByteSource): Promise<Uint8Array> {
  const length = Math.min(source.size, 65_600);
  const tail = viewOf(await readExactly(source, source.size - length, length));
  let end = length - 22;
  while (end >= 0 && tail.getUint32(end, true) !== 0x06054b50) end--;
  if (end < 0) throw cutShort(source.name);
  if (end < 20 || tail.getUint32(end - 20, true) !== 0x07064b50) {
    return readExactly(source, tail.getUint32(end + 16, true), tail.getUint32(end + 12, true));
  }
  const large = viewOf(await readExactly(source, Number(tail.getBigUint64(end - 12, true)), 56));
  return readExactly(source, Number(large.getBigUint64(48, true)), Number(large.getBigUint64(40, true)));
}

/** Sizes and offsets of 4 GB or more stand in an extra field, in the order in which they are given here. */
function widen(values: number[], extra: DataView): number[] {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== 1) at += 4 + extra.getUint16(at + 2, true);
  at -= 4;
  return values.map((value) => {
    if (value !== 0xffffffff || at + 16 > extra.byteLength) return value;
    at += 8;
    return Number(extra.getBigUint64(at, true));
  });
}

export async function unpackEntry(entry: Packed | ZipEntry, options: ProgressOptions = {}): Promise<ByteSource> {
  if ("size" in entry) checkLimit(entry.name, "wholeBytes", entry.size);
  return { ...bytesSource(await gather(entry.name, entry.stream(options)), entry.name), sibling: entry.sibling };
}

/** The files of a zip archive. Nothing is unpacked until it is read, and nothing goes to disk. */
export async function listZip(source: ByteSource): Promise<ZipEntry[]> {
  const directory = await readDirectory(source);
  const view = viewOf(directory);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < directory.length; ) {
    if (at + 46 > directory.length || view.getUint32(at, true) !== 0x02014b50) {
      throw damaged(source.name, "its list of files is broken");
    }
    const [flags, method, nameLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map((field) =>
      view.getUint16(at + field, true),
    );
    const crc = view.getInt32(at + 16, true);
    const extra = at + 46 + nameLength;
    const path = new TextDecoder().decode(directory.subarray(at + 46, extra)).replaceAll("\\", "/");
    const [size, packedSize, header] = widen(
      [24, 20, 42].map((field) => view.getUint32(at + field, true)),
      viewOf(directory.subarray(extra, extra + extraLength)),
    );
    at = extra + extraLength + commentLength;
    const name = path.replace(/^.*\//s, "");
    if (name === "" || name.startsWith(".") || path.startsWith("__MACOSX")) continue;
    const stream = async function* (options: ProgressOptions): Chunks {
      if (flags & 1 || (method !== 0 && method !== 8)) {
        throw unsupported(source.name, flags & 1 ? "has a password" : `uses zip method ${method}`, "Unpack it first.");
      }
      checkLimit(name, "unpackedBytes", size);
      const local = viewOf(await readExactly(source, header, 30));
      const start = header + 30 + local.getUint16(26, true) + local.getUint16(28, true);
      if (start + packedSize > source.size) throw cutShort(source.name);
      const packed = rangeChunks(source, start, start + packedSize, options);
      let [sum, total] = [0, 0];
      for await (const chunk of method === 8 ? inflateChunks(source.name, packed, "deflate-raw") : packed) {
        sum = updateCrc(sum, chunk);
        total += chunk.length;
        if (total > size) break;
        yield chunk;
      }
      if (sum !== crc || total !== size) throw damaged(source.name, `"${name}" does not match its checksum`);
    };
    const sibling = async (other: string): Promise<ByteSource | null> => {
      const wanted = (path.slice(0, -name.length) + other).toLowerCase();
      const found = entries.find((entry) => entry.path.toLowerCase() === wanted);
      return found ? unpackEntry(found) : null;
    };
    entries.push({ path, name, size, stream, sibling });
  }
  return entries;
}

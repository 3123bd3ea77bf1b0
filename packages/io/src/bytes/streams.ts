import { type ByteSource, checkpoint, type ProgressOptions } from "@spoor/core";
import { joinBytes } from "./bytes-source.js";
import { cutShort, damaged } from "./file-errors.js";
import { checkLimit } from "./limits.js";

export type Chunks = AsyncIterable<Uint8Array>;

/** A packed file's content, which can only be read from its start. */
export interface Packed {
  readonly name: string;
  stream(options: ProgressOptions): Chunks;
  readonly sibling?: ByteSource["sibling"];
}

const CHUNK = 1 << 20;

/** A range of a source in pieces. The next one is on its way while one is worked on. */
export async function* rangeChunks(source: ByteSource, start: number, end: number, options: ProgressOptions): Chunks {
  const fetchAt = (at: number): Promise<Uint8Array> => {
    const reading = source.read(at, Math.min(CHUNK, end - at));
    reading.catch(() => {});
    return reading;
  };
  let next = fetchAt(start);
  for (let at = start; at < end; ) {
    checkpoint(options, at - start, end - start);
    const chunk = await next;
    if (chunk.length === 0) throw cutShort(source.name);
    at += chunk.length;
    if (at < end) next = fetchAt(at);
    yield chunk;
  }
}

export function chunksOf(source: ByteSource | Packed, options: ProgressOptions): Chunks {
  return "stream" in source ? source.stream(options) : rangeChunks(source, 0, source.size, options);
}

/** Unpacks a stream. Input goes in by small pieces, so that none of them can grow into a huge one. */
export async function* inflateChunks(name: string, chunks: Chunks, format: "gzip" | "deflate-raw"): Chunks {
  const { readable, writable } = new DecompressionStream(format);
  const writer = writable.getWriter();
  const reader = readable.getReader();
  let failure: unknown;
  const feed = async (): Promise<void> => {
    const pieces = chunks[Symbol.asyncIterator]();
    for (;;) {
      const { done, value } = await pieces.next().catch((error) => {
        failure = error;
        throw error;
      });
      if (done) return writer.close();
      for (let at = 0; at < value.length; at += 65_536) {
        await writer.write(value.subarray(at, at + 65_536) as Uint8Array<ArrayBuffer>);
      }
    }
  };
  feed().catch((error) => writer.abort(error).catch(() => {}));
  let [total, size] = [0, 0];
  let parts: Uint8Array[] = [];
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(() => {
        throw failure ?? damaged(name, "its packing is broken or cut short");
      });
      if (done) break;
      parts.push(value);
      size += value.length;
      total += value.length;
      checkLimit(name, "unpackedBytes", total);
      if (size < CHUNK) continue;
      yield joinBytes(parts);
      [parts, size] = [[], 0];
    }
    if (size > 0) yield joinBytes(parts);
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** A stream's first bytes: at least `enough` of them if it has so many, or else all. */
export async function gather(name: string, chunks: Chunks, enough = Number.POSITIVE_INFINITY): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    size += chunk.length;
    checkLimit(name, "wholeBytes", size);
    if (size >= enough) break;
  }
  return joinBytes(parts);
}

import type { ByteSink } from "@spoor/core";
import { joinBytes } from "./bytes-source.js";

/** A sink that keeps what is written. */
export interface MemorySink extends ByteSink {
  /** The main file's content. */
  bytes(): Uint8Array;
  /** The main file and those beside it, by name. */
  files(): Map<string, Uint8Array>;
}

/**
 * A place to write in memory, such as for a download in the browser. The name's extension picks the format.
 *
 * @example
 * memorySink("ranges.geojson").bytes().length; // 0
 */
export function memorySink(name: string): MemorySink {
  let parts: Uint8Array[] = [];
  const siblings: MemorySink[] = [];
  const bytes = (): Uint8Array => {
    parts = [joinBytes(parts)];
    return parts[0];
  };
  return {
    name,
    bytes,
    files: () => new Map([[name, bytes()], ...siblings.flatMap((sink) => [...sink.files()])]),
    write: async (more) => void parts.push(new Uint8Array(more)),
    writeAt: async (offset, patch) => bytes().set(patch, offset),
    async sibling(other) {
      const sink = memorySink(other);
      siblings.push(sink);
      return sink;
    },
  };
}

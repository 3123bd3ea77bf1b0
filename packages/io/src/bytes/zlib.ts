import type { FormatOptions } from "@spoor/core";

/** Deflate with a zlib header. Node passes its own, which runs on other threads, as the option `zlib`. */
export interface Zlib {
  /** Gives at most `size` bytes, or throws. */
  inflate(bytes: Uint8Array, size: number): Promise<Uint8Array>;
  /** In the bytes of floats, little but runs of one value can be packed, and a search for more is wasted. */
  deflate(bytes: Uint8Array, isFloats: boolean): Promise<Uint8Array>;
}

const portable: Zlib = {
  async inflate(bytes, size) {
    const stream = new Blob([bytes as Uint8Array<ArrayBuffer>])
      .stream()
      .pipeThrough(new DecompressionStream("deflate"));
    const result = new Uint8Array(size);
    const reader = stream.getReader();
    let at = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      result.set(next.value, at);
      at += next.value.length;
    }
    return result.subarray(0, at);
  },
  deflate: async (bytes) => (await import("fflate")).zlibSync(bytes, { level: 2 }),
};

export function zlibOf(options: FormatOptions): Zlib {
  return (options.zlib as Zlib | undefined) ?? portable;
}

import type { ByteSource, Notice } from "@spoor/core";
import { readWhole } from "../bytes/bytes-source.js";
import type { Chunks } from "../bytes/streams.js";

// Node 20 decodes Windows-1252 as Latin-1, so the 32 characters in which they differ are listed here.
const WINDOWS_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export const WINDOWS_NOTICE: Notice = {
  code: "assumed-encoding",
  message: "The text is not UTF-8, and was read as Windows-1252. If names look wrong, save the file as UTF-8.",
};

/** UTF-16 by its byte-order mark, or by the zeros that it puts into plain letters. */
export function wideEncoding(head: Uint8Array): "utf-16le" | "utf-16be" | null {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const isPlain = (first: number): boolean =>
    [0, 2, 4, 6].every((i) => head[i + first] > 8 && head[i + 1 - first] === 0);
  return isPlain(0) ? "utf-16le" : isPlain(1) ? "utf-16be" : null;
}

/** Whether the first bytes of a file are text. A logger may leave a stray zero in it. */
export function looksLikeText(head: Uint8Array): boolean {
  return wideEncoding(head) !== null || head.filter((byte) => byte < 9).length <= head.length / 200 + 1;
}

/** Decodes UTF-8, or else Windows-1252, and remembers whether it had to. */
export class TextReader {
  isWindows = false;
  readonly #utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

  decode(bytes: Uint8Array, start = 0, end = bytes.length): string {
    if (end - start < 13) {
      let text = "";
      let at = start;
      while (at < end && bytes[at] < 128) text += String.fromCharCode(bytes[at++]);
      if (at === end) return text;
    }
    const part = bytes.subarray(start, end);
    try {
      return this.#utf8.decode(part);
    } catch {
      this.isWindows = true;
      return new TextDecoder("latin1").decode(part).replace(/[\x80-\x9f]/g, (c) => WINDOWS_HIGH[c.charCodeAt(0) - 128]);
    }
  }
}

export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  return new TextReader().decode(bytes, bytes[0] === 0xef && bytes[1] === 0xbb ? 3 : 0);
}

export async function readText(source: ByteSource): Promise<string> {
  return decodeText(await readWhole(source));
}

/** A stream without its byte-order mark, and with UTF-16 turned into UTF-8. */
export async function* narrowChunks(chunks: Chunks): Chunks {
  let decoder: TextDecoder | null | undefined;
  for await (let chunk of chunks) {
    if (decoder === undefined) {
      const wide = wideEncoding(chunk);
      decoder = wide && new TextDecoder(wide);
      if (chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf) chunk = chunk.subarray(3);
    }
    yield decoder ? new TextEncoder().encode(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

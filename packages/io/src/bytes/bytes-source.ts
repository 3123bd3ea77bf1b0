import type { ByteSource } from "@spoor/core";
import { SpoorError } from "@spoor/core/plugin";
import { cutShort } from "./file-errors.js";
import { stemOf } from "./file-names.js";
import { checkLimit } from "./limits.js";

/** What a file holds. A `Blob`, such as a dropped `File`, is read piece by piece. */
export type FileContent = Uint8Array | ArrayBuffer | Blob | string;

/** Options of `bytesSource`. */
export interface BytesSourceOptions {
  /** The file's name. By default that of a `File`. */
  readonly name?: string;
  /** The files beside it, such as a shapefile's .dbf and .prj, by name. */
  readonly siblings?: ReadonlyMap<string, FileContent>;
}

/**
 * Bytes, text or a browser's `File` as something to read.
 *
 * @example
 * bytesSource("x,y\n1,2\n", { name: "fixes.csv" }).size; // 8
 */
export function bytesSource(content: FileContent, options: BytesSourceOptions | string = {}): ByteSource {
  const { name = (content as File).name ?? "data", siblings } =
    typeof options === "string" ? ({ name: options } as BytesSourceOptions) : options;
  const sibling = async (wanted: string): Promise<ByteSource | null> => {
    const found = [...(siblings ?? [])].find(([other]) => other.toLowerCase() === wanted.toLowerCase());
    return found ? bytesSource(found[1], { name: found[0], siblings }) : null;
  };
  if (content instanceof Blob) {
    const read = async (offset: number, length: number): Promise<Uint8Array> =>
      new Uint8Array(await content.slice(offset, offset + length).arrayBuffer());
    return { name, size: content.size, read, sibling };
  }
  const whole = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const bytes = ArrayBuffer.isView(whole)
    ? new Uint8Array(whole.buffer, whole.byteOffset, whole.length)
    : new Uint8Array(whole);
  return { name, size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length), sibling };
}

/** Bytes that a header promised. They may be the source's own: do not change them. */
export async function readExactly(source: ByteSource, offset: number, length: number): Promise<Uint8Array> {
  if (!(offset >= 0 && length >= 0 && offset + length <= source.size)) throw cutShort(source.name);
  checkLimit(source.name, "wholeBytes", length);
  const bytes = await source.read(offset, length);
  if (bytes.length < length) throw cutShort(source.name);
  return bytes;
}

export function readWhole(source: ByteSource): Promise<Uint8Array> {
  return readExactly(source, 0, source.size);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** The file beside a source with the same stem and another extension, in either case. */
export async function companion(source: ByteSource, extension: string): Promise<ByteSource | null> {
  const stem = stemOf(source.name);
  return (await source.sibling?.(stem + extension)) ?? (await source.sibling?.(stem + extension.toUpperCase())) ?? null;
}

export async function requireCompanion(source: ByteSource, ...extensions: string[]): Promise<ByteSource> {
  for (const extension of extensions) {
    const found = await companion(source, extension);
    if (found) return found;
  }
  throw new SpoorError(
    "missing-file",
    `"${source.name}" needs "${stemOf(source.name)}${extensions[0]}", which is not beside it.`,
    "Keep all files of the set in one folder.",
  );
}

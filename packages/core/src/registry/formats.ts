import type { ProgressOptions } from "../errors/progress.js";
import type { Data, DataKind } from "./data.js";

/** Bytes to read: a file, a URL, a dropped file or an array. */
export interface ByteSource {
  /** The file's name, without its folder. */
  readonly name: string;
  readonly size: number;
  /** The bytes from `offset`. Fewer than `length` come back only at the end. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** A file beside this one, such as a shapefile's .prj, by its whole name. Null if there is none. */
  sibling?(name: string): Promise<ByteSource | null>;
  close?(): Promise<void>;
}

/** A place to write bytes. Its host makes the file and its siblings appear whole, or not at all. */
export interface ByteSink {
  /** The file's name, without its folder. */
  readonly name: string;
  /** Appends bytes. */
  write(bytes: Uint8Array): Promise<void>;
  /** Overwrites bytes that were written before, such as a header. */
  writeAt(offset: number, bytes: Uint8Array): Promise<void>;
  /** A further file beside this one, by its whole name. */
  sibling(name: string): Promise<ByteSink>;
}

/** The options of a reader or writer: those that its format knows, such as `crs` or `overviews`. */
export type FormatOptions = ProgressOptions & Readonly<Record<string, unknown>>;

/** Reads one file format. A heavy parser is imported inside `read`. */
export interface Reader {
  readonly id: string;
  readonly title: string;
  /** Lower case, with the dot. */
  readonly extensions: readonly string[];
  /** What it can give, the most natural first. */
  readonly kinds: readonly DataKind[];
  /** Whether the first bytes of a file (4 kB, if it has so many) mark it as this format. */
  detect?(head: Uint8Array): boolean;
  read(source: ByteSource, kind: DataKind, options: FormatOptions): Promise<Data>;
}

/** Writes one file format. */
export interface Writer {
  readonly id: string;
  readonly title: string;
  /** Lower case, with the dot. */
  readonly extensions: readonly string[];
  /** What it can hold, the most natural first. */
  readonly kinds: readonly DataKind[];
  /** Returns a notice for anything that the format could not keep. */
  write(data: Data, sink: ByteSink, options: FormatOptions): Promise<Data["notices"]>;
}

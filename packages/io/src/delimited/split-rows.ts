import { SpoorError } from "@spoor/core";
import { joinBytes } from "../bytes/bytes-source.js";
import { checkLimit } from "../bytes/limits.js";
import type { Chunks } from "../bytes/streams.js";

const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/** Some rows, as the places of their cells in the bytes. A cell's place includes its padding and its quotes. */
export interface Batch {
  bytes: Uint8Array;
  rows: number;
  /** The entries of `bounds` per row. Cell c of row r runs from `bounds[r * stride + c]` to one before the next. */
  readonly stride: number;
  readonly bounds: Int32Array;
  /** The number of cells in each row. Those that `stride` has no room for are counted only if they hold something. */
  readonly counts: Int32Array;
  readonly lines: Float64Array;
  /** Whether the last row ends the file without a line end. */
  isOpenEnded: boolean;
}

/** Cuts bytes into rows and cells as RFC 4180 does, with any line ends, and with padding around quoted cells. */
export class RowSplitter {
  readonly batch: Batch;
  line = 1;
  readonly #delimiter: number;
  /** 1 for the bytes that may end a cell. */
  readonly #stops = new Uint8Array(256);

  constructor(delimiter: string, columns: number) {
    const stride = columns + 1;
    const capacity = Math.max(1, Math.min(512, Math.floor(262_144 / stride)));
    this.#delimiter = delimiter.charCodeAt(0);
    for (const byte of [this.#delimiter, LF, CR]) this.#stops[byte] = 1;
    this.batch = {
      bytes: new Uint8Array(0),
      rows: 0,
      stride,
      bounds: new Int32Array(capacity * stride),
      counts: new Int32Array(capacity),
      lines: new Float64Array(capacity),
      isOpenEnded: false,
    };
  }

  /** Fills the batch with whole rows between two offsets, and returns where it stopped. A line end precedes `end`. */
  fill(bytes: Uint8Array, from: number, end: number): number {
    const { batch } = this;
    const { bounds, counts, lines, stride } = batch;
    const stops = this.#stops;
    const delimiter = this.#delimiter;
    batch.bytes = bytes;
    batch.rows = 0;
    let at = from;
    while (at < end && batch.rows < counts.length) {
      const start = at;
      const base = batch.rows * stride;
      let [cell, count, breaks, byte] = [0, 0, 1, 0];
      bounds[base] = at;
      do {
        byte = bytes[at];
        while (byte === SPACE || (byte === TAB && delimiter !== TAB)) byte = bytes[++at];
        const first = at;
        if (byte === QUOTE) {
          for (at++; ; at++) {
            if (at >= end) return start;
            byte = bytes[at];
            if (byte === QUOTE) {
              if (bytes[++at] !== QUOTE) break;
            } else if (byte === LF) breaks++;
          }
          byte = bytes[at];
        }
        while (stops[byte] === 0) byte = bytes[++at];
        if (++cell < stride) {
          bounds[base + cell] = at + 1;
          count = cell;
        } else if (at > first && !(at === first + 2 && bytes[first] === QUOTE)) count = cell;
        at++;
      } while (byte === delimiter);
      if (byte === CR && bytes[at] === LF) at++;
      counts[batch.rows] = count;
      lines[batch.rows++] = this.line;
      this.line += breaks;
    }
    return at;
  }
}

/** One past the last line end that is surely whole: a CR at the very end may be half of CR LF. */
function lastLineEnd(bytes: Uint8Array): number {
  let at = bytes.length - 1;
  if (bytes[at] === CR) at--;
  while (at >= 0 && bytes[at] !== LF && bytes[at] !== CR) at--;
  return at + 1;
}

/** Hands every row of a stream to `visit`, in batches that are reused. The first `skipBytes` are `skipLines` lines. */
export async function splitRows(
  name: string,
  chunks: Chunks,
  layout: {
    readonly delimiter: string;
    readonly columns: number;
    readonly skipBytes: number;
    readonly skipLines: number;
  },
  visit: (batch: Batch) => void,
): Promise<void> {
  const splitter = new RowSplitter(layout.delimiter, layout.columns);
  splitter.line += layout.skipLines;
  let skip = layout.skipBytes;
  const consume = (bytes: Uint8Array, end: number): Uint8Array => {
    let at = 0;
    do {
      at = splitter.fill(bytes, at, end);
      if (splitter.batch.rows > 0) visit(splitter.batch);
    } while (splitter.batch.rows > 0);
    return bytes.subarray(at);
  };
  let rest: Uint8Array = new Uint8Array(0);
  let buffer = new Uint8Array(0);
  for await (const whole of chunks) {
    const chunk = whole.subarray(Math.min(skip, whole.length));
    skip -= whole.length - chunk.length;
    const size = rest.length + chunk.length;
    if (buffer.length < size) buffer = new Uint8Array(size + 65_536);
    buffer.set(rest);
    buffer.set(chunk, rest.length);
    const bytes = buffer.subarray(0, size);
    rest = consume(bytes, lastLineEnd(bytes));
    checkLimit(`${name}, line ${splitter.line}`, "lineBytes", rest.length);
  }
  if (rest.length === 0) return;
  splitter.batch.isOpenEnded = rest[rest.length - 1] !== CR;
  if (consume(joinBytes([rest, Uint8Array.of(LF)]), rest.length + 1).length === 0) return;
  throw new SpoorError(
    "invalid-row",
    `"${name}", line ${splitter.line}: a quotation mark opens and never closes.`,
    "The file may be cut short. Export it again, or mend that line.",
  );
}

import { type Column, categoryColumn, numberColumn, textColumn, timeColumn } from "@spoor/core";
import { isoTimeAt } from "../time/iso-time.js";
import { isNoValue } from "./cell-text.js";
import type { Layout } from "./find-layout.js";
import { readNumber } from "./number-spelling.js";
import { NumberStore } from "./number-store.js";
import { textAt } from "./scan-rows.js";
import type { Batch } from "./split-rows.js";

/** Builds one column from batches of rows. */
export interface ColumnReader {
  read(batch: Batch): void;
  finish(): Column;
}

/** Gives the value of a cell that is not of its column's type, or throws. */
export type Misfit = (text: string, line: number) => number;

const POWERS = Float64Array.from({ length: 16 }, (_, i) => Number(`1e${i}`));

/** `isCode` tells cells that only look like numbers, such as 007. */
export function numberReader(
  layout: Layout,
  column: number,
  misfit: Misfit,
  isCode?: (text: string) => boolean,
): ColumnReader {
  const store = new NumberStore();
  const spelling = layout.spellings[column];
  const mark = spelling.mark.charCodeAt(0);
  const slowly = (batch: Batch, row: number): number => {
    const text = textAt(layout, batch, row, column);
    if (text === null || isNoValue(text)) return Number.NaN;
    return (isCode?.(text) ? undefined : readNumber(text, spelling)) ?? misfit(text, batch.lines[row]);
  };
  return {
    read(batch) {
      const { bytes, bounds, stride, rows } = batch;
      const { open, used } = store;
      for (let row = 0, cell = column; row < rows; row++, cell += stride) {
        let at = bounds[cell];
        let end = bounds[cell + 1] - 1;
        if (bytes[at] === 34 && bytes[end - 1] === 34) {
          at++;
          end--;
        }
        if (at >= end) {
          open[used + row] = Number.NaN;
          continue;
        }
        const sign = bytes[at] === 45 ? -1 : 1;
        if (sign < 0) at++;
        const first = at;
        let [digits, point] = [0, -1];
        for (; at < end; at++) {
          const byte = bytes[at];
          if (byte >= 48 && byte <= 57) digits = digits * 10 + (byte - 48);
          else if (byte === mark && point < 0) point = at;
          else break;
        }
        // Up to 15 digits and their power of ten are exact doubles, so the one division rounds correctly.
        const count = end - first - (point < 0 ? 0 : 1);
        const isExact = at === end && count > 0 && count < 16 && (point >= 0 || count === 1 || bytes[first] !== 48);
        open[used + row] = isExact ? (sign * digits) / POWERS[point < 0 ? 0 : end - point - 1] : slowly(batch, row);
      }
      store.advance(rows);
    },
    finish: () => numberColumn(isCode ? store.drainNarrow() : store.drain(Float64Array)),
  };
}

/** Reads ISO 8601 times. One without a zone is taken as it stands. */
export function isoTimeReader(layout: Layout, column: number, misfit: Misfit): ColumnReader {
  const store = new NumberStore();
  const zone = { isGiven: false };
  return {
    read(batch) {
      const { bytes, bounds, stride, rows } = batch;
      for (let row = 0, cell = column; row < rows; row++, cell += stride) {
        let time = isoTimeAt(bytes, bounds[cell], bounds[cell + 1] - 1, zone);
        if (Number.isNaN(time)) {
          const text = textAt(layout, batch, row, column);
          if (text !== null && !isNoValue(text)) time = misfit(text, batch.lines[row]);
        }
        store.open[store.used + row] = time;
      }
      store.advance(rows);
    },
    finish: () => timeColumn(store.drain(Float64Array)),
  };
}

/** Beyond so many different values, a column is free text. */
const MAX_LEVELS = 200_000;

/** Reads text as categories. Each distinct run of bytes is decoded once. A column of only true and false is flags. */
export function textReader(layout: Layout, column: number, options: { readonly isName?: boolean } = {}): ColumnReader {
  const store = new NumberStore();
  const texts: (string | null)[] = [];
  const spelled: Uint8Array[] = [];
  const byHash = new Map<number, number>();
  let last = -1;
  const isAt = (code: number, bytes: Uint8Array, start: number, end: number): boolean => {
    const known = spelled[code];
    if (known.length !== end - start) return false;
    for (let i = 0; i < known.length; i++) if (known[i] !== bytes[start + i]) return false;
    return true;
  };
  const lookUp = (batch: Batch, row: number, start: number, end: number): number => {
    const { bytes } = batch;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 16_777_619) + 1;
    hash >>= 2;
    const known = byHash.get(hash);
    if (known !== undefined && isAt(known, bytes, start, end)) return known;
    if (texts.length < MAX_LEVELS) {
      byHash.set(hash, texts.length);
      spelled.push(bytes.slice(start, end));
    }
    return texts.push(textAt(layout, batch, row, column)) - 1;
  };
  return {
    read(batch) {
      const { bytes, bounds, stride, rows } = batch;
      for (let row = 0, cell = column; row < rows; row++, cell += stride) {
        const start = bounds[cell];
        const end = bounds[cell + 1] - 1;
        if (last < 0 || last >= MAX_LEVELS || !isAt(last, bytes, start, end)) last = lookUp(batch, row, start, end);
        store.open[store.used + row] = last;
      }
      store.advance(rows);
    },
    finish() {
      const isFlags = !options.isName && texts.length > 0 && texts.every((text) => /^(true|false)$/i.test(text ?? ""));
      if (isFlags) {
        const flags = texts.map((text) => Number(text?.length === 4));
        const values = store.drain(Uint8Array);
        for (let i = 0; i < values.length; i++) values[i] = flags[values[i]];
        return { type: "boolean", values };
      }
      const codes = store.drain(Int32Array);
      if (texts.length > MAX_LEVELS && !options.isName) return textColumn(Array.from(codes, (code) => texts[code]));
      const { codes: recoded, levels } = categoryColumn(texts);
      for (let i = 0; i < codes.length; i++) codes[i] = recoded[codes[i]];
      return { type: "category", codes, levels };
    },
  };
}

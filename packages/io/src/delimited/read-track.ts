import {
  type ByteSource,
  type Column,
  getNumbers,
  makeTable,
  numberColumn,
  SpoorError,
  type Track,
  timeColumn,
} from "@spoor/core";
import { excerpt } from "../bytes/file-errors.js";
import type { Packed } from "../bytes/streams.js";
import { TimeColumnReader } from "../time/time-column.js";
import { timeJoiner } from "../time/time-joiner.js";
import { assembleTrack } from "../track/assemble-track.js";
import { findRoles, hasCoordinates, keptColumns, type Roles } from "../track/find-roles.js";
import type { TrackOptions } from "../track/track-options.js";
import { type ColumnReader, numberReader, textReader } from "./column-readers.js";
import { findLayout, type Layout } from "./find-layout.js";
import { readDegrees } from "./number-spelling.js";
import { NumberStore } from "./number-store.js";
import { readColumns } from "./read-columns.js";
import { scanRows, textAt } from "./scan-rows.js";

const [TIME, LINE] = [-1, -2];

function coordinateReader(layout: Layout, column: number, hemispheres: string): ColumnReader {
  return numberReader(layout, column, (text, line) => {
    const degrees = readDegrees(text, hemispheres);
    if (degrees !== undefined) return degrees;
    const place = `"${layout.source.name}", line ${line}, column "${layout.names[column]}"`;
    if (/^[-+]?\d{1,3}[.,]\d{3}$/.test(text)) {
      const cause = `${place}: in "${text}" the mark may stand for decimals or for thousands.`;
      throw new SpoorError("ambiguous-number", cause, "Save the file with decimal points and no thousands separators.");
    }
    throw new SpoorError(
      "invalid-cell",
      `${place}: "${excerpt(text)}" is not a coordinate.`,
      "Mend or empty that cell.",
    );
  });
}

function timeReader(layout: Layout, columns: readonly number[], times: TimeColumnReader): ColumnReader {
  const store = new NumberStore();
  const [first, second] = columns;
  const join = timeJoiner(times.names);
  const joined = new Uint8Array(64);
  return {
    read(batch) {
      const { bytes, bounds, stride, rows, lines } = batch;
      for (let row = 0, base = 0; row < rows; row++, base += stride) {
        const [start, end] = [bounds[base + first], bounds[base + first + 1] - 1];
        let time = Number.NaN;
        if (columns.length === 1) time = times.readIso(bytes, start, end, store.length + row);
        else if (columns.length === 2 && end - start + bounds[base + second + 1] - bounds[base + second] < 64) {
          let size = 0;
          for (let at = start; at < end; at++) if (bytes[at] !== 34) joined[size++] = bytes[at];
          joined[size++] = 32;
          const stop = bounds[base + second + 1] - 1;
          for (let at = bounds[base + second]; at < stop; at++) if (bytes[at] !== 34) joined[size++] = bytes[at];
          if (size > 11) time = times.readIso(joined, 0, size, store.length + row);
        }
        if (Number.isNaN(time)) {
          const text = join(columns.map((column) => textAt(layout, batch, row, column)));
          time = times.readText(text, store.length + row, lines[row]);
        }
        store.open[store.used + row] = time;
      }
      store.advance(rows);
    },
    finish: () => timeColumn(store.drain(Float64Array)),
  };
}

function lineReader(): ColumnReader {
  const store = new NumberStore();
  return {
    read({ lines, rows }) {
      // As the distance from the row's index, which seldom changes and so packs into nothing.
      for (let row = 0; row < rows; row++) store.open[store.used + row] = lines[row] - store.length - row;
      store.advance(rows);
    },
    finish: () => numberColumn(store.drainNarrow()),
  };
}

/** Reads delimited text as a track.  */
export async function readDelimitedTrack(source: ByteSource | Packed, options: TrackOptions): Promise<Track> {
  const layout = await findLayout(source, options, (names) => hasCoordinates(names, options));
  const { names, samples } = layout;
  const roles: Roles = findRoles(source.name, names, (column) => samples[column], options);
  const fixed = new Map([
    [roles.x, coordinateReader(layout, roles.x, "EW")],
    [roles.y, coordinateReader(layout, roles.y, "NS")],
    [LINE, lineReader()],
  ]);
  if (roles.id !== null) fixed.set(roles.id, textReader(layout, roles.id, { isName: true }));
  const timeNames = roles.time.map((column) => names[column]);
  let times = new TimeColumnReader(source.name, "line", timeNames, options);
  if (roles.time.length > 0) fixed.set(TIME, timeReader(layout, roles.time, times));
  const others = keptColumns(names, roles, options);
  const { columns, notices } = await readColumns(layout, others, fixed, options);
  const settled = times.settle();
  if (settled) {
    times = settled;
    const reader = timeReader(layout, roles.time, times);
    await scanRows(layout, options, reader.read);
    columns.set(TIME, reader.finish());
  }
  const numbers = (column: number): Float64Array => getNumbers(makeTable({ v: columns.get(column) as Column }), "v");
  const offsets = (columns.get(LINE) as { values: ArrayLike<number> }).values;
  const parts = {
    file: source.name,
    names,
    roles,
    id: roles.id === null ? undefined : columns.get(roles.id),
    t: roles.time.length > 0 ? numbers(TIME) : undefined,
    x: numbers(roles.x),
    y: numbers(roles.y),
    others: new Map(others.map((column) => [names[column], columns.get(column) as Column])),
    times,
    place: (row: number) => `line ${row + offsets[row]}`,
    notices,
  };

  return assembleTrack(parts, options);
}

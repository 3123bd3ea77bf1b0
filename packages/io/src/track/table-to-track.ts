import {
  type Column,
  type Crs,
  cellAt,
  formatTime,
  getNumbers,
  getTexts,
  SpoorError,
  type Table,
  type Track,
} from "@spoor/core";
import { excerpt } from "../bytes/file-errors.js";
import { isNoValue } from "../delimited/cell-text.js";
import { findSpellings, readDegrees, readNumber } from "../delimited/number-spelling.js";
import { TimeColumnReader } from "../time/time-column.js";
import { timeJoiner } from "../time/time-joiner.js";
import { assembleTrack } from "./assemble-track.js";
import { findRoles, keptColumns } from "./find-roles.js";
import type { TrackOptions } from "./track-options.js";

/** The names of the columns that hold the coordinates of a file's points. They win over attributes such as "lon". */
export const GEOMETRY_COLUMNS = ["(point's x)", "(point's y)"] as const;

/** Where a table came from. */
export interface Origin {
  readonly file: string;
  readonly crs?: Crs | null;
  /** The columns of times that are readings of a wall clock, and not yet UTC. */
  readonly localTimes?: readonly string[];
}

function sampleOf(column: Column, rowCount: number): string[] {
  const sample: string[] = [];
  for (let row = 0; row < Math.min(rowCount, 5000) && sample.length < 100; row++) {
    const cell = cellAt(column, row);
    if (cell !== null && !isNoValue(String(cell)))
      sample.push(column.type === "time" ? formatTime(cell as number) : String(cell).trim());
  }
  return sample;
}

function coordinates(table: Table, name: string, file: string, hemispheres: string): Float64Array {
  if (table.columns.get(name)?.type === "number") return getNumbers(table, name).slice();
  const texts = getTexts(table, name);
  const [spelling] = findSpellings([texts.slice(0, 300).filter((text) => text !== null)], ",");
  return Float64Array.from(texts, (text, row) => {
    if (text === null || isNoValue(text)) return Number.NaN;
    const value = readNumber(text, spelling) ?? readDegrees(text, hemispheres);
    if (value !== undefined) return value;
    const cause = `"${file}", row ${row + 1}, column "${name}": "${excerpt(text)}" is not a coordinate.`;
    throw new SpoorError("invalid-cell", cause, "Mend or empty that cell.");
  });
}

function timesOf(
  table: Table,
  names: readonly string[],
  origin: Origin,
  options: TrackOptions,
): { t: Float64Array; times: TimeColumnReader } {
  let times = new TimeColumnReader(origin.file, "row", names, options);
  if (names.length === 1 && table.columns.get(names[0])?.type === "time") {
    const isLocal = origin.localTimes?.includes(names[0]);
    return {
      t: getNumbers(table, names[0]).map((time, row) =>
        isLocal && !Number.isNaN(time) ? times.fromLocal(time, row) : time,
      ),
      times,
    };
  }
  const parts = names.map((name) => getTexts(table, name));
  const join = timeJoiner(names);
  const read = (): Float64Array =>
    Float64Array.from(parts[0], (_, row) => times.readText(join(parts.map((texts) => texts[row])), row, row + 1));
  const t = read();
  const settled = times.settle();
  if (!settled) return { t, times };
  times = settled;
  return { t: read(), times };
}

/** A table as a track, by the same rules as delimited text. The table's arrays are taken over. */
export function tableToTrack(table: Table, origin: Origin, options: TrackOptions): Track {
  const { file, crs } = origin;
  const names = [...table.columns.keys()];
  const columns = [...table.columns.values()];
  const samples = columns.map((column) => sampleOf(column, table.rowCount));
  const [x, y] = table.columns.has(GEOMETRY_COLUMNS[0]) ? GEOMETRY_COLUMNS : [options.x, options.y];
  const roles = findRoles(file, names, (column) => samples[column], { ...options, x, y, crs: crs ?? options.crs });
  const timeNames = roles.time.map((column) => names[column]);

  const parts = {
    file,
    crs,
    names,
    roles,
    id: roles.id === null ? undefined : columns[roles.id],
    ...(timeNames.length > 0 ? timesOf(table, timeNames, origin, options) : {}),
    x: coordinates(table, names[roles.x], file, "EW"),
    y: coordinates(table, names[roles.y], file, "NS"),
    others: new Map(keptColumns(names, roles, options).map((column) => [names[column], columns[column]])),
    place: (row: number) => `row ${row + 1}`,
    notices: table.notices,
  };
  return assembleTrack(parts, options);
}

import {
  animalRuns,
  booleanColumn,
  dropColumns,
  filterRows,
  getNumbers,
  type Track,
  withColumns,
  withNotices,
} from "@spoor/core";
import { countNotice } from "../tracks/count-notice.js";

/** The flag columns, with what each marks. */
export const FLAGS = {
  captureEffect: "Fixes flagged as too near capture or recovery",
  duplicate: "Fixes flagged as duplicates",
  fastStep: "Fixes flagged as too fast to reach",
  roundTrip: "Fixes flagged as round trips",
  defunct: "Fixes flagged as a collar at rest",
};

/** The flag columns that a track has, by name. */
export function flagsOf(track: Track): [name: string, values: Uint8Array][] {
  return Object.keys(FLAGS).flatMap((name): [string, Uint8Array][] => {
    const column = track.columns.get(name);
    return column?.type === "boolean" ? [[name, column.values]] : [];
  });
}

/** Adds a flag column. `mark` sees each animal's rows that are located and carry no other flag, and sets `flags`. */
export function addFlag(
  track: Track,
  name: keyof typeof FLAGS,
  mark: (rows: number[], flags: Uint8Array) => void,
): Track {
  const x = getNumbers(track, "x");
  const others = flagsOf(track).filter(([other]) => other !== name);
  const flags = new Uint8Array(track.rowCount);
  for (const { start, end } of animalRuns(track)) {
    const rows: number[] = [];
    for (let row = start; row < end; row++)
      if (!Number.isNaN(x[row]) && others.every(([, values]) => !values[row])) rows.push(row);
    if (rows.length > 0) mark(rows, flags);
  }
  return withFlag(track, name, flags);
}

/** Adds a flag column, and counts its fixes in a notice. */
export function withFlag(track: Track, name: keyof typeof FLAGS, flags: Uint8Array): Track {
  const count = flags.reduce((sum, flag) => sum + flag, 0);
  return withNotices(withColumns(track, { [name]: booleanColumn(flags) }), countNotice("flagged", FLAGS[name], count));
}

/** Removes the fixes that carry any flag, and the flag columns. */
export function dropFlagged(track: Track): Track {
  const flags = flagsOf(track);
  const names = flags.map(([name]) => name);
  const kept = filterRows(dropColumns(track, names), (row) => flags.every(([, values]) => !values[row]));
  return withNotices(kept, countNotice("dropped-flagged", "Flagged fixes left out", track.rowCount - kept.rowCount));
}

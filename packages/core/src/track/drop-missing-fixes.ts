import { withNotices } from "../errors/notice.js";
import { getNumbers } from "../table/get-column.js";
import { filterRows } from "../table/take-rows.js";
import type { Track } from "./track.js";

/** Keeps the fixes that have a position, and counts the others in a notice. */
export function dropMissingFixes(track: Track): Track {
  const x = getNumbers(track, "x");
  const y = getNumbers(track, "y");
  const located = filterRows(track, (row) => !Number.isNaN(x[row] + y[row]));
  const count = track.rowCount - located.rowCount;
  if (count === 0) return track;
  return withNotices(located, [
    { code: "missing-fixes", message: `Fixes without a position were left out: ${count}.`, count },
  ]);
}

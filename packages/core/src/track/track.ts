import type { Crs } from "../crs/crs.js";
import { SpoorError } from "../errors/spoor-error.js";
import type { Table } from "../table/table.js";

/**
 * A table of fixes with the columns `id` (categories), `x`, `y`, optionally `t` and `burst`, and any others. Each
 * animal's rows are together and in time order. A failed fix has NaN coordinates.
 */
export interface Track extends Table {
  readonly kind: "track";
  /** Null when it is not known: the coordinates are then taken as planar metres. */
  readonly crs: Crs | null;
}

/**
 * A table of steps with `id`, `burst`, `t1`, `t2` (for timed tracks), `x1`, `y1`, `x2`, `y2` (in the CRS), the length
 * `sl` (metres) and the turn `ta` (radians, counter-clockwise), and any other columns.
 */
export interface Steps extends Table {
  readonly kind: "steps";
  readonly crs: Crs | null;
}

/** A track's times in UTC milliseconds, or the error `no-time`, which names the `method` that needs them. */
export function requireTimes(track: Track, method: string): Float64Array {
  const column = track.columns.get("t");
  if (column?.type === "time") return column.values;
  throw new SpoorError("no-time", `${method} needs times, and the track has none.`, "Name the time column (--time).");
}

import {
  animalRuns,
  burstRuns,
  type Column,
  checkChoice,
  getColumn,
  getNumbers,
  mergeNotices,
  numberColumn,
  type Steps,
  selectColumns,
  type Track,
  takeRows,
} from "@spoor/core";
import { countNotice } from "../tracks/count-notice.js";
import { frameNotices } from "../tracks/frame-notices.js";
import { measureSteps, pairRows, type TurnRule } from "./measure-steps.js";
import type { StepEnd } from "./places.js";

/** Options of `steps`. */
export interface StepsOptions {
  /** Carry the track's other columns over from the "start", the "end" or "both" ends of each step. */
  readonly keep?: StepEnd;
  /** "missing" by default. */
  readonly turn?: TurnRule;
  /** False joins an animal's bursts into one. */
  readonly bursts?: boolean;
  /** A failed fix is a "break" in the path (the default), or steps "bridge" it and so take longer. */
  readonly missing?: "break" | "bridge";
}

const STRUCTURE = ["id", "burst", "t", "x", "y"];

/**
 * The steps between successive fixes of each burst: `id`, `burst`, `t1`, `t2`, `x1`, `y1`, `x2`, `y2`, the length `sl`,
 * the turn `ta`, the `direction` and the duration `dt`. Lengths in lon/lat are geodesic. The first step of a burst has
 * no turn, and a step of zero length has no direction.
 *
 * @example
 * getNumbers(steps(makeTrack({ x: [0, 30], y: [0, 40] })), "sl")[0]; // 50
 */
export function steps(track: Track, options: StepsOptions = {}): Steps {
  const rule = checkChoice("turn", options.turn ?? "missing", ["missing", "last-move"]);
  const bridge = checkChoice("missing", options.missing ?? "break", ["break", "bridge"]) === "bridge";
  const keep = options.keep && checkChoice("keep", options.keep, ["start", "end", "both"]);
  const hasBursts = options.bursts !== false && track.columns.has("burst");
  const runs = hasBursts ? burstRuns(track) : animalRuns(track);
  const { from, to, broken } = pairRows(track, runs, bridge);
  const take = (name: string, rows: Int32Array): Column =>
    getColumn(takeRows(selectColumns(track, [name]), rows), name);
  const columns = new Map<string, Column>([
    ["id", take("id", from)],
    ["burst", hasBursts ? take("burst", from) : numberColumn(new Uint8Array(from.length).fill(1))],
  ]);
  const isTimed = track.columns.has("t");
  if (isTimed) columns.set("t1", take("t", from)).set("t2", take("t", to));
  columns.set("x1", take("x", from)).set("y1", take("y", from)).set("x2", take("x", to)).set("y2", take("y", to));
  const { sl, ta, direction } = measureSteps(track, from, to, rule);
  columns.set("sl", numberColumn(sl, "m")).set("ta", numberColumn(ta, "rad"));
  columns.set("direction", numberColumn(direction, "rad"));
  if (isTimed) {
    const t = getNumbers(track, "t");
    const dt = new Float64Array(from.length);
    for (let i = 0; i < dt.length; i++) dt[i] = (t[to[i]] - t[from[i]]) / 1000;
    columns.set("dt", numberColumn(dt, "s"));
  }
  for (const name of keep ? track.columns.keys() : []) {
    if (STRUCTURE.includes(name)) continue;
    if (keep === "both") columns.set(`${name}_start`, take(name, from)).set(`${name}_end`, take(name, to));
    else columns.set(columns.has(name) ? `${name}_${keep}` : name, take(name, keep === "start" ? from : to));
  }
  const lone = runs.reduce((count, { start, end }) => count + Number(end - start === 1), 0);
  const notices = mergeNotices(
    track.notices,
    frameNotices(track),
    countNotice("lone-fixes", "Bursts of one fix, which give no step", lone),
    countNotice("broken-steps", "Steps lost to failed fixes", broken),
  );
  return { kind: "steps", rowCount: from.length, columns, crs: track.crs, notices };
}

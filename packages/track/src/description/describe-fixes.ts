import {
  burstRuns,
  type Column,
  checkChoice,
  distanceIn,
  getNumbers,
  type Notice,
  numberColumn,
  type Track,
  withColumns,
  withNotices,
  wrapAngle,
} from "@spoor/core";
import { measureSteps, pairRows, type TurnRule } from "../steps/measure-steps.js";
import { trackPoints } from "../tracks/convert.js";
import { countNotice } from "../tracks/count-notice.js";
import { frameNotices } from "../tracks/frame-notices.js";

/** Options of `describeFixes`. */
export interface DescribeFixesOptions {
  /** "missing" by default. */
  readonly turn?: TurnRule;
  /** Where `direction` is 0; "east" by default. */
  readonly zero?: "east" | "north" | "west" | "south";
  /** Count `direction` clockwise. Turns stay counter-clockwise. */
  readonly clockwise?: boolean;
  /** Give `direction` from 0 to 2π, not from −π to π. */
  readonly fullCircle?: boolean;
}

const UNITS = { dx: "m", dy: "m", sl: "m", dt: "s", speed: "m/s", direction: "rad", ta: "rad", nsd: "m²" };
const COMPASS = ["east", "north", "west", "south"] as const;

/** The name of a column that `describeFixes` adds. */
export type Descriptor = keyof typeof UNITS;

/** The descriptors of every fix, as arrays. Without times, `dt` and `speed` are all missing. */
export function descriptorsOf(track: Track, turn: TurnRule = "missing"): Record<Descriptor, Float64Array> {
  const { x, y } = trackPoints(track);
  const t = track.columns.has("t") ? getNumbers(track, "t") : null;
  const runs = burstRuns(track);
  const { from, to } = pairRows(track, runs, false);
  const measured = measureSteps(track, from, to, checkChoice("turn", turn, ["missing", "last-move"]));
  const [dx, dy, sl, dt, speed, direction, ta, nsd] = Object.keys(UNITS).map(() =>
    new Float64Array(track.rowCount).fill(Number.NaN),
  );
  const scale = track.crs?.metresPerUnit ?? 1;
  for (let i = 0; i < from.length; i++) {
    const row = from[i];
    sl[row] = measured.sl[i];
    direction[row] = measured.direction[i];
    ta[row] = measured.ta[i];
    if (track.crs?.isLonLat) {
      dx[row] = sl[row] && sl[row] * Math.cos(direction[row]);
      dy[row] = sl[row] && sl[row] * Math.sin(direction[row]);
    } else {
      dx[row] = scale * (x[row + 1] - x[row]);
      dy[row] = scale * (y[row + 1] - y[row]);
    }
  }
  const distance = distanceIn(track.crs);
  for (const { start, end } of runs) {
    for (let row = start; row < end; row++) {
      if (t && row + 1 < end) dt[row] = (t[row + 1] - t[row]) / 1000;
      if (dt[row] > 0) speed[row] = sl[row] / dt[row];
      if (!Number.isNaN(x[row] + x[start])) nsd[row] = distance(x[start], y[start], x[row], y[row]) ** 2;
    }
  }
  return { dx, dy, sl, dt, speed, direction, ta, nsd };
}

/** Adds the descriptors that `isWanted` names, with a notice for each that hides a different column of the track. */
export function withDescriptors(
  track: Track,
  options: DescribeFixesOptions,
  isWanted: (name: string) => boolean,
): Track {
  const names = (Object.keys(UNITS) as Descriptor[]).filter(
    (name) => isWanted(name) && (track.columns.has("t") || (name !== "dt" && name !== "speed")),
  );
  if (names.length === 0) return track;
  const values = descriptorsOf(track, options.turn);
  const zero = (COMPASS.indexOf(checkChoice("zero", options.zero ?? "east", COMPASS)) * Math.PI) / 2;
  values.direction = values.direction.map((angle) => {
    const turned = wrapAngle(options.clockwise ? zero - angle : angle - zero);
    return options.fullCircle && turned < 0 ? turned + 2 * Math.PI : turned;
  });
  const differs = (old: Column | undefined, fresh: Float64Array): boolean =>
    !!old && (old.type !== "number" || fresh.some((value, row) => !Object.is(value, old.values[row])));
  const notices = names
    .filter((name) => differs(track.columns.get(name), values[name]))
    .map((name): Notice => {
      const message = `"${name}" is computed from the fixes, in place of the track's column of that name.`;
      return { code: "replaced-column", message };
    });
  if (names.includes("nsd")) {
    const unanchored = burstRuns(track).filter(({ start }) => Number.isNaN(values.nsd[start])).length;
    notices.push(...countNotice("no-first-fix", "Bursts that have no nsd, as their first fix failed", unanchored));
  }
  const columns = new Map(names.map((name) => [name, numberColumn(values[name], UNITS[name])]));
  return withNotices(withColumns(track, columns), [...frameNotices(track), ...notices]);
}

/**
 * Adds to each fix the step that starts at it: `dx` and `dy` (metres east and north), `sl`, `dt`, `speed`, `direction`
 * and the turn `ta`, and `nsd`, the squared distance from the burst's first fix. A step to or from a failed fix is
 * missing, as is that of a burst's last fix.
 */
export function describeFixes(track: Track, options: DescribeFixesOptions = {}): Track {
  return withDescriptors(track, options, () => true);
}

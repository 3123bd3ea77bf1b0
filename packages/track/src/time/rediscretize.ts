import {
  type BurstRun,
  burstRuns,
  checkNumber,
  createRandom,
  type Duration,
  distanceIn,
  dropMissingFixes,
  findRoot,
  getNumbers,
  type Position,
  requireTimes,
  SpoorError,
  selectColumns,
  type Track,
  takeRows,
  timeColumn,
  withColumns,
  withNotices,
} from "@spoor/core";
import { between } from "../steps/between.js";
import { trackPoints } from "../tracks/convert.js";
import { countNotice } from "../tracks/count-notice.js";
import { frameNotices } from "../tracks/frame-notices.js";
import { milliseconds } from "./milliseconds.js";
import { checkFixCount } from "./schedule.js";

/** Options of `rediscretize`. Give `distance` or `rate`. */
export interface RediscretizeOptions {
  /** The length of every new step, in metres. */
  readonly distance?: number;
  /** The duration of every new step. */
  readonly rate?: Duration;
  /** With `rate`: a new fix inside a longer gap than this is a failed fix. */
  readonly maxGap?: Duration;
  /** Start at a random point of each burst's first step. */
  readonly randomStart?: boolean;
  /** Keep each burst's last fix, after a shorter step. */
  readonly keepEnd?: boolean;
  readonly seed?: number;
}

/** Places new fixes along a burst, from a `share` of its first step. Each lies a share of the way on from a row. */
type Walk = (run: BurstRun, share: number, place: (row: number, share: number, time?: number) => void) => void;

function walkInSpace(track: Track, length: number): Walk {
  const points = trackPoints(track);
  const { x, y } = points;
  const distance = distanceIn(track.crs);
  let total = 0;
  for (const { start, end } of burstRuns(track))
    for (let row = start + 1; row < end; row++) total += distance(x[row - 1], y[row - 1], x[row], y[row]);
  checkFixCount(total / length);
  const radius = length / (track.crs?.metresPerUnit ?? 1);
  /** Where the step from `row` leaves the circle around `centre`, beyond the share `from` that lies inside it. */
  const exit = (centre: Position, row: number, from: number): number => {
    if (track.crs?.isLonLat) {
      const excess = (s: number): number =>
        distance(...centre, ...between(track.crs, points, row, row + 1, s)) - length;
      return excess(1) <= 0 ? 1 : findRoot(excess, from, 1);
    }
    const [px, py, dx, dy] = [x[row] - centre[0], y[row] - centre[1], x[row + 1] - x[row], y[row + 1] - y[row]];
    const [a, b] = [dx * dx + dy * dy, px * dx + py * dy];
    return Math.min(1, (Math.sqrt(Math.max(0, b * b - a * (px * px + py * py - radius * radius))) - b) / a);
  };
  return ({ start, end }, first, place) => {
    place(start, first);
    let centre = between(track.crs, points, start, Math.min(start + 1, end - 1), first);
    for (let row = start, share = first; row + 1 < end; row++, share = 0) {
      while (distance(...centre, x[row + 1], y[row + 1]) >= length * (1 - 1e-12)) {
        share = exit(centre, row, share);
        place(row, share);
        centre = between(track.crs, points, row, row + 1, share);
      }
    }
  };
}

function walkInTime(track: Track, rate: number): Walk {
  const t = requireTimes(track, "Rediscretizing in time");
  checkFixCount(burstRuns(track).reduce((sum, { start, end }) => sum + (t[end - 1] - t[start]) / rate, 0));
  return ({ start, end }, first, place) => {
    const origin = first > 0 ? Math.round(t[start] + first * (t[start + 1] - t[start])) : t[start];
    for (let k = 0, row = start; origin + k * rate <= t[end - 1]; k++) {
      const time = origin + k * rate;
      while (row + 1 < end && t[row + 1] <= time) row++;
      place(row, time === t[row] ? 0 : (time - t[row]) / (t[row + 1] - t[row]), time);
    }
  };
}

/**
 * Replaces each burst by fixes at a constant distance or interval along the same path, by linear interpolation. The
 * result has only `id`, `burst`, `t`, `x` and `y`.
 */
export function rediscretize(track: Track, options: RediscretizeOptions): Track {
  const { distance, rate } = options;
  if ((distance === undefined) === (rate === undefined) || (options.maxGap !== undefined && rate === undefined))
    throw new SpoorError("invalid-option", "There is no one spacing.", "Give a distance, or a rate and maybe maxGap.");
  const located = dropMissingFixes(track);
  const walk =
    rate === undefined
      ? walkInSpace(located, checkNumber("distance", distance, { above: 0 }))
      : walkInTime(located, milliseconds(rate, "rate"));
  const maxGap = options.maxGap === undefined ? Infinity : milliseconds(options.maxGap, "maxGap");
  const points = trackPoints(located);
  const t = located.columns.has("t") ? getNumbers(located, "t") : null;
  const [owners, x, y, times]: number[][] = [[], [], [], []];
  let [along, unplaced] = [0, 0];
  const place = (row: number, share: number, time?: number): void => {
    const next = share > 0 ? row + 1 : row;
    const isInGap = t !== null && t[next] - t[row] > maxGap;
    const [u, v] = isInGap ? [Number.NaN, Number.NaN] : between(located.crs, points, row, next, share);
    owners.push(row);
    x.push(u);
    y.push(v);
    if (t) times.push(time ?? t[row] + share * (t[next] - t[row]));
    along = row + share;
    unplaced += Number(isInGap);
  };
  for (const run of burstRuns(located)) {
    const isRandom = options.randomStart && run.end - run.start > 1;
    walk(run, isRandom ? createRandom(options.seed ?? 1, "rediscretize", run.id, run.burst).uniform() : 0, place);
    if (options.keepEnd && along < run.end - 1) place(run.end - 1, 0);
  }
  const names = [...located.columns.keys()];
  const kept = names.filter((name) => ["id", "burst", "t", "x", "y"].includes(name));
  const moved = withColumns(takeRows(selectColumns(located, kept), owners), {
    x,
    y,
    ...(t && { t: timeColumn(times) }),
  });
  return withNotices(moved, [
    ...(rate === undefined ? frameNotices(located) : []),
    ...countNotice("dropped-columns", "Columns left out, as they cannot be interpolated", names.length - kept.length),
    ...countNotice("long-gaps", "New fixes left without a position in long gaps", unplaced),
  ]);
}

import {
  bindRows,
  type Crs,
  checkNumber,
  checkpoint,
  createRandom,
  type Duration,
  type Instant,
  makeTrack,
  metricFrame,
  type Points,
  type Position,
  type ProgressOptions,
  parseDuration,
  parseTime,
  type Random,
  SpoorError,
  type Track,
  transformPoints,
} from "@spoor/core";

/** How many paths are drawn. Each has its own random stream, so any part of them can be drawn alone. */
export interface ReplicateOptions extends ProgressOptions {
  /** 1 by default. With more, each path's `id` ends in its number. */
  readonly replicates?: number;
  /** Draw only these of the replicates, from 0 and without `end`. */
  readonly only?: { readonly start: number; readonly end: number };
  readonly seed?: number;
}

/** When a path's fixes are. Give `times`, or any of the others. */
export interface ScheduleOptions {
  /** One less than the number of fixes; 100 by default. */
  readonly steps?: number;
  /** The time between fixes; a second by default. */
  readonly rate?: Duration;
  /** 1970-01-01 by default. */
  readonly startTime?: Instant;
  readonly times?: ArrayLike<Instant>;
}

/** The options of every movement process. Lengths are metres and times seconds, whatever the CRS. */
export interface PathOptions extends ReplicateOptions, ScheduleOptions {
  /** In the CRS; 0, 0 by default. */
  readonly start?: Position;
  readonly crs?: Crs | null;
}

export const MAX_FIXES = 100_000_000;

export function schedule(options: ScheduleOptions): Float64Array {
  if (options.times) {
    const times = Float64Array.from(options.times, (time) => parseTime(time));
    if (times.length > 1 && times.every((time, i) => i === 0 || time > times[i - 1])) return times;
    throw new SpoorError("invalid-option", "The times do not rise.", "Give at least two, each later than the last.");
  }
  const steps = checkNumber("steps", options.steps ?? 100, { min: 1, max: MAX_FIXES, integer: true });
  const interval = 1000 * checkNumber("rate", parseDuration(options.rate ?? "1s", "rate"), { above: 0 });
  const first = parseTime(options.startTime ?? 0, "startTime");
  return new Float64Array(steps + 1).map((_, i) => first + i * interval);
}

/** The replicates to draw, each with the end of its name. Numbers are padded, so that names sort in order. */
export function replicateList(options: ReplicateOptions, fixesEach = 0): { index: number; suffix: string }[] {
  const count = checkNumber("replicates", options.replicates ?? 1, { min: 1, max: 10_000_000, integer: true });
  const { start = 0, end = count } = options.only ?? {};
  const length = checkNumber("The number of replicates in only", Math.min(end, count) - start, { min: 1 });
  if (length * fixesEach > MAX_FIXES) {
    throw new SpoorError(
      "too-large",
      `${length * fixesEach} fixes are more than the limit of ${MAX_FIXES}.`,
      "Ask for fewer steps or replicates.",
    );
  }
  const suffix = (index: number): string =>
    count === 1 ? "" : `-${String(index + 1).padStart(String(count).length, "0")}`;
  return Array.from({ length }, (_, k) => ({ index: start + k, suffix: suffix(start + k) }));
}

export function movePoints(points: Points, from: Crs | null, to: Crs | null): Points {
  return from && to ? transformPoints(points, from, to) : points;
}

export function movePosition([x, y]: Position, from: Crs | null, to: Crs | null): Position {
  const moved = movePoints({ x: Float64Array.of(x), y: Float64Array.of(y) }, from, to);
  return [moved.x[0], moved.y[0]];
}

export function checkPosition(name: string, position: readonly number[]): Position {
  if (position.length === 2 && position.every(Number.isFinite)) return [position[0], position[1]];
  throw new SpoorError("invalid-option", `${name} is ${position.join(", ")}.`, "Give two numbers: x and y.");
}

/** A plane in metres around a position. */
export function planeAt([x, y]: Position, crs: Crs | null): Crs | null {
  return metricFrame({ x: Float64Array.of(x), y: Float64Array.of(y) }, crs).crs;
}

export function pathTrack(id: string, t: Float64Array | null, { x, y }: Points, crs: Crs | null): Track {
  return makeTrack(
    { id: { type: "category", codes: new Int32Array(x.length), levels: [id] }, ...(t && { t }), x, y },
    { crs },
  );
}

/** One path to fill in. It holds the start, and `toPlane` moves other positions of the options to its plane. */
export interface Path extends Points {
  readonly seconds: Float64Array;
  readonly random: Random;
  toPlane(name: string, position: Position): Position;
}

/** Draws each replicate of a process in a plane in metres, and returns them as one track in the CRS. */
export function drawPaths(options: PathOptions, fill: (path: Path) => void): Track {
  const t = schedule(options);
  const seconds = t.map((time) => (time - t[0]) / 1000);
  const crs = options.crs ?? null;
  const start = checkPosition("start", options.start ?? [0, 0]);
  const plane = planeAt(start, crs);
  const toPlane = (name: string, position: Position): Position =>
    movePosition(checkPosition(name, position), crs, plane);
  const origin = toPlane("start", start);
  const replicates = replicateList(options, t.length);
  const paths = replicates.map(({ index, suffix }, done) => {
    checkpoint(options, done, replicates.length);
    const [x, y] = origin.map((value) => new Float64Array(t.length).fill(value, 0, 1));
    fill({ x, y, seconds, toPlane, random: createRandom(options.seed ?? 1, "path", index) });
    return pathTrack(`simulated${suffix}`, t, movePoints({ x, y }, plane, crs), crs);
  });
  return bindRows(paths);
}

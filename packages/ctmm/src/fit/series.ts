import {
  type Crs,
  dropMissingFixes,
  filterRows,
  getNumbers,
  mean,
  metricFrame,
  type Notice,
  requireTimes,
  SpoorError,
  sortedQuantile,
  sortedValues,
  type Track,
  transformPoints,
} from "@spoor/core";

/** One animal's fixes as the filter needs them. */
export interface Series {
  readonly crs: Crs | null;
  /** UTC milliseconds. */
  readonly t: Float64Array;
  /** Metres from `centre`. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly centre: readonly [number, number];
  /** Each axis's error variance per squared UERE: DOP² / 2. */
  readonly errorShare: Float64Array;
  /** The distinct intervals in seconds, and for each fix which one leads to it. */
  readonly intervals: Float64Array;
  readonly intervalOf: Int32Array;
  readonly shortest: number;
  readonly median: number;
  readonly span: number;
  readonly notices: readonly Notice[];
}

function errorShares(track: Track, dop: string | null, id: string, notices: Notice[]): Float64Array {
  if (dop === null) return new Float64Array(track.rowCount).fill(0.5);
  const values = getNumbers(track, dop);
  const worst = values.reduce((most, value) => (value > most ? value : most), 0);
  if (worst === 0 && values.length > 0) {
    throw new SpoorError("no-dop", `Column "${dop}" has no positive value.`, "Name another column, or none.");
  }
  const count = values.filter((value) => !(value > 0)).length;
  if (count > 0) {
    const message = `${id}: ${count} fixes have no positive DOP, and were given the largest one, ${worst}.`;
    notices.push({ code: "missing-dop", message, animal: id, count });
  }
  return values.map((value) => (value > 0 ? value : worst) ** 2 / 2);
}

/** Prepares one animal's fixes, in the given plane or else in one that fits them. */
export function makeSeries(animal: Track, id: string, dop: string | null, plane?: Crs | null): Series {
  const located = dropMissingFixes(animal);
  const times = requireTimes(located, "A continuous-time model");
  const track = filterRows(located, (row) => row === 0 || times[row] > times[row - 1]);
  const notices = [...located.notices];
  if (track.rowCount < located.rowCount) {
    const count = located.rowCount - track.rowCount;
    const message = `${id}: ${count} fixes repeat the time of the one before, and were left out.`;
    notices.push({ code: "repeated-times", message, animal: id, count });
  }
  const points = { x: getNumbers(track, "x"), y: getNumbers(track, "y") };
  const frame =
    plane && track.crs
      ? { ...transformPoints(points, track.crs, plane), crs: plane, notices: [] }
      : metricFrame(points, track.crs);
  if (plane !== undefined && !plane !== !track.crs) {
    const cause = `The ${plane ? "model" : "track"} has a CRS and the ${plane ? "track" : "model"} has none.`;
    throw new SpoorError("no-crs", cause, "Read the track with the CRS that it had when the model was fitted.");
  }
  const t = getNumbers(track, "t");
  const gaps = t.subarray(1).map((time, i) => (time - t[i]) / 1000);
  const known = new Map<number, number>();
  const intervalOf = new Int32Array(t.length);
  for (let i = 0; i < gaps.length; i++) {
    if (!known.has(gaps[i])) known.set(gaps[i], known.size);
    intervalOf[i + 1] = known.get(gaps[i]) as number;
  }
  const sorted = sortedValues(gaps);
  const centre = [mean(frame.x), mean(frame.y)] as const;
  return {
    crs: frame.crs,
    t,
    x: frame.x.map((value) => value - centre[0]),
    y: frame.y.map((value) => value - centre[1]),
    centre,
    errorShare: errorShares(track, dop, id, notices),
    intervals: Float64Array.from(known.keys()),
    intervalOf,
    shortest: sorted[0],
    median: sortedQuantile(sorted, 0.5),
    span: (t[t.length - 1] - t[0]) / 1000,
    notices: [...notices, ...frame.notices],
  };
}

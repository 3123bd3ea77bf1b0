import { geodesicBetween, getNumbers, type Track, wrapAngle } from "@spoor/core";

/** Beside a step of zero length a turn is "missing", or is measured against the "last-move" that had a length. */
export type TurnRule = "missing" | "last-move";

/** Lengths in metres, and directions and turns in radians. */
export interface StepMeasures {
  readonly sl: Float64Array;
  readonly direction: Float64Array;
  readonly ta: Float64Array;
}

/**
 * Measures the steps from the rows `from` to the rows `to`. A step has a turn if it starts where the one before ended.
 * In lon/lat the turn is from the heading on arrival, so that a geodesic has no turns.
 */
export function measureSteps(track: Track, from: Int32Array, to: Int32Array, rule: TurnRule): StepMeasures {
  const x = getNumbers(track, "x");
  const y = getNumbers(track, "y");
  const isLonLat = track.crs?.isLonLat === true;
  const scale = track.crs?.metresPerUnit ?? 1;
  const [sl, direction, ta] = [0, 1, 2].map(() => new Float64Array(from.length));
  let heading = Number.NaN;
  for (let i = 0; i < from.length; i++) {
    const a = from[i];
    const b = to[i];
    if (i > 0 && to[i - 1] !== a) heading = Number.NaN;
    let arrival: number;
    if (isLonLat) {
      const line = geodesicBetween(x[a], y[a], x[b], y[b]);
      sl[i] = line.distance;
      direction[i] = line.startDirection;
      arrival = line.endDirection;
    } else {
      const dx = x[b] - x[a];
      const dy = y[b] - y[a];
      sl[i] = scale * Math.sqrt(dx * dx + dy * dy);
      arrival = Math.atan2(dy, dx);
      direction[i] = arrival;
    }
    if (sl[i] === 0) {
      direction[i] = Number.NaN;
      arrival = rule === "missing" ? Number.NaN : heading;
    }
    const turn = direction[i] - heading;
    ta[i] = Number.isNaN(turn) ? turn : wrapAngle(turn);
    heading = arrival;
  }
  return { sl, direction, ta };
}

/** The pairs of located rows that form steps, and how many steps were lost to failed fixes. */
export function pairRows(
  track: Track,
  runs: readonly { readonly start: number; readonly end: number }[],
  bridge: boolean,
): { from: Int32Array; to: Int32Array; broken: number } {
  const x = getNumbers(track, "x");
  const from = new Int32Array(track.rowCount - runs.length);
  const to = new Int32Array(from.length);
  let count = 0;
  for (const { start, end } of runs) {
    for (let row = start, last = -1; row < end; row++) {
      if (Number.isNaN(x[row])) continue;
      if (last >= 0 && (bridge || last === row - 1)) {
        from[count] = last;
        to[count++] = row;
      }
      last = row;
    }
  }
  return { from: from.subarray(0, count), to: to.subarray(0, count), broken: from.length - count };
}

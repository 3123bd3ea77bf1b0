import {
  animalRuns,
  checkNumber,
  checkpoint,
  type Duration,
  distanceIn,
  getNumbers,
  metricFrame,
  numberColumn,
  type ProgressOptions,
  parseDuration,
  requireTimes,
  type Track,
  withColumns,
  withNotices,
} from "@spoor/core";

/** Options of `countRevisits`. */
export interface RevisitOptions extends ProgressOptions {
  /** The radius of a place, in metres. */
  readonly radius: number;
  /** A return counts if the last fix in the place was at least this long ago. */
  readonly minAway: Duration;
}

/**
 * Adds the column `revisits`: how many more times than once the animal visited the circle around each fix. A visit ends
 * with a fix outside the circle. Every pair of an animal's fixes is measured, so the time grows with their square.
 */
export function countRevisits(track: Track, options: RevisitOptions): Track {
  const radius = checkNumber("radius", options.radius, { above: 0 });
  const minAway = 1000 * parseDuration(options.minAway, "minAway");
  const [x, y, t] = [getNumbers(track, "x"), getNumbers(track, "y"), requireTimes(track, "Counting revisits")];
  const distance = distanceIn(track.crs);
  // No degree of latitude is shorter than 110 km, which rules most pairs out before the costly geodesic.
  const reach = radius / (track.crs?.isLonLat ? 110_000 : (track.crs?.metresPerUnit ?? 1));
  const revisits = new Float64Array(track.rowCount).fill(Number.NaN);
  for (const { start, end } of animalRuns(track)) {
    for (let place = start; place < end; place++) {
      checkpoint(options, place, track.rowCount);
      let [visits, lastInside, hasLeft] = [0, -Infinity, true];
      for (let i = start; i < end; i++) {
        if (Number.isNaN(x[i] + y[i])) continue;
        const isInside = Math.abs(y[i] - y[place]) <= reach && distance(x[place], y[place], x[i], y[i]) <= radius;
        if (isInside && hasLeft && t[i] - lastInside >= minAway) visits++;
        if (isInside) lastInside = t[i];
        hasLeft = !isInside;
      }
      if (visits > 0) revisits[place] = visits - 1;
    }
  }
  // Without a CRS, the kernel's own notice says that coordinates are taken as metres.
  const assumed = track.crs ? [] : metricFrame({ x, y }, null).notices;
  return withNotices(withColumns(track, { revisits: numberColumn(revisits) }), assumed);
}

import {
  burstRuns,
  checkNumber,
  checkpoint,
  type Duration,
  dropMissingFixes,
  getNumbers,
  numberColumn,
  type ProgressOptions,
  requireTimes,
  type Track,
  withColumns,
  withNotices,
} from "@spoor/core";
import { milliseconds } from "../time/milliseconds.js";
import { countNotice } from "../tracks/count-notice.js";
import { frameNotices } from "../tracks/frame-notices.js";
import { CirclePath, type CrossingRule, crossingFormula } from "./circle-path.js";

/** Options of `residenceTime`. */
export interface ResidenceTimeOptions extends ProgressOptions {
  /** Metres. */
  readonly radius: number;
  /** The longest time outside the circle after which a return still counts. */
  readonly maxAbsence: Duration;
  /** "exact" by default. "adehabitat" has a step that first nears the centre leave the circle too early. */
  readonly crossing?: CrossingRule;
}

const MIRRORED = {
  code: "mirrored-crossings",
  message:
    'Circles are crossed as in adehabitatLT, which shortens the stay when a step first nears the centre. Set crossing to "exact" for the true intersections.',
};

/**
 * Adds `residenceTime`: the seconds spent in a circle around each fix, before and after it, until the animal stays away
 * for longer than `maxAbsence` (Barraquand and Benhamou 2008). It is missing where the burst does not leave the circle
 * both before and after the fix.
 */
export function residenceTime(track: Track, options: ResidenceTimeOptions): Track {
  const maxAbsence = milliseconds(options.maxAbsence, "maxAbsence", true);
  const located = dropMissingFixes(track);
  const t = requireTimes(located, "Residence time");
  const path = new CirclePath(located);
  const formula = crossingFormula(options.crossing ?? "exact", "mirrored");
  const radius = path.chord(checkNumber("radius", options.radius, { above: 0 }));
  const crossedAt = (centre: number, inside: number, outside: number): number =>
    t[inside] - t[centre] + path.crossing(centre, inside, outside, radius, formula) * (t[outside] - t[inside]);

  /** The milliseconds inside, one way. Times count from the centre's. */
  const stay = (centre: number, way: number, stop: number): number => {
    let row = path.firstOutside(centre, centre + way, way, stop, radius);
    if (row === stop) return Number.NaN;
    for (let total = 0, entry = 0; ; ) {
      const exit = row === stop ? t[row - way] - t[centre] : crossedAt(centre, row - way, row);
      total += way * (exit - entry);
      while (row !== stop && !path.isInside(centre, row, radius)) {
        if (way * (t[row] - t[centre] - exit) > maxAbsence) return total;
        row += way;
      }
      if (row === stop) return total;
      entry = crossedAt(centre, row, row - way);
      if (way * (entry - exit) > maxAbsence) return total;
      row = path.firstOutside(centre, row, way, stop, radius);
    }
  };

  const x = getNumbers(track, "x");
  const seconds = new Float64Array(track.rowCount).fill(Number.NaN);
  let [at, open] = [0, 0];
  for (const { start, end } of burstRuns(located)) {
    for (let row = start; row < end; row++, at++) {
      if (row % 4096 === 0) checkpoint(options, row, t.length);
      while (Number.isNaN(x[at])) at++;
      seconds[at] = (stay(row, 1, end) + stay(row, -1, start - 1)) / 1000;
      if (Number.isNaN(seconds[at])) open++;
    }
  }
  checkpoint(options, 1, 1);
  return withNotices(withColumns(track, { residenceTime: numberColumn(seconds, "s") }), [
    ...frameNotices(located),
    ...(formula === "exact" ? [] : [MIRRORED]),
    ...countNotice("open-circles", "Circles that a burst begins or ends in, and that have no time", open),
  ]);
}

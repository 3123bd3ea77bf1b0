import { burstRuns, checkChoice, checkNumber, distanceIn, type Track, withColumns, withNotices } from "@spoor/core";
import { trackPoints } from "../tracks/convert.js";
import { countNotice } from "../tracks/count-notice.js";
import { frameNotices } from "../tracks/frame-notices.js";

/** Options of `holdSmallMoves`. */
export interface HoldSmallMovesOptions {
  /** Metres. A shorter step is taken as location error. */
  readonly minMove: number;
  /**
   * The step into a fix that follows a failed one is unknown. "keep" (the default) leaves that fix as it is, and
   * "discard" makes it a failed fix too, as adehabitatLT does.
   */
  readonly afterMissing?: "keep" | "discard";
}

/** Takes the animal to be at rest during steps under `minMove`: the fix that ends one takes the position before it. */
export function holdSmallMoves(track: Track, options: HoldSmallMovesOptions): Track {
  const minMove = checkNumber("minMove", options.minMove, { min: 0 });
  const discards = checkChoice("afterMissing", options.afterMissing ?? "keep", ["keep", "discard"]) === "discard";
  const old = trackPoints(track);
  const [x, y] = [old.x.slice(), old.y.slice()];
  const distance = distanceIn(track.crs);
  let [held, lost] = [0, 0];
  for (const { start, end } of burstRuns(track)) {
    for (let row = start + 1; row < end; row++) {
      if (Number.isNaN(old.x[row])) continue;
      const length = distance(old.x[row - 1], old.y[row - 1], old.x[row], old.y[row]);
      if (Number.isNaN(length) ? !discards : length >= minMove) continue;
      x[row] = x[row - 1];
      y[row] = y[row - 1];
      if (Number.isNaN(x[row])) lost++;
      else held++;
    }
  }
  return withNotices(withColumns(track, { x, y }), [
    ...frameNotices(track),
    ...countNotice("held-fixes", `Fixes held in place after a move of under ${minMove} m`, held),
    ...countNotice("discarded-positions", "Positions discarded after a failed fix", lost),
  ]);
}

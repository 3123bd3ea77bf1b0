import {
  checkNumber,
  type Grid,
  getNumbers,
  makeGrid,
  metricFrame,
  padExtent,
  pointsExtent,
  type Track,
} from "@spoor/core";
import { checkFixes } from "../ranges/estimate-ranges.js";

/** Options of `rangeGrid`. */
export interface RangeGridOptions {
  /** Each side moves out by `factor` − 1 times the longer side of the fixes' extent. 1.5 by default. */
  readonly factor?: number;
  /** In metres. By default a hundredth of the longer side of the fixes' extent. */
  readonly resolution?: number;
}

/** A grid in metres around all of a track's fixes, for densities that should share their cells. */
export function rangeGrid(track: Track, options: RangeGridOptions = {}): Grid {
  const frame = metricFrame({ x: getNumbers(track, "x"), y: getNumbers(track, "y") }, track.crs);
  checkFixes({ frame }, 2);
  const box = pointsExtent(frame);
  const [spanX, spanY] = [box.xmax - box.xmin, box.ymax - box.ymin];
  const margin = checkNumber("factor", options.factor ?? 1.5, { min: 1 }) - 1;
  const side = checkNumber("resolution", options.resolution ?? Math.max(spanX, spanY) / 100, { above: 0 });
  const { xmin, xmax, ymin, ymax } = padExtent(box, margin * Math.max(spanX, spanY));
  const [width, height] = [xmax - xmin, ymax - ymin].map((span) => Math.max(1, Math.round(span / side)));
  return makeGrid(
    { xmin, xmax: xmin + width * side, ymin, ymax: ymin + height * side },
    { width, height, crs: frame.crs },
  );
}

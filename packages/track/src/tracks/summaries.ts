import {
  type AnimalRun,
  animalRuns,
  burstRuns,
  checkNumber,
  createTransformer,
  type Extent,
  fromRecords,
  getNumbers,
  mean,
  metricFrame,
  type Position,
  padExtent,
  pointsExtent,
  SpoorError,
  type Table,
  type Track,
} from "@spoor/core";
import { trackPoints } from "./convert.js";
import type { ResultRow } from "./per-run.js";

/** The mean position of a run's fixes, in the track's CRS. Lon/lat is averaged in a local equal-area plane. */
export function centroidOf(track: Track, run: AnimalRun): Position {
  const points = trackPoints(track, run);
  if (!track.crs?.isLonLat || points.x.every(Number.isNaN)) return [mean(points.x), mean(points.y)];
  const plane = metricFrame(points, track.crs);
  return createTransformer(plane.crs ?? track.crs, track.crs)(mean(plane.x), mean(plane.y));
}

function countsOf(track: Track, run: AnimalRun): ResultRow {
  const missing = trackPoints(track, run).x.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
  const fixes = run.end - run.start;
  const counts = { fixes, missing, missingShare: missing / fixes };
  if (!track.columns.has("t")) return counts;
  const t = getNumbers(track, "t");
  const [from, to] = [t[run.start], t[run.end - 1]];
  return { ...counts, from: new Date(from), to: new Date(to), duration: (to - from) / 1000 };
}

const countColumns = (track: Track): string[] => [
  ...["fixes", "missing", "missingShare"],
  ...(track.columns.has("t") ? ["from", "to", "duration"] : []),
];

/**
 * One row per animal: its `fixes` (failed ones included), `missing`, `missingShare`, `from`, `to` and `duration`, and
 * in the unit of the CRS its limits, `width`, `height`, `centroidX` and `centroidY`.
 */
export function trackSummary(track: Track): Table {
  const rows = animalRuns(track).map((run) => {
    const box = pointsExtent(trackPoints(track, run));
    const [centroidX, centroidY] = centroidOf(track, run);
    const place = { ...box, width: box.xmax - box.xmin, height: box.ymax - box.ymin, centroidX, centroidY };
    return { id: run.id, ...countsOf(track, run), ...(box.xmin <= box.xmax ? place : {}) };
  });
  const places = ["xmin", "xmax", "ymin", "ymax", "width", "height", "centroidX", "centroidY"];
  return fromRecords(rows, { columns: ["id", ...countColumns(track), ...places], notices: track.notices });
}

/** One row per burst: its `fixes` (failed ones included), `missing`, `missingShare`, `from`, `to` and `duration`. */
export function burstSummary(track: Track): Table {
  const rows = burstRuns(track).map((run) => ({ id: run.id, burst: run.burst, ...countsOf(track, run) }));
  return fromRecords(rows, { columns: ["id", "burst", ...countColumns(track)], notices: track.notices });
}

/** The least rectangle around all fixes, grown on each side by `buffer`, in the unit of the CRS. */
export function trackExtent(track: Track, options: { readonly buffer?: number } = {}): Extent {
  const extent = pointsExtent(trackPoints(track));
  if (extent.xmin <= extent.xmax) return padExtent(extent, checkNumber("buffer", options.buffer ?? 0, { min: 0 }));
  throw new SpoorError("too-few-fixes", "The track has no located fix.", "Give a track with positions.");
}

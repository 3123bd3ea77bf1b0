import {
  type AnimalRun,
  animalRuns,
  burstRuns,
  checkChoice,
  convexHull,
  distanceIn,
  dropMissingFixes,
  mean,
  mergeNotices,
  metricFrame,
  type Notice,
  type Points,
  ringArea,
  SpoorError,
  sliceRows,
  type Table,
  type Track,
  variance,
  withNotices,
} from "@spoor/core";
import { measureSteps, pairRows } from "../steps/measure-steps.js";
import { trackPoints } from "../tracks/convert.js";
import { perRun, type ResultRow } from "../tracks/per-run.js";
import { withUnits } from "../tracks/with-units.js";

/** Options of `pathMetrics`. */
export interface PathMetricsOptions {
  /** One row per "animal" (the default), whose bursts are joined by straight lines, or per "burst". */
  readonly by?: "animal" | "burst";
}

/** The mean squared distance of planar points from their centroid. */
export function meanSquaredDistance({ x, y }: Points): number {
  return ((variance(x) + variance(y)) * (x.length - 1)) / x.length;
}

/** Benhamou (2004), equation 8, which allows turns to be biased to one side. */
function sinuosity(sl: Float64Array, ta: Float64Array): number {
  const length = mean(sl);
  const [c, s] = [mean(ta.map(Math.cos)), mean(ta.map(Math.sin))];
  if (c === 1) return 0;
  return 2 / Math.sqrt(length * ((1 - c * c - s * s) / ((1 - c) ** 2 + s * s) + variance(sl) / length ** 2));
}

function turnAutocorrelation(ta: Float64Array): number {
  const chords = ta.map((turn, i) => 2 * (1 - Math.cos(turn - ta[i - 1]))).filter((chord) => !Number.isNaN(chord));
  return chords.length > 0 ? (mean(chords) * chords.length) / ta.length : Number.NaN;
}

function metricsOf(path: Track, notices: Notice[]): ResultRow {
  const fixes = path.rowCount;
  if (fixes < 2) throw new SpoorError("too-few-fixes", "There are under 2 located fixes.", "A path needs at least 2.");
  const { x, y } = trackPoints(path);
  const { from, to } = pairRows(path, [{ start: 0, end: fixes }], true);
  const { sl, ta } = measureSteps(path, from, to, "missing");
  const plane = metricFrame({ x, y }, path.crs);
  notices.push(...plane.notices);
  const pathLength = sl.reduce((sum, length) => sum + length, 0);
  const netDistance = distanceIn(path.crs)(x[0], y[0], x[fixes - 1], y[fixes - 1]);
  const area = ringArea(convexHull(plane));
  return {
    fixes,
    pathLength,
    netDistance,
    straightness: netDistance / pathLength,
    msd: meanSquaredDistance(plane),
    intensityOfUse: area > 0 ? pathLength / Math.sqrt(area) : null,
    sinuosity: sinuosity(sl, ta),
    tac: turnAutocorrelation(ta),
    reason: pathLength === 0 ? "The animal never moves." : area > 0 ? null : "The fixes lie on a line, with no area.",
  };
}

/**
 * The shape of each path: `pathLength`, `netDistance` from the first fix to the last, `straightness` (net over path
 * length), `msd` about the centroid, `intensityOfUse` (path length over the root of the hull's area), Benhamou's
 * `sinuosity`, and `tac`, the summed squared chords between successive turns over the number of steps.
 */
export function pathMetrics(track: Track, options: PathMetricsOptions = {}): Table {
  const byAnimal = checkChoice("by", options.by ?? "animal", ["animal", "burst"]) === "animal";
  const columns = ["fixes", "pathLength", "netDistance", "straightness", "msd", "intensityOfUse", "sinuosity", "tac"];
  const notices: Notice[] = [];
  const runs: AnimalRun[] = byAnimal ? animalRuns(track) : burstRuns(track);
  const table = perRun(runs, { columns, byAnimal, notices: dropMissingFixes(track).notices }, ({ start, end }) =>
    metricsOf(dropMissingFixes(sliceRows(track, start, end)), notices),
  );
  return withUnits(withNotices(table, mergeNotices(notices)), { m: ["pathLength", "netDistance"], "m²": ["msd"] });
}

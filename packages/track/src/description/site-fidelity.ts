import {
  animalRuns,
  checkpoint,
  createRandom,
  dropMissingFixes,
  metricFrame,
  type Notice,
  type Points,
  type ProgressOptions,
  quantile,
  SpoorError,
  sliceRows,
  type Table,
  type Track,
  withNotices,
} from "@spoor/core";
import { permutationP, replicatesOf, tailOf } from "../independence/permutation.js";
import { trackPoints } from "../tracks/convert.js";
import { perRun } from "../tracks/per-run.js";
import { meanSquaredDistance } from "./path-metrics.js";

/** Options of `siteFidelity`. */
export interface SiteFidelityOptions extends ProgressOptions {
  /** Random walks per animal; 999 by default. */
  readonly replicates?: number;
  /** The share of the random walks between `low` and `high`; 0.95 by default. */
  readonly confidence?: number;
  readonly seed?: number;
}

/**
 * Compares each animal's path with random walks that have its step lengths, shuffled, and uniform directions (Spencer
 * et al. 1990). It gives a row for the `metric` "msd" and one for "straightness", with the `observed` value, the walks'
 * `low`, `median` and `high`, and the one-sided `pValue` of a value so small. Small values mean site fidelity.
 */
export function siteFidelity(track: Track, options: SiteFidelityOptions = {}): Table {
  const replicates = replicatesOf(options);
  const tail = tailOf(options);
  const columns = ["metric", "observed", "low", "median", "high", "pValue"];
  const layout = { ...options, columns, byAnimal: true, notices: dropMissingFixes(track).notices };
  const notices: Notice[] = [];
  const table = perRun(animalRuns(track), layout, ({ id, start, end }) => {
    const plane = metricFrame(trackPoints(dropMissingFixes(sliceRows(track, start, end))), track.crs);
    notices.push(...plane.notices);
    const lengths = plane.x.subarray(1).map((x, i) => Math.hypot(x - plane.x[i], plane.y[i + 1] - plane.y[i]));
    const total = lengths.reduce((sum, length) => sum + length, 0);
    const n = lengths.length;
    if (n < 2 || total === 0)
      throw new SpoorError("too-few-fixes", "The animal has under 3 located fixes, or never moves.", "Leave it out.");
    const measure = (path: Points): number[] => [
      meanSquaredDistance(path),
      Math.hypot(path.x[n] - path.x[0], path.y[n] - path.y[0]) / total,
    ];
    const random = createRandom(options.seed ?? 1, "site-fidelity", id);
    const walk = { x: new Float64Array(n + 1), y: new Float64Array(n + 1) };
    const simulated = Array.from({ length: replicates }, () => {
      checkpoint({ signal: options.signal }, 0, 1);
      random.shuffle(lengths);
      for (let i = 0; i < n; i++) {
        const direction = 2 * Math.PI * random.uniform();
        walk.x[i + 1] = walk.x[i] + lengths[i] * Math.cos(direction);
        walk.y[i + 1] = walk.y[i] + lengths[i] * Math.sin(direction);
      }
      return measure(walk);
    });
    return measure(plane).map((observed, k) => {
      const values = Float64Array.from(simulated, (pair) => pair[k]);
      const [low, median, high] = [tail, 0.5, 1 - tail].map((p) => quantile(values, p));
      const pValue = permutationP(observed, values, "less");
      return { metric: ["msd", "straightness"][k], observed, low, median, high, pValue };
    });
  });
  return withNotices(table, notices);
}

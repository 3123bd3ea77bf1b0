import {
  checkNumber,
  type Duration,
  dropMissingFixes,
  formatDuration,
  formatTime,
  getNumbers,
  parseDuration,
  pointsExtent,
  quantile,
  requireTimes,
  SpoorError,
  sliceRows,
  splitAnimals,
  type Track,
  unionExtent,
  withNotices,
} from "@spoor/core";
import { type CtmmFit, fitCtmm, smoothTrack } from "@spoor/ctmm";
import { densityIsopleths, densityRaster } from "../density/density-contours.js";
import { type DensityGridOptions, densityGrid, normalize } from "../density/density-grid.js";
import { MIXTURE_REACH, type Mixture, mixtureSum } from "../density/mixture-sum.js";
import { type Estimate, estimateRanges, type Sample } from "../ranges/estimate-ranges.js";
import type { HomeRanges, RangeOptions } from "../ranges/home-ranges.js";
import type { Part } from "../ranges/split-fixes.js";
import { type MovementModelOptions, withModel } from "./movement-model.js";

/** Options of `occurrence`. With `model: "bm"` it is the Brownian bridge (Horne et al. 2007). */
export interface OccurrenceOptions extends RangeOptions, DensityGridOptions, MovementModelOptions {
  /** Longer intervals between fixes are left out. By default 5 median intervals, or 3 velocity time scales if longer. */
  readonly maxGap?: Duration;
  /** The number of positions averaged over a median interval; 10 by default. */
  readonly timeSteps?: number;
}

/** The midpoints of equal parts of each interval that is not too long, and the share of time that each stands for. */
function sampleTimes(
  sample: Sample,
  fit: CtmmFit,
  options: OccurrenceOptions,
): { times: Float64Array; weight: Float64Array } {
  const t = getNumbers(sample.track, "t");
  const steps = checkNumber("timeSteps", options.timeSteps ?? 10, { min: 1, max: 1000, integer: true });
  const maxGap = options.maxGap
    ? parseDuration(options.maxGap, "maxGap")
    : Math.max(5 * fit.interval, 3 * fit.tauVelocity);
  const [times, spans]: number[][] = [[], []];
  let [skipped, total] = [0, 0];
  for (let i = 1; i < t.length; i++) {
    const gap = (t[i] - t[i - 1]) / 1000;
    if (gap > maxGap) {
      skipped++;
      continue;
    }
    total += gap;
    const count = Math.max(1, Math.min(10 * steps, Math.round((steps * gap) / fit.interval)));
    for (let k = 0; k < count; k++) {
      times.push(t[i - 1] + (1000 * gap * (k + 0.5)) / count);
      spans.push(gap / count);
    }
  }
  if (total === 0)
    throw new SpoorError("too-few-fixes", "No two fixes lie within maxGap of each other.", "Raise maxGap.");
  if (skipped > 0) {
    const share = (100 * (1 - (1000 * total) / (t[t.length - 1] - t[0]))).toFixed(1);
    sample.notify(
      "long-gaps",
      `${skipped} gaps longer than ${formatDuration(Math.round(maxGap))} (${share}% of the time) were left out.`,
    );
  }
  return { times: Float64Array.from(times), weight: Float64Array.from(spans, (span) => span / total) };
}

function estimateOccurrence(given: Sample, options: OccurrenceOptions): Estimate {
  const { models, fit, sample } = withModel(given, options);
  if (fit.tauPosition === 0) {
    throw new SpoorError(
      "no-fit",
      "The fixes are independent, so they say nothing of the path between them.",
      "Use kde, or the model bm.",
    );
  }
  const { times, weight } = sampleTimes(sample, fit, options);
  const path = smoothTrack(sample.track, models, { times });
  const [x, y, varX, covXY, varY] = ["x", "y", "varX", "covXY", "varY"].map((name) => getNumbers(path, name));
  const mixture: Mixture = { x, y, varX, covXY, varY, weight };
  const typical = Math.sqrt(
    quantile(
      varX.map((value, i) => Math.min(value, varY[i])),
      0.5,
    ),
  );
  const corner = (sign: number) =>
    pointsExtent({
      x: x.map((value, i) => value + sign * (MIXTURE_REACH * Math.sqrt(varX[i]) + 3 * typical)),
      y: y.map((value, i) => value + sign * (MIXTURE_REACH * Math.sqrt(varY[i]) + 3 * typical)),
    });
  const extent = unionExtent([corner(-1), corner(1)]);
  const coarsest = Math.sqrt(((extent.xmax - extent.xmin) * (extent.ymax - extent.ymin)) / 2 ** 22);
  const resolution = options.resolution ?? Math.min(typical, Math.max(typical / 3, coarsest));
  const grid = densityGrid(sample, extent, typical, { grid: options.grid, resolution });
  const density = { grid, values: normalize(mixtureSum(grid, mixture)), boundary: null };
  const details = { model: fit.model, resolution: grid.cellWidth };
  return {
    crs: fit.crs,
    isopleths: densityIsopleths(density, sample.levels),
    density: densityRaster(density),
    details,
  };
}

const MEANING = {
  code: "not-a-home-range",
  message: "An occurrence distribution says where the animal went while it was tracked. It is not a home range.",
};

/**
 * Occurrence distributions (Fleming et al. 2016): the time average of the smoothed position's density. They say where
 * the animal went, not where it ranges, and shrink as fixes get more frequent.
 */
export function occurrence(track: Track, options: OccurrenceOptions = {}): HomeRanges {
  return withNotices(
    estimateRanges(track, "occurrence", options, (sample) => estimateOccurrence(sample, options)),
    [MEANING],
  );
}

/** Options of `rollingOccurrence`. */
export interface RollingOccurrenceOptions extends Omit<OccurrenceOptions, "by" | "period"> {
  /** The number of fixes in a window; 5 by default. */
  readonly window?: number;
  /** The number of fixes by which the window moves on; 1 by default. */
  readonly stride?: number;
}

/** The occurrence distribution of each window of fixes, under the animal's one model. `group` is its last fix's time. */
export function rollingOccurrence(track: Track, options: RollingOccurrenceOptions = {}): HomeRanges {
  const size = checkNumber("window", options.window ?? 5, { min: 2, integer: true });
  const stride = checkNumber("stride", options.stride ?? 1, { min: 1, integer: true });
  const fitted = options.fitted ?? fitCtmm(track, { ...options, onProgress: undefined });
  const windows = (whole: Track): Part[] =>
    [...splitAnimals(dropMissingFixes(whole))].flatMap(([id, animal]) => {
      const t = requireTimes(animal, "Rolling occurrence");
      return Array.from({ length: Math.max(1, Math.floor((t.length - size) / stride) + 1) }, (_, k) => {
        const end = Math.min(t.length, k * stride + size);
        return { id, group: formatTime(t[end - 1]), track: sliceRows(animal, k * stride, end) };
      });
    });
  const estimate = (sample: Sample): Estimate =>
    estimateOccurrence(sample, { ...options, fitted: { ...fitted, notices: [] } });
  return withNotices(estimateRanges(track, "occurrence", options, estimate, windows), [...fitted.notices, MEANING]);
}

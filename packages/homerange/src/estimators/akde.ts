import { getNumbers, SpoorError, type Track } from "@spoor/core";
import { type AreaIntervalOptions, areaInterval, type Covariance, rangeResidency, smoothTrack } from "@spoor/ctmm";
import { autocorrelatedBandwidth } from "../bandwidth/autocorrelated.js";
import { contourAt, densityRaster } from "../density/density-contours.js";
import { type KernelOptions, kernelDensity } from "../density/kernel-density.js";
import { rankCells, shrinkContours } from "../density/ranked-cells.js";
import { estimateRanges } from "../ranges/estimate-ranges.js";
import type { HomeRanges, Isopleth, RangeOptions } from "../ranges/home-ranges.js";
import { type MovementModelOptions, withModel } from "./movement-model.js";

/** Options of `akde`. */
export interface AkdeOptions extends RangeOptions, KernelOptions, MovementModelOptions, AreaIntervalOptions {
  /** Shrink the contours by the factor by which the kernels widen them. True by default. */
  readonly debias?: boolean;
  /** Optimize the fixes' weights, which corrects for gaps and changes of fix rate. */
  readonly weighted?: boolean;
}

/**
 * Autocorrelated kernel density ranges (Fleming et al. 2015), with intervals. Each range gets the movement model of
 * least AICc. An animal that is not range-resident gets no area, and a reason with its effective sample size.
 *
 * @example
 * rangeAreas(akde(track, { levels: [0.5, 0.95] })); // id, level, area, low, high, ...
 */
export function akde(track: Track, options: AkdeOptions = {}): HomeRanges {
  if (options.model === "bm" || options.model === "iou") {
    throw new SpoorError(
      "invalid-option",
      `The ${options.model} model has no home range.`,
      "Choose auto, iid, ou, ouf-equal or ouf.",
    );
  }
  return estimateRanges(track, "akde", options, (given) => {
    const { models, fit, sample } = withModel(given, options);
    const t = getNumbers(sample.track, "t");
    if (fit.fixes !== t.length || fit.period[0] !== t[0]) {
      const cause = `The model was fitted to other fixes (${fit.fixes}, not these ${t.length}), so its intervals do not hold.`;
      throw new SpoorError("no-fit", cause, "Leave out the fitted models.");
    }
    const { isResident, doubt } = rangeResidency(fit);
    if (!isResident) throw new SpoorError("not-range-resident", doubt as string, "");
    if (doubt) sample.notify("not-range-resident", doubt);
    const { h, bias, weights } = autocorrelatedBandwidth(
      t.map((time) => (time - t[0]) / 1000),
      fit,
      options.weighted ?? false,
    );
    const located = fit.error > 0 ? smoothTrack(sample.track, models) : sample.track;
    const points = { x: getNumbers(located, "x"), y: getNumbers(located, "y") };
    const kernel: Covariance = [h * h * fit.sigma[0], h * h * fit.sigma[1], h * h * fit.sigma[2]];
    const wide = kernelDensity({ ...sample, track: given.track }, points, weights, kernel, options);
    const shrink = options.debias === false ? 1 : bias;
    const ranked = rankCells(wide.values);
    const dofArea = fit.dofArea as number;
    const isopleths = sample.levels.map((level): Isopleth => {
      const cells = ranked.atShare(level).cells / shrink;
      const middle = contourAt(wide, ranked.atCount(cells));
      const [low, high] = areaInterval(dofArea, options).map((factor) => ({
        geometry: contourAt(wide, ranked.atCount(cells * factor)).geometry,
        area: middle.area * factor,
      }));
      return { level, ...middle, low, high };
    });
    return {
      crs: fit.crs,
      isopleths,
      density: densityRaster({
        grid: wide.grid,
        values: shrink === 1 ? wide.values : shrinkContours(wide.values, shrink),
      }),
      details: { model: fit.model, dofArea, bandwidth: h, bias, resolution: wide.grid.cellWidth },
      reason: doubt,
    };
  });
}

import { checkNumber, type Track } from "@spoor/core";
import {
  type Bandwidth,
  type BandwidthMethod,
  type BandwidthOptions,
  chooseBandwidth,
} from "../bandwidth/choose-bandwidth.js";
import { densityIsopleths, densityRaster } from "../density/density-contours.js";
import { type KernelOptions, kernelDensity } from "../density/kernel-density.js";
import { checkFixes, estimateRanges, type Sample } from "../ranges/estimate-ranges.js";
import type { HomeRanges, RangeOptions } from "../ranges/home-ranges.js";

/** Options of `kde`. */
export interface KdeOptions extends RangeOptions, KernelOptions, BandwidthOptions {
  /** The kernel's standard deviation in metres (one, or for x and y), or how to choose it. "reference" by default. */
  readonly bandwidth?: number | readonly [x: number, y: number] | BandwidthMethod;
}

function bandwidthOf(sample: Sample, options: KdeOptions): Bandwidth {
  const { bandwidth = "reference" } = options;
  if (typeof bandwidth === "string") return chooseBandwidth(sample, bandwidth, options);
  const [x, y] = (typeof bandwidth === "number" ? [bandwidth, bandwidth] : bandwidth).map((h) =>
    checkNumber("bandwidth", h, { above: 0 }),
  );
  checkFixes(sample, 2);
  return { x, y: y ?? x, doubt: null };
}

/**
 * Kernel density ranges (Worton 1989), with a Gaussian kernel. They take the fixes as independent, and so are too small
 * for autocorrelated ones: see `akde`.
 *
 * @example
 * isopleths(kde(track, { levels: [0.5, 0.95], bandwidth: "plug-in" }));
 */
export function kde(track: Track, options: KdeOptions = {}): HomeRanges {
  return estimateRanges(track, "kde", options, (sample) => {
    const { x, y, doubt } = bandwidthOf(sample, options);
    if (doubt) sample.notify("doubtful-bandwidth", doubt);
    const density = kernelDensity(sample, sample.frame, null, [x * x, 0, y * y], options);
    return {
      isopleths: densityIsopleths(density, sample.levels),
      density: densityRaster(density),
      details: { bandwidthX: x, bandwidthY: y, resolution: density.grid.cellWidth },
      reason: doubt,
    };
  });
}

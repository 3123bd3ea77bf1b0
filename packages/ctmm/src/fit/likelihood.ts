import type { Covariance, TimeScales } from "../model/ctmm-models.js";
import { principalAxes } from "../model/principal-axes.js";
import { type FilterSums, kalmanFilter } from "./kalman-filter.js";
import type { Series } from "./series.js";

/** All that a likelihood depends on. */
export interface Process extends TimeScales {
  readonly sigma: Covariance;
  readonly error: number;
}

/** The likelihoods of one animal's fixes. The mean is always at its optimum. */
export interface Likelihood {
  readonly series: Series;
  at(process: Process): { readonly ml: number; readonly reml: number; readonly mean: [number, number] };
  /** The best sigma when there is no location error, in closed form. */
  bestSigma(scales: TimeScales, isotropic: boolean, restricted: boolean): Covariance;
}

const LOG_TWO_PI = Math.log(2 * Math.PI);

export function createLikelihood(series: Series): Likelihood {
  // Without location error a pass depends on the time scales alone, so differences in sigma cost nothing.
  const passes = new Map<string, FilterSums>();
  const pass = (scales: TimeScales, noise: number): FilterSums => {
    const key = `${scales.tauPosition} ${scales.tauVelocity} ${noise}`;
    const sums = passes.get(key) ?? kalmanFilter(series, scales, noise);
    passes.set(key, sums);
    return sums;
  };
  return {
    series,
    at(process) {
      let ml = 0;
      let restriction = 0;
      const mean: [number, number] = [0, 0];
      for (const { cos, sin, variance } of principalAxes(process.sigma)) {
        const sums = pass(process, process.error ** 2 / variance);
        const [xx, xy, yy] = sums.residual;
        const square = cos * cos * xx + 2 * cos * sin * xy + sin * sin * yy;
        ml -= (sums.count * (LOG_TWO_PI + Math.log(variance)) + sums.logDeterminant + square / variance) / 2;
        if (process.tauPosition !== null) restriction += (LOG_TWO_PI + Math.log(variance / sums.information)) / 2;
        const along = cos * sums.mean[0] + sin * sums.mean[1];
        mean[0] += cos * along;
        mean[1] += sin * along;
      }
      return { ml, reml: ml + restriction, mean };
    },
    bestSigma(scales, isotropic, restricted) {
      const { residual, count } = pass(scales, 0);
      const [xx, xy, yy] = residual.map((sum) => sum / (restricted ? count - 1 : count));
      return isotropic ? [(xx + yy) / 2, 0, (xx + yy) / 2] : [xx, xy, yy];
    },
  };
}

import { checkChoice, checkNumber, gammaQuantile } from "@spoor/core";

/** How the interval of an area is made. */
export interface AreaIntervalOptions {
  /** 0.95 by default. */
  readonly confidence?: number;
  /**
   * "standard" (the default, as in R's ctmm) multiplies the estimate by the quantiles of χ² over its degrees of freedom.
   * "pivotal" divides by them. It lies higher, and holds the truth more often when the effective sample size is small.
   */
  readonly interval?: "standard" | "pivotal";
}

/** The factors that take an area to the ends of its interval: χ² with twice the effective sample size as its freedom. */
export function areaInterval(dofArea: number, options: AreaIntervalOptions = {}): [low: number, high: number] {
  const tail = (1 - checkNumber("confidence", options.confidence ?? 0.95, { above: 0, below: 1 })) / 2;
  const [low, high] = [gammaQuantile(tail, dofArea) / dofArea, gammaQuantile(tail, dofArea, "upper") / dofArea];
  return checkChoice("interval", options.interval ?? "standard", ["standard", "pivotal"]) === "standard"
    ? [low, high]
    : [1 / high, 1 / low];
}

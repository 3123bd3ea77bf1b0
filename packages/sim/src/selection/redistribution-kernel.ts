import { type Grid, makeRaster, mergeNotices, type Raster, SpoorError, wrapAngle } from "@spoor/core";
import { distributionDensity, type SelectionModel } from "@spoor/ssf";
import type { Covariates } from "./covariates.js";
import { checkStart, fold, foldingExtent } from "./edges.js";
import { toProbabilities } from "./map-grid.js";
import { forEachPart, kernelSize } from "./movement-kernel.js";
import { createScorer } from "./scorer.js";
import { makeSettings, movementOf, type StepOptions } from "./setting.js";

/** Options of `redistributionKernel`. */
export interface RedistributionKernelOptions extends StepOptions {
  /** The side of a cell in metres; by default that of the first map, if it is in metres. */
  readonly resolution?: number;
  /** The kernel ends at this quantile of the tentative step length; 0.99 by default. */
  readonly quantile?: number;
}

/** Without a direction, the kernel is the mean over this many. */
const DIRECTIONS = 24;

/**
 * The probability that the next step ends in each cell around a start, under the whole model: length, turn, interactions
 * and covariates at both ends. With "reflect" and "wrap", a cell off the map stands for the place that it is brought
 * back to. `candidateSteps` gives the same on sampled end points.
 */
export function redistributionKernel(
  model: SelectionModel,
  covariates: Covariates,
  options: RedistributionKernelOptions = {},
): Raster {
  const [setting, other] = makeSettings(model, covariates, options);
  if (other) throw new SpoorError("missing-option", "The model has several fits.", "Name an animal.");
  const { sl: lengths, ta: turns } = movementOf(setting);
  const [first] = setting.covariates.values();
  const resolution =
    options.resolution ?? ((first?.grid.crs?.metresPerUnit ?? 1) === 1 ? first?.grid.cellWidth : undefined);
  if (resolution === undefined)
    throw new SpoorError(
      "missing-option",
      "There is no map in metres to take the cell size from.",
      "Give a resolution.",
    );
  const size = { resolution, quantile: options.quantile };
  const { columns: radius } = kernelSize(lengths, size);
  const width = 2 * radius + 1;
  const [x0, y0] = setting.start;
  const grid: Grid = {
    width,
    height: width,
    cellWidth: resolution,
    cellHeight: resolution,
    xmin: x0 - (width * resolution) / 2,
    ymax: y0 + (width * resolution) / 2,
    crs: setting.plane,
  };
  const parts: [column: number, row: number, mass: number, angle: number][] = [];
  forEachPart(lengths, size, (...part) => parts.push(part));
  const scorer = createScorer(setting, parts.length, () => true);
  checkStart(setting, scorer.maps);
  const x = Float64Array.from(parts, ([column]) => x0 + column * resolution);
  const y = Float64Array.from(parts, ([, row]) => y0 - row * resolution);
  // The centre cell's steps have a length too: about a quarter of its side.
  const sl = Float64Array.from(parts, ([column, row]) => resolution * (Math.hypot(column, row) || 0.25));
  const box = foldingExtent(setting, scorer.maps);
  if (box) fold({ x, y }, box, setting.edge === "reflect");
  const values = new Float64Array(width * width);
  const headings =
    options.direction === undefined
      ? Array.from({ length: DIRECTIONS }, (_, k) => (2 * Math.PI * k) / DIRECTIONS)
      : [options.direction];
  for (const heading of headings) {
    const ta = Float64Array.from(parts, (part) => wrapAngle(part[3] - heading));
    const scores = scorer.score({ from: setting.start, heading, step: 0 }, { x, y, sl, ta });
    if (setting.edge === "stop" && scorer.outside.includes(1)) {
      throw new SpoorError(
        "off-map",
        "The kernel reaches beyond the map.",
        "Start farther from the edge, or choose another rule for it.",
      );
    }
    const most = scores.reduce((best, score) => (score > best ? score : best), -Infinity);
    const weights = toProbabilities(
      scores.map((score, k) => parts[k][2] * distributionDensity(turns, ta[k]) * Math.exp(score - most) || 0),
    );
    for (const [k, [column, row]] of parts.entries())
      values[(row + radius) * width + column + radius] += weights[k] / headings.length;
  }
  return makeRaster(grid, [{ name: setting.fit.id, values }], { notices: mergeNotices(setting.notices) });
}

import { type Grid, makeRaster, mergeNotices, type Raster } from "@spoor/core";
import type { SelectionModel } from "@spoor/ssf";
import type { Covariates } from "./covariates.js";
import { forEachRow, type MapOptions, mapGrid } from "./map-grid.js";
import { createScorer, mapOf } from "./scorer.js";
import { constantValues, forEachFit, makeSettings, type Setting } from "./setting.js";

/** Options of `habitatKernel`. */
export interface HabitatKernelOptions extends MapOptions {
  /** Give Σβ·layer, not its exponential. */
  readonly log?: boolean;
}

/** Σβ·layer in each cell, over the terms that depend on the end of a step alone, and the variables that tie others to the habitat. */
export function habitatScores(setting: Setting, grid: Grid): { scores: Float64Array; entangled: string[] } {
  const constants = constantValues(setting);
  const isAtEnd = (name: string): boolean => name === "x2" || name === "y2" || mapOf(setting, name)?.atStart === false;
  const isOfStep = (name: string): boolean =>
    !Object.hasOwn(constants, name) &&
    (mapOf(setting, name)?.atStart ??
      (Object.hasOwn(setting.values, name) ||
        /^(sl|ta|direction|[xyt]1|t2|(tod|sunElevation)(_start|_end)?)$/.test(name)));
  const entangled = new Set<string>();
  const scorer = createScorer({ ...setting, plane: grid.crs ?? setting.plane }, grid.width, (variables) => {
    const ofStep = variables.filter(isOfStep);
    if (ofStep.length > 0 && (variables.some(isAtEnd) || ofStep.length > 1 || !["sl", "ta"].includes(ofStep[0])))
      for (const name of ofStep) entangled.add(name);
    return ofStep.length === 0;
  });
  const scores = new Float64Array(grid.width * grid.height);
  const unused = new Float64Array(grid.width);
  let unknown = 0;
  forEachRow(grid, (centres, row) => {
    const line = scorer.score(
      { from: [centres.x[0], centres.y[0]], heading: 0, step: -1 },
      { ...centres, sl: unused, ta: unused },
    );
    for (const score of line) if (Number.isNaN(score)) unknown++;
    scores.set(line, row * grid.width);
  });
  if (unknown > 0) {
    const message = `${unknown} cells have no value on some map, or a category that the model does not know, and are left empty.`;
    setting.notices.push({ code: "missing-cells", message, count: unknown });
  }
  return { scores, entangled: [...entangled] };
}

/**
 * The habitat kernel w = exp(Σβ·layer) of a step or resource selection model, with a layer for each animal. For an RSF
 * it is the predicted relative use. A time series gives its layer nearest to `startTime`.
 */
export function habitatKernel(
  model: SelectionModel,
  covariates: Covariates,
  options: HabitatKernelOptions = {},
): Raster {
  const settings = makeSettings(model, covariates, options);
  const grid = mapGrid(settings[0], options);
  const layers = forEachFit(settings, (setting) => {
    const { scores, entangled } = habitatScores(setting, grid);
    if (entangled.length > 0) {
      setting.notices.push({
        code: "terms-left-out",
        message: `The habitat kernel leaves out the interactions with ${entangled.join(", ")}. Give values to include them.`,
      });
    }
    return { name: setting.fit.id, values: options.log ? scores : scores.map(Math.exp) };
  });
  return makeRaster(grid, layers, { notices: mergeNotices(settings[0].notices) });
}

import {
  cellFromXy,
  checkChoice,
  checkNumber,
  checkpoint,
  createRandom,
  createTransformer,
  type Grid,
  isSpoorError,
  makeRaster,
  mergeNotices,
  type Position,
  type Raster,
} from "@spoor/core";
import type { SelectionModel } from "@spoor/ssf";
import type { Covariates } from "./covariates.js";
import { exactUse } from "./exact-use.js";
import { habitatScores } from "./habitat-kernel.js";
import { type MapOptions, mapGrid, toProbabilities } from "./map-grid.js";
import { forEachFit, makeSettings, type Setting } from "./setting.js";
import { createWalker, EARLY_ENDS, type WalkOptions } from "./walker.js";

/** Options of `spaceUse`. */
export interface SpaceUseOptions extends WalkOptions, MapOptions {
  /** "auto" (the default) is "exact" where the model has an exact map, and "simulate" where it has none. */
  readonly method?: "auto" | "exact" | "simulate";
  /** Give where the animal is after this many steps from its start, not the steady state. */
  readonly horizon?: number;
  /** For a simulated steady state: the steps that count, of each path; 100,000 by default. */
  readonly steps?: number;
  /** The steps before those; a tenth of them by default. */
  readonly burnIn?: number;
  /** The number of simulated paths; 1 for the steady state and 5000 with a horizon. */
  readonly replicates?: number;
  /** For the exact map: the movement kernel ends at this quantile; 0.99 by default. */
  readonly quantile?: number;
  readonly seed?: number;
}

function simulatedUse(setting: Setting, grid: Grid, options: SpaceUseOptions): Float64Array {
  const { horizon } = options;
  const counted = horizon ? 1 : checkNumber("steps", options.steps ?? 100_000, { min: 1, integer: true });
  const skipped = horizon
    ? horizon - 1
    : checkNumber("burnIn", options.burnIn ?? Math.floor(counted / 10), { min: 0, integer: true });
  const replicates = checkNumber("replicates", options.replicates ?? (horizon ? 5000 : 1), { min: 1, integer: true });
  let replicate = 0;
  const walker = createWalker(setting, {
    ...options,
    onProgress: (part) => options.onProgress?.((replicate + part) / replicates),
  });
  const move =
    setting.plane && grid.crs ? createTransformer(setting.plane, grid.crs) : (x: number, y: number): Position => [x, y];
  const counts = new Float64Array(grid.width * grid.height);
  const losses = new Map<string, number>();
  const lose = (what: string): unknown => losses.set(what, (losses.get(what) ?? 0) + 1);
  for (; replicate < replicates; replicate++) {
    checkpoint(options, replicate, replicates);
    const ending = walker.walk(
      skipped + counted,
      createRandom(options.seed ?? 1, "space use", setting.fit.id, replicate),
      (x, y, step) => {
        if (step < skipped) return;
        const cell = cellFromXy(grid, ...move(x, y));
        if (cell >= 0) counts[cell]++;
        else lose("Positions off the grid, which do not count");
      },
    );
    if (ending) lose(`Paths that ended early, as ${EARLY_ENDS[ending]}`);
  }
  const { id } = setting.fit;
  for (const [what, count] of losses)
    setting.notices.push({ code: "path-ended", message: `${id}: ${what}: ${count}.`, animal: id, count });
  return toProbabilities(counts);
}

/**
 * The utilization distribution that a model predicts, with a layer for each animal that sums to 1. A model with no pull
 * towards a home has a steady state that covers the whole map. For a resource selection function it is w, scaled.
 *
 * @example
 * spaceUse(model, [forest]); // the steady state
 * spaceUse(model, [forest], { horizon: 20 }); // after 20 steps
 */
export function spaceUse(model: SelectionModel, covariates: Covariates, options: SpaceUseOptions = {}): Raster {
  const method = checkChoice("method", options.method ?? "auto", ["auto", "exact", "simulate"]);
  if (options.horizon !== undefined) checkNumber("horizon", options.horizon, { min: 1, integer: true });
  const settings = makeSettings(model, covariates, options);
  const grid = mapGrid(settings[0], options);
  const useOf = (setting: Setting): Float64Array => {
    if (model.method === "rsf" && method !== "simulate" && options.horizon === undefined) {
      const { scores } = habitatScores(setting, grid);
      const most = scores.reduce((best, score) => (score > best ? score : best), -Infinity);
      return toProbabilities(scores.map((score) => Math.exp(score - most)));
    }
    if (method === "simulate") return simulatedUse(setting, grid, options);
    try {
      return exactUse(setting, grid, options);
    } catch (error) {
      if (method === "exact" || !isSpoorError(error) || error.code !== "no-closed-form") throw error;
      setting.notices.push({ code: "simulated", message: `${error.cause} It was simulated.` });
      return simulatedUse(setting, grid, options);
    }
  };
  const layers = forEachFit(settings, (setting) => ({ name: setting.fit.id, values: useOf(setting) }));
  return makeRaster(grid, layers, { notices: mergeNotices(settings[0].notices) });
}

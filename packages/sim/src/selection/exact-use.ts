import { cellFromXy, checkpoint, type Grid, makeRaster, type ProgressOptions, SpoorError } from "@spoor/core";
import { focal } from "@spoor/raster";
import { updateMovement } from "@spoor/ssf";
import { movePosition } from "../processes/paths.js";
import { habitatScores } from "./habitat-kernel.js";
import { toProbabilities } from "./map-grid.js";
import { movementKernel } from "./movement-kernel.js";
import { constantValues, movementOf, type Setting } from "./setting.js";

const notExact = (cause: string): SpoorError => new SpoorError("no-closed-form", cause, "Use the method simulate.");

/** Below this share of the largest value, a convolution by Fourier transforms is rounding noise. */
const NOISE = 1e-13;

/**
 * Space use for steps that go to a cell with probability ∝ K·w. Its steady state is w·(K∗w) (Barnett and Moorcroft
 * 2008), and one step takes a distribution p to w·K∗(p / K∗w).
 */
export function exactUse(
  setting: Setting,
  grid: Grid,
  options: ProgressOptions & { readonly horizon?: number; readonly quantile?: number },
): Float64Array {
  const { model, fit, notices } = setting;
  if (setting.edge !== "refuse")
    throw notExact("The exact map refuses steps off the map, and has no other rule for the edge.");
  if ([...setting.covariates.values()].some(({ layers }) => layers.length > 1))
    throw notExact("Maps that change in time have no exact space use.");
  movementOf(setting);
  const { scores, entangled } = habitatScores(setting, grid);
  if (entangled.length > 0)
    throw notExact(`The model has interactions with ${entangled.join(", ")}, so it has no exact space use.`);
  const [{ sl, ta }] = updateMovement(model, { animal: fit.id, at: constantValues(setting) });
  if (ta.name === "von-mises" && ta.kappa !== 0) {
    const message = `${fit.id}: the exact map takes all turns as equally likely, and the fit's concentration is ${Number(ta.kappa.toPrecision(2))}. The method simulate includes it.`;
    notices.push({ code: "turns-ignored", message, animal: fit.id });
  }
  const kernel = movementKernel(sl, { resolution: [grid.cellWidth, grid.cellHeight], quantile: options.quantile });
  const { width, height } = kernel.grid;
  const weights = Array.from({ length: height }, (_, row) =>
    Array.from(kernel.layers[0].values.subarray(row * width, (row + 1) * width)),
  );
  const spread = (values: Float64Array): Float64Array => {
    const sums = focal(makeRaster(grid, [{ values }]), { weights, stat: "sum", dataType: "float64" }).layers[0]
      .values as Float64Array;
    const floor = NOISE * values.reduce((most, value) => Math.max(most, value), 0);
    return sums.map((sum) => (sum > floor ? sum : 0));
  };
  const most = scores.reduce((best, score) => (score > best ? score : best), -Infinity);
  const w = scores.map((score) => Math.exp(score - most) || 0);
  const around = spread(w);
  let use = w.map((weight, cell) => weight * around[cell]);
  if (options.horizon !== undefined) {
    const start = cellFromXy(grid, ...movePosition(setting.start, setting.plane, grid.crs));
    if (start < 0)
      throw new SpoorError(
        "start-off-map",
        `${fit.id}: the start is off the map.`,
        "Give another (--start X,Y), in the model's CRS.",
      );
    use = new Float64Array(w.length).fill(1, start, start + 1);
    for (let step = 0; step < options.horizon; step++) {
      checkpoint(options, step, options.horizon);
      use = spread(use.map((share, cell) => (around[cell] > 0 ? share / around[cell] : 0))).map(
        (sum, cell) => sum * w[cell],
      );
    }
    if (Math.abs(use.reduce((sum, share) => sum + share, 0) - 1) > 1e-3)
      throw notExact("The habitat weights span too many powers of ten for the exact map.");
  }
  return toProbabilities(use).map((share, cell) => (Number.isNaN(scores[cell]) ? Number.NaN : share));
}

import type { Grid } from "@spoor/core";
import { addBell } from "./kernel-sum.js";

/** Gaussians that each have their own covariance and weight. */
export type Mixture = Readonly<Record<"x" | "y" | "varX" | "covXY" | "varY" | "weight", Float64Array>>;

export const MIXTURE_REACH = 4;

interface Level {
  readonly width: number;
  readonly height: number;
  readonly values: Float64Array;
}

/** Shares each coarse cell among the 4 × 4 finer ones around it, as bilinear interpolation does. */
function refine(coarse: Level, fine: Level): void {
  const shares = [1 / 8, 3 / 8, 3 / 8, 1 / 8];
  for (let cell = 0; cell < coarse.values.length; cell++) {
    const mass = coarse.values[cell];
    if (mass === 0) continue;
    const top = 2 * Math.floor(cell / coarse.width) - 1;
    const left = 2 * (cell % coarse.width) - 1;
    for (let row = Math.max(0, top); row < Math.min(fine.height, top + 4); row++) {
      for (let column = Math.max(0, left); column < Math.min(fine.width, left + 4); column++) {
        fine.values[row * fine.width + column] += mass * shares[row - top] * shares[column - left];
      }
    }
  }
}

/**
 * The cell probabilities of a mixture. A wide Gaussian is drawn on a coarser grid, narrowed by the variance that
 * refining adds, so that each costs about the same. One narrower than half a cell is widened to that.
 */
export function mixtureSum(grid: Grid, mixture: Mixture): Float64Array {
  const levels: Level[] = [];
  const levelAt = (depth: number): Level => {
    while (levels.length <= depth) {
      const [width, height] = [grid.width, grid.height].map((size) => Math.ceil(size / 2 ** levels.length));
      levels.push({ width, height, values: new Float64Array(width * height) });
    }
    return levels[depth];
  };
  levelAt(0);
  for (let i = 0; i < mixture.x.length; i++) {
    const across = mixture.varX[i] / grid.cellWidth ** 2;
    const down = mixture.varY[i] / grid.cellHeight ** 2;
    const both = -mixture.covXY[i] / (grid.cellWidth * grid.cellHeight);
    const narrowest = (across + down) / 2 - Math.sqrt(((across - down) / 2) ** 2 + both * both);
    const depth = narrowest < 9 ? 0 : Math.floor(Math.log2(narrowest / 2.25) / 2);
    const area = 4 ** depth;
    const change = Math.max(0, 0.25 - narrowest) - (area - 1) / 4;
    const varV = (down + change) / area;
    const slope = both / area / varV;
    const sd = Math.sqrt((across + change) / area - slope * slope * varV);
    const { width, height, values } = levelAt(depth);
    const u = (mixture.x[i] - grid.xmin) / (grid.cellWidth * 2 ** depth) - 0.5;
    const v = (grid.ymax - mixture.y[i]) / (grid.cellHeight * 2 ** depth) - 0.5;
    const peak = mixture.weight[i] / (2 * Math.PI * sd * Math.sqrt(varV));
    const reach = MIXTURE_REACH * Math.sqrt(varV);
    for (let row = Math.max(0, Math.ceil(v - reach)); row <= Math.min(height - 1, v + reach); row++) {
      const top = peak * Math.exp(-((row - v) ** 2) / (2 * varV));
      addBell(values, row * width, width, u + slope * (row - v), sd, MIXTURE_REACH * sd, top);
    }
  }
  for (let depth = levels.length - 1; depth > 0; depth--) refine(levels[depth], levels[depth - 1]);
  return levels[0].values;
}

import { checkChoice, checkNumber, distanceIn, type Grid, SpoorError, yFromRow } from "@spoor/core";
import { wrapsAround } from "../blocks/windows.js";
import { cellSides } from "../grid/ground.js";

/** Weights by row from the top, with odd numbers of rows and columns. A weight of 0 leaves its cell out. */
export type Weights = readonly ArrayLike<number>[];

/** Options of `focalWeights`. */
export interface FocalWeightsOptions {
  /** "circle" by default. A Gaussian is cut off at three standard deviations. */
  readonly shape?: "circle" | "rectangle" | "gaussian";
  /** Metres: the circle's radius, the Gaussian's standard deviation, or half the rectangle's width and height. */
  readonly radius: number | readonly [number, number];
}

/** Weights as one array, with the halo that they need. */
export interface Kernel {
  readonly weights: Float64Array;
  readonly haloX: number;
  readonly haloY: number;
}

const MAX_SIDE = 4001;

function makeKernel(haloX: number, haloY: number): Kernel {
  const [width, height] = [2 * haloX + 1, 2 * haloY + 1];
  if (width * height <= MAX_SIDE ** 2) return { weights: new Float64Array(width * height), haloX, haloY };
  throw new SpoorError(
    "too-large",
    `A window of ${width} × ${height} cells is more than the limit of ${MAX_SIDE} × ${MAX_SIDE}.`,
    "Use a smaller window, or aggregate the raster first.",
  );
}

function checkOdd(name: string, side: unknown): number {
  if (checkNumber(name, side, { min: 1, integer: true }) % 2 === 1) return ((side as number) - 1) / 2;
  throw new SpoorError("invalid-option", `${name} is ${side}, so the window has no centre.`, "Give an odd number.");
}

export function boxKernel(size: number | readonly number[]): Kernel {
  const [width, height = width] = [size].flat();
  const kernel = makeKernel(checkOdd("size", width), checkOdd("size", height));
  kernel.weights.fill(1);
  return kernel;
}

export function weightsKernel(rows: Weights): Kernel {
  const haloY = checkOdd("The number of rows of weights", rows.length);
  const width = rows[0].length;
  const kernel = makeKernel(checkOdd("The number of columns of weights", width), haloY);
  for (const [index, row] of rows.entries()) {
    if (row.length !== width)
      throw new SpoorError("invalid-option", "The rows of weights differ in length.", "Give a rectangle.");
    kernel.weights.set(row, index * width);
  }
  if (kernel.weights.every(Number.isFinite) && kernel.weights.some((weight) => weight !== 0)) return kernel;
  throw new SpoorError(
    "invalid-option",
    "The weights are all 0, or not all numbers.",
    "Give finite weights, with 0 to leave a cell out.",
  );
}

// A centre that lies on the outline is inside, whatever the rounding of the cell size.
const SLACK = 1 + 1e-9;

/** The halo of a shape around the cells of a row. On lon/lat it is taken where the shape comes nearest to a pole. */
export function shapeHalo(grid: Grid, options: FocalWeightsOptions, row: number): readonly [number, number] {
  const shape = checkChoice("shape", options.shape ?? "circle", ["circle", "rectangle", "gaussian"]);
  const [x, y = x] = [options.radius].flat().map((side) => checkNumber("radius", side, { above: 0 }));
  if (x !== y && shape !== "rectangle") {
    throw new SpoorError("invalid-option", `A ${shape} has one radius, not two.`, "Give one number.");
  }
  const reach = shape === "gaussian" ? 3 * SLACK : SLACK;
  const [width, height] = cellSides(grid, row);
  if (!grid.crs?.isLonLat) return [Math.floor((reach * x) / width), Math.floor((reach * y) / height)];
  const haloY = Math.floor((reach * y * (shape === "circle" ? 1.011 : 1)) / height);
  const nearsPole = Math.abs(yFromRow(grid, row)) + (haloY + 1) * grid.cellHeight >= 90;
  const narrowest = nearsPole ? 0 : Math.min(cellSides(grid, row - haloY - 1)[0], cellSides(grid, row + haloY + 1)[0]);
  const haloX = Math.floor((reach * x) / (shape === "rectangle" ? width : narrowest));
  return [Math.min(haloX, wrapsAround(grid) ? grid.width >> 1 : grid.width - 1), haloY];
}

/** A shape around the cells of a row: 1 inside a circle or rectangle, and a Gaussian that sums to 1. */
export function shapeKernel(grid: Grid, options: FocalWeightsOptions, row: number): Kernel {
  const [haloX, haloY] = shapeHalo(grid, options, row);
  const kernel = makeKernel(haloX, haloY);
  const { weights } = kernel;
  const [radius] = [options.radius].flat();
  const distance = distanceIn(grid.crs);
  const isLonLat = grid.crs?.isLonLat;
  const y = isLonLat ? yFromRow(grid, row) : 0;
  for (let j = -haloY; j <= haloY; j++) {
    const centre = (j + haloY) * (2 * haloX + 1) + haloX;
    if (isLonLat && Math.abs(y - j * grid.cellHeight) > 90) continue;
    for (let i = 0; i <= haloX; i++) {
      const d =
        options.shape === "rectangle" ? 0 : distance(0, y, i * grid.cellWidth, y - j * grid.cellHeight) / radius;
      if (options.shape !== "gaussian" && d > SLACK) break;
      weights[centre + i] = options.shape === "gaussian" ? Math.exp((-d * d) / 2) : 1;
      // Half a turn east and half a turn west are one cell.
      if (2 * i !== grid.width || !wrapsAround(grid)) weights[centre - i] = weights[centre + i];
    }
  }
  if (options.shape !== "gaussian") return kernel;
  const total = weights.reduce((a, b) => a + b);
  return { ...kernel, weights: weights.map((weight) => weight / total) };
}

/**
 * Weights that sum to 1, for `focal` and `spatialAutocorrelation`. On a lon/lat grid they fit its middle row; the `radius` of
 * `focal` fits every row.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 300, ymin: 0, ymax: 300 }, { resolution: 30 });
 * focalWeights(grid, { radius: 30 })[1]; // [0.2, 0.2, 0.2]
 */
export function focalWeights(grid: Grid, options: FocalWeightsOptions): number[][] {
  const { weights, haloX, haloY } = shapeKernel(grid, options, grid.height >> 1);
  const total = weights.reduce((a, b) => a + b);
  const width = 2 * haloX + 1;
  return Array.from({ length: 2 * haloY + 1 }, (_, row) =>
    Array.from(weights.subarray(row * width, (row + 1) * width), (weight) => weight / total),
  );
}

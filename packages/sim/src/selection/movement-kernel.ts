import { checkNumber, makeRaster, type Raster, SpoorError } from "@spoor/core";
import {
  type Distribution,
  distributionCdf,
  distributionDensity,
  distributionQuantile,
  makeDistribution,
} from "@spoor/ssf";
import { toProbabilities } from "./map-grid.js";

/** Options of `movementKernel`. */
export interface MovementKernelOptions {
  /** The side of a cell in metres, or its width and height. */
  readonly resolution: number | readonly [number, number];
  /** The kernel ends at this quantile of step length; 0.99 by default. */
  readonly quantile?: number;
}

const MAX_RADIUS = 1000;
const RAYS = 1440;
/** Within this many cells of the centre, the density over 2πr bends too much for its value at a cell's centre to do. */
const NEAR = 6;

/** Calls `add` with the probability of each stretch of a ray that lies in one cell near the centre. */
function traceRay(
  sl: Distribution,
  angle: number,
  cellWidth: number,
  cellHeight: number,
  reach: number,
  add: (column: number, row: number, mass: number) => void,
): void {
  const [east, north] = [Math.cos(angle), Math.sin(angle)];
  for (let column = 0, row = 0, below = 0; column <= NEAR && row <= NEAR; ) {
    const [side, top] = [((column + 0.5) * cellWidth) / Math.abs(east), ((row + 0.5) * cellHeight) / Math.abs(north)];
    const reached = distributionCdf(sl, Math.min(side, top, reach));
    add(Math.sign(east) * column, -Math.sign(north) * row, reached - below);
    below = reached;
    if (side < top) column++;
    else row++;
  }
}

/** Calls `add` with parts of the probability of a step from the centre of cell 0, 0 to each cell, by length and direction. */
export function forEachPart(
  sl: Distribution,
  options: MovementKernelOptions,
  add: (column: number, row: number, mass: number, angle: number) => void,
): void {
  const { cellWidth, cellHeight, reach, columns, rows } = kernelSize(sl, options);
  for (let row = -rows; row <= rows; row++) {
    for (let column = -columns; column <= columns; column++) {
      const length = Math.hypot(column * cellWidth, row * cellHeight);
      if (length > reach || Math.max(Math.abs(column), Math.abs(row)) <= NEAR) continue;
      add(
        column,
        row,
        (distributionDensity(sl, length) * cellWidth * cellHeight) / (2 * Math.PI * length),
        Math.atan2(-row * cellHeight, column * cellWidth),
      );
    }
  }
  for (let ray = 0; ray < RAYS; ray++) {
    const angle = (2 * Math.PI * (ray + 0.5)) / RAYS;
    traceRay(
      sl,
      angle,
      cellWidth,
      cellHeight,
      reach,
      (column, row, mass) => mass > 0 && add(column, row, mass / RAYS, angle),
    );
  }
}

/** The kernel's cells, its reach in metres, and its cells to each side of the centre. */
export function kernelSize(
  sl: Distribution,
  { resolution, quantile = 0.99 }: MovementKernelOptions,
): Record<"cellWidth" | "cellHeight" | "reach" | "columns" | "rows", number> {
  const [cellWidth, cellHeight] = (typeof resolution === "object" ? resolution : [resolution, resolution]).map((side) =>
    checkNumber("resolution", side, { above: 0 }),
  );
  const reach = distributionQuantile(makeDistribution(sl), checkNumber("quantile", quantile, { above: 0, below: 1 }));
  const [columns, rows] = [cellWidth, cellHeight].map((side) => Math.ceil(reach / side));
  if (Math.max(columns, rows) <= MAX_RADIUS) return { cellWidth, cellHeight, reach, columns, rows };
  throw new SpoorError(
    "too-large",
    `Steps reach ${Math.round(reach)} m, which is more than the limit of ${MAX_RADIUS} cells.`,
    "Give a coarser resolution, or a lower quantile.",
  );
}

/**
 * The probability of a step from 0, 0 to each cell, with no habitat and any direction: the density of lengths over 2πr,
 * integrated over the cells near the centre. Take a fit's lengths from `updateMovement`.
 */
export function movementKernel(sl: Distribution, options: MovementKernelOptions): Raster {
  const { cellWidth, cellHeight, columns, rows } = kernelSize(sl, options);
  const [width, height] = [2 * columns + 1, 2 * rows + 1];
  const values = new Float64Array(width * height);
  forEachPart(sl, options, (column, row, mass) => {
    values[(row + rows) * width + column + columns] += mass;
  });
  const grid = {
    width,
    height,
    cellWidth,
    cellHeight,
    xmin: (-width * cellWidth) / 2,
    ymax: (height * cellHeight) / 2,
    crs: null,
  };
  return makeRaster(grid, [{ name: "probability", values: toProbabilities(values) }]);
}

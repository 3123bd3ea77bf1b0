import {
  cellFromXy,
  type Features,
  type Grid,
  type MultiPolygon,
  overlayPolygons,
  type Points,
  padExtent,
  pointsExtent,
  polygonsOf,
  requireCrs,
  SpoorError,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import type { Covariance } from "@spoor/ctmm";
import type { Sample } from "../ranges/estimate-ranges.js";
import { movePolygons } from "../ranges/move-polygons.js";
import { type DensityGridOptions, densityGrid, normalize } from "./density-grid.js";
import { kernelSum, REACH } from "./kernel-sum.js";

/** The options of estimators that sum kernels. */
export interface KernelOptions extends DensityGridOptions {
  /** Polygons that the animal cannot leave, such as a fence or a shore. Each kernel keeps its whole weight inside. */
  readonly boundary?: Features;
}

/** Cell probabilities, and the boundary that they lie within. */
export interface Density {
  readonly grid: Grid;
  readonly values: Float64Array;
  readonly boundary: MultiPolygon | null;
}

/** The cells whose centres lie in polygons that do not overlap, by crossings along each row. */
function cellsInside(grid: Grid, shape: MultiPolygon): Uint8Array {
  const inside = new Uint8Array(grid.width * grid.height);
  const rings = shape.coordinates.flat();
  for (let row = 0; row < grid.height; row++) {
    const y = yFromRow(grid, row);
    const columns: number[] = [];
    for (const ring of rings) {
      for (let k = 1; k < ring.length; k++) {
        const [[x1, y1], [x2, y2]] = [ring[k - 1], ring[k]];
        if (y1 > y !== y2 > y) columns.push((x1 + ((y - y1) * (x2 - x1)) / (y2 - y1) - grid.xmin) / grid.cellWidth);
      }
    }
    const cells = columns
      .map((column) => row * grid.width + Math.max(0, Math.min(grid.width, Math.round(column))))
      .sort((a, b) => a - b);
    for (let k = 0; k < cells.length; k += 2) inside.fill(1, cells[k], cells[k + 1]);
  }
  return inside;
}

function boundedSum(
  sample: Sample,
  grid: Grid,
  points: Points,
  weights: Float64Array,
  kernel: Covariance,
  shape: MultiPolygon,
): Float64Array {
  const inside = cellsInside(grid, shape);
  const x = new Float64Array(inside.length).map((_, cell) => xFromColumn(grid, cell % grid.width));
  const y = x.map((_, cell) => yFromRow(grid, Math.floor(cell / grid.width)));
  const held = kernelSum(grid, { x, y }, Float64Array.from(inside), kernel);
  let [strays, kept] = [0, 0];
  const raised = weights.map((weight, i) => {
    const share = held[cellFromXy(grid, points.x[i], points.y[i])];
    if (share > 0.01) kept += weight;
    else strays++;
    return share > 0.01 ? weight / share : 0;
  });
  if (kept === 0)
    throw new SpoorError("outside-boundary", "No fix lies within the boundary.", "Check the CRS of both.");
  if (strays > 0) sample.notify("outside-boundary", `${strays} fixes lie far outside the boundary, and were left out.`);
  const values = kernelSum(grid, points, raised, kernel).map((value, cell) => value * inside[cell]);
  const total = values.reduce((sum, value) => sum + value, 0);
  return values.map((value) => value / total);
}

/** The density of points under one kernel. */
export function kernelDensity(
  sample: Sample,
  points: Points,
  weights: Float64Array | null,
  kernel: Covariance,
  options: KernelOptions,
): Density {
  const [xx, xy, yy] = kernel;
  const extent = padExtent(pointsExtent(points), REACH * Math.sqrt(xx), REACH * Math.sqrt(yy));
  const grid = densityGrid(sample, extent, Math.sqrt((xx * yy - xy * xy) / Math.max(xx, yy)), options);
  const values = normalize(kernelSum(grid, points, weights, kernel));
  if (!options.boundary) return { grid, values, boundary: null };
  if (options.boundary.crs?.isLonLat) requireCrs(sample.frame.crs, "A boundary in lon/lat");
  const from = options.boundary.crs ?? sample.track.crs;
  const shapes = options.boundary.features.map(({ geometry }) =>
    movePolygons({ type: "MultiPolygon", coordinates: polygonsOf(geometry) }, from, sample.frame.crs),
  );
  const boundary = overlayPolygons(shapes, [], "union");
  const shares = weights ?? points.x.map(() => 1 / points.x.length);
  return { grid, values: boundedSum(sample, grid, points, shares, kernel, boundary), boundary };
}

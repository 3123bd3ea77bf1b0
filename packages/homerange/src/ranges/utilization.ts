import {
  type Crs,
  checkNumber,
  type Extent,
  type Grid,
  gridExtent,
  makeGrid,
  makeRaster,
  metricFrame,
  type Notice,
  pointsExtent,
  type Raster,
  SpoorError,
  sameGrid,
  samplePoints,
  transformPoints,
  unionExtent,
} from "@spoor/core";
import { cumulativeShares } from "../density/ranked-cells.js";
import { type HomeRanges, rangeName } from "./home-ranges.js";

/** Options of `utilization`. */
export interface UtilizationOptions {
  /** Give each cell the lowest level whose isopleth holds it, not its probability. */
  readonly cumulative?: boolean;
  /** By default one that holds all ranges, as fine as the finest if that takes no more than 2²⁵ cells in all. */
  readonly grid?: Grid;
}

const MAX_CELLS = 2 ** 25;

/** A grid's extent in another system, from points along its edges. */
function extentIn(grid: Grid, crs: Crs | null): Extent {
  const { xmin, xmax, ymin, ymax } = gridExtent(grid);
  const x = Float64Array.from({ length: 81 }, (_, k) => xmin + ((xmax - xmin) * (k % 9)) / 8);
  const y = Float64Array.from({ length: 81 }, (_, k) => ymin + ((ymax - ymin) * Math.floor(k / 9)) / 8);
  return pointsExtent(grid.crs && crs ? transformPoints({ x, y }, grid.crs, crs) : { x, y });
}

function commonGrid(grids: readonly Grid[], trackCrs: Crs | null): Grid {
  if (grids.every((grid) => sameGrid(grid, grids[0]))) return grids[0];
  const corners = grids.map((grid) => extentIn(grid, trackCrs));
  const points = {
    x: Float64Array.from(corners, ({ xmin }) => xmin),
    y: Float64Array.from(corners, ({ ymin }) => ymin),
  };
  const crs = trackCrs?.isLonLat ? metricFrame(points, trackCrs).crs : grids[0].crs;
  const extent = unionExtent(grids.map((grid) => extentIn(grid, crs)));
  const coarsest = Math.sqrt(((extent.xmax - extent.xmin) * (extent.ymax - extent.ymin) * grids.length) / MAX_CELLS);
  return makeGrid(extent, { resolution: Math.max(coarsest, Math.min(...grids.map((grid) => grid.cellWidth))), crs });
}

/** Each cell's share of a density, from points no farther apart than the density's own cells. */
function regrid(density: Raster, grid: Grid): Float64Array {
  if (sameGrid(density.grid, grid)) return density.layers[0].values as Float64Array;
  const box = extentIn(density.grid, grid.crs);
  const across = Math.ceil((grid.cellWidth * density.grid.width) / (box.xmax - box.xmin) - 1e-9);
  const down = Math.ceil((grid.cellHeight * density.grid.height) / (box.ymax - box.ymin) - 1e-9);
  const [dx, dy] = [grid.cellWidth / across, grid.cellHeight / down];
  const [left, top] = [Math.floor((box.xmin - grid.xmin) / dx), Math.floor((grid.ymax - box.ymax) / dy)];
  const length = Math.ceil((box.xmax - box.xmin) / dx) + 1;
  const x = Float64Array.from({ length }, (_, k) => grid.xmin + (left + k + 0.5) * dx);
  const values = new Float64Array(grid.width * grid.height);
  const lines = Array.from({ length: Math.ceil((box.ymax - box.ymin) / dy) + 1 }, (_, k) => top + k);
  const points = { x: new Float64Array(length * lines.length), y: new Float64Array(length * lines.length) };
  for (const [k, line] of lines.entries()) {
    points.x.set(x, k * length);
    points.y.fill(grid.ymax - (line + 0.5) * dy, k * length, (k + 1) * length);
  }
  const [samples] = samplePoints(density, points, { method: "bilinear", crs: grid.crs });
  let total = 0;
  for (let k = 0; k < samples.length; k++) {
    if (!(samples[k] > 0)) continue;
    const mass = grid.crs?.isLonLat ? samples[k] * Math.cos((points.y[k] * Math.PI) / 180) : samples[k];
    total += mass;
    const column = Math.floor((left + (k % length)) / across);
    const row = Math.floor(lines[Math.floor(k / length)] / down);
    if (column >= 0 && column < grid.width && row >= 0 && row < grid.height) values[row * grid.width + column] += mass;
  }
  return values.map((mass) => mass / total);
}

/** The utilization distributions as a raster with one layer per range. A layer sums to 1 if the grid holds the range. */
export function utilization(ranges: HomeRanges, options: UtilizationOptions = {}): Raster {
  const found = ranges.ranges.flatMap((range) =>
    range.density ? { name: rangeName(range), density: range.density } : [],
  );
  if (found.length === 0) {
    const hasNone = ranges.method === "mcp" || ranges.method === "locoh";
    const cause = hasNone ? `${ranges.method} gives polygons and no density.` : "No range could be estimated.";
    throw new SpoorError(
      "no-density",
      cause,
      hasNone ? "Use kde, akde or occurrence." : (ranges.ranges[0]?.reason ?? ""),
    );
  }
  const grid =
    options.grid ??
    commonGrid(
      found.map(({ density }) => density.grid),
      ranges.crs,
    );
  checkNumber("The number of cells in all layers", grid.width * grid.height * found.length, { max: 8 * MAX_CELLS });
  const notices: Notice[] = [...ranges.notices];
  const layers = found.map(({ name, density }) => {
    const values = regrid(density, grid);
    const held = values.reduce((sum, value) => sum + value, 0);
    if (held < 0.999)
      notices.push({
        code: "grid-too-small",
        message: `${name}: the grid holds ${(100 * held).toFixed(1)}% of the range.`,
      });
    return { name, values: options.cumulative ? cumulativeShares(values) : values };
  });
  return makeRaster(grid, layers, { notices });
}

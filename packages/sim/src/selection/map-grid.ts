import {
  checkCellCount,
  type Grid,
  gridExtent,
  makeGrid,
  metricFrame,
  type Points,
  pointsExtent,
  SpoorError,
} from "@spoor/core";
import type { LandscapeOptions, Setting } from "./setting.js";

/** The cells of a result. By default they are the first map's, or for one in lon/lat or feet, as many in metres. */
export interface MapOptions extends LandscapeOptions {
  /** In metres, over the first map's extent. */
  readonly resolution?: number;
  /** In a CRS in metres. */
  readonly grid?: Grid;
}

export function mapGrid({ covariates }: Setting, options: MapOptions): Grid {
  const [first] = covariates.values();
  const grid = options.grid ?? first?.grid;
  if (!grid) throw new SpoorError("missing-input", "There is no map to take the cells from.", "Give covariates.");
  const isMetric = !grid.crs || grid.crs.metresPerUnit === 1;
  if (options.grid && !isMetric)
    throw new SpoorError(
      "invalid-option",
      "The grid is not in metres.",
      "Give one in a projected CRS, or a resolution.",
    );
  if (isMetric && (options.grid || options.resolution === undefined)) return grid;
  const { xmin, xmax, ymin, ymax } = gridExtent(grid);
  const x = Float64Array.from({ length: 81 }, (_, k) => xmin + ((xmax - xmin) * (k % 9)) / 8);
  const frame = metricFrame({ x, y: x.map((_, k) => ymin + ((ymax - ymin) * Math.floor(k / 9)) / 8) }, grid.crs);
  const box = pointsExtent(frame);
  const resolution =
    options.resolution ?? Math.sqrt(((box.xmax - box.xmin) * (box.ymax - box.ymin)) / (grid.width * grid.height));
  const made = makeGrid(box, { resolution, crs: frame.crs });
  checkCellCount(made);
  return made;
}

/** Calls `visit` with the centres of each row of cells. The arrays are reused. */
export function forEachRow(grid: Grid, visit: (centres: Points, row: number) => void): void {
  const x = new Float64Array(grid.width).map((_, column) => grid.xmin + (column + 0.5) * grid.cellWidth);
  const y = new Float64Array(grid.width);
  for (let row = 0; row < grid.height; row++) visit({ x, y: y.fill(grid.ymax - (row + 0.5) * grid.cellHeight) }, row);
}

/** Scales values in place to sum to 1, skipping missing ones. */
export function toProbabilities(values: Float64Array): Float64Array {
  const total = values.reduce((sum, value) => (value > 0 ? sum + value : sum), 0);
  if (!(total > 0))
    throw new SpoorError(
      "no-overlap",
      "No cell has any probability.",
      "Check that the maps overlap one another and the start.",
    );
  for (let cell = 0; cell < values.length; cell++) values[cell] /= total;
  return values;
}

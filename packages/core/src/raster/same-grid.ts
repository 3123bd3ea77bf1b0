import { sameCrs } from "../crs/transform.js";
import { SpoorError } from "../errors/spoor-error.js";
import { formatExtent } from "../geometry/extent.js";
import { type Grid, gridExtent } from "./grid.js";

/** A grid's size, cells, extent and CRS in one line, for messages. */
export function formatGrid(grid: Grid): string {
  const cells = [grid.cellWidth, grid.cellHeight].map((side) => Number(side.toPrecision(8))).join(" × ");
  return `${grid.width} × ${grid.height} cells of ${cells}, ${formatExtent(gridExtent(grid))}, ${grid.crs?.name ?? "no CRS"}`;
}

/** Whether two grids have the same CRS and the same cells, to a thousandth of a cell. */
export function sameGrid(a: Grid, b: Grid): boolean {
  if (a.width !== b.width || a.height !== b.height) return false;
  const p = gridExtent(a);
  const q = gridExtent(b);
  const offX = Math.max(Math.abs(p.xmin - q.xmin), Math.abs(p.xmax - q.xmax)) / a.cellWidth;
  const offY = Math.max(Math.abs(p.ymin - q.ymin), Math.abs(p.ymax - q.ymax)) / a.cellHeight;
  return offX < 1e-3 && offY < 1e-3 && sameCrs(a.crs, b.crs);
}

/** Throws `grid-mismatch`, which shows both grids, unless they are the same. */
export function checkSameGrid(a: Grid, b: Grid): void {
  if (sameGrid(a, b)) return;
  throw new SpoorError(
    "grid-mismatch",
    `The rasters are on different grids: (1) ${formatGrid(a)}; (2) ${formatGrid(b)}.`,
    "Bring one onto the other's grid first, with resampleRaster (spoor resample-raster).",
  );
}

import { createTransformer, formatGrid, type Grid, type Notice, SpoorError, xFromColumn, yFromRow } from "@spoor/core";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { wrapsAround } from "../blocks/windows.js";
import type { CellMap } from "./mesh.js";
import { type WarpOptions, warp } from "./warp.js";

/** Options of `resampleRaster`. */
export interface ResampleRasterOptions extends WarpOptions {
  /** The grid of the result, in any CRS. */
  readonly grid: Grid;
}

function cellMap(from: Grid, to: Grid): CellMap {
  const move = from.crs && to.crs ? createTransformer(to.crs, from.crs) : (x: number, y: number) => [x, y];
  const middle = from.xmin + (from.width * from.cellWidth) / 2;
  return (column, row) => {
    const [x, y] = move(xFromColumn(to, column), yFromRow(to, row));
    const turns = from.crs?.isLonLat ? Math.round((x - middle) / 360) : 0;
    return [(x - 360 * turns - from.xmin) / from.cellWidth, (from.ymax - y) / from.cellHeight];
  };
}

/** Whether the positions of a lattice over the result come near the input at all. */
function overlaps(from: Grid, to: Grid, map: CellMap): boolean {
  const probes = Array.from({ length: 17 * 17 }, (_, k) =>
    map(((k % 17) * to.width) / 16 - 0.5, (Math.floor(k / 17) * to.height) / 16 - 0.5),
  );
  if (probes.some(([u]) => Number.isNaN(u))) return true;
  const reaches = (axis: number, size: number): boolean =>
    probes.some((p) => p[axis] > 0) && probes.some((p) => p[axis] < size);
  return (wrapsAround(from) || reaches(0, from.width)) && reaches(1, from.height);
}

/**
 * Carries a raster onto another grid, which may be in another CRS. Each cell takes the value at its centre, so to make
 * cells much larger, use `aggregateRaster` first. A cell is missing where the input's nearest cell is.
 *
 * @example
 * const extent = { xmin: 0, xmax: 2, ymin: 0, ymax: 1 };
 * const coarse = makeRaster(makeGrid(extent, { resolution: 1 }), [{ values: [0, 4] }]);
 * resampleRaster(coarse, { grid: makeGrid(extent, { width: 4, height: 1 }) }).layers[0].values; // 0, 1, 3, 4
 */
export function resampleRaster<R extends RasterLike>(raster: R, options: ResampleRasterOptions): Derived<R> {
  const { grid } = options;
  const map = cellMap(raster.grid, grid);
  const back = cellMap(grid, raster.grid);
  if (!overlaps(raster.grid, grid, map) && !overlaps(grid, raster.grid, back)) {
    throw new SpoorError(
      "no-overlap",
      `The grids do not overlap: (1) ${formatGrid(raster.grid)}; (2) ${formatGrid(grid)}.`,
      "Check the CRS of each.",
    );
  }
  const notices: Notice[] = [];
  if (!grid.crs !== !raster.grid.crs) {
    notices.push({ code: "assumed-crs", message: "One grid has no CRS, so it is taken to be in the other's." });
  }
  const [[u, v], [p, q]] = [0, 1].map((step) => map((grid.width >> 1) + step, (grid.height >> 1) + step));
  if (Math.hypot(p - u, q - v) > 3 * Math.SQRT2) {
    notices.push({
      code: "undersampled",
      message:
        "The new cells are over three times as wide as the old, and each takes the value at its centre. For the mean of each, aggregate first.",
    });
  }
  return warp(raster, grid, map, options, notices);
}

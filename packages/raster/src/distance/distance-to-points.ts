import { distanceIn, SpoorError, type Window, xFromColumn, yFromRow } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, computedLayer } from "../blocks/result-layers.js";
import { groundNotices } from "../grid/ground.js";
import { selectLayers } from "../layers/select-layers.js";
import { type PointsInput, placePoints } from "../vector/footprint.js";

/** Options of `distanceToPoints`. */
export interface DistanceToPointsOptions extends ComputeOptions {
  /** A track or point features in any CRS, or bare coordinates in the raster's. They may lie beyond the raster. */
  readonly points: PointsInput;
}

/** The exact distance in metres from each cell's centre to the nearest point. It uses only the raster's grid. */
export function distanceToPoints<R extends RasterLike>(raster: R, options: DistanceToPointsOptions): Derived<R> {
  const { grid } = raster;
  const { x, y, notices } = placePoints(options.points, grid);
  const all = Int32Array.from(x.keys()).filter((i) => Number.isFinite(x[i] + y[i]));
  if (all.length === 0) throw new SpoorError("no-targets", "There are no points to measure to.", "Give at least one.");
  const distance = distanceIn(grid.crs);
  const distances = new Float64Array(all.length);
  // Metres per unit; on lon/lat, of the longest degree that there is.
  const scale = grid.crs?.isLonLat ? 111_700 : (grid.crs?.metresPerUnit ?? 1);

  /** By the triangle inequality, a point further from a box's middle than the nearest plus its diagonal is never nearest. */
  function fill(box: Window, candidates: Int32Array, tile: Window, out: Float64Array): void {
    const { column, row, width, height } = box;
    if (candidates.length <= 2 || width * height <= 4) {
      for (let j = row; j < row + height; j++) {
        for (let i = column; i < column + width; i++) {
          let least = Infinity;
          for (let k = 0; k < candidates.length; k++) {
            least = Math.min(
              least,
              distance(xFromColumn(grid, i), yFromRow(grid, j), x[candidates[k]], y[candidates[k]]),
            );
          }
          out[(j - tile.row) * tile.width + i - tile.column] = least;
        }
      }
      return;
    }
    const [midX, midY] = [xFromColumn(grid, column + (width - 1) / 2), yFromRow(grid, row + (height - 1) / 2)];
    let least = Infinity;
    for (let k = 0; k < candidates.length; k++) {
      distances[k] = distance(midX, midY, x[candidates[k]], y[candidates[k]]);
      least = Math.min(least, distances[k]);
    }
    const limit = least + scale * Math.hypot((width - 1) * grid.cellWidth, (height - 1) * grid.cellHeight);
    const kept = candidates.filter((_, k) => distances[k] <= limit * (1 + 1e-12));
    const half = Math.max(width, height) >> 1;
    fill(width > height ? { ...box, width: half } : { ...box, height: half }, kept, tile, out);
    fill(
      width > height
        ? { ...box, column: column + half, width: width - half }
        : { ...box, row: row + half, height: height - half },
      kept,
      tile,
      out,
    );
  }

  return derive(
    [selectLayers(raster, { layers: [0] })],
    {
      layers: [computedLayer({ name: "distance" }, options, "m")],
      notices: [...notices, ...groundNotices(grid)],
      tile: { width: 256, height: 256 },
      // No cell is read: this window lies beside the grid.
      needs: () => ({ column: -1, row: -1, width: 1, height: 1 }),
      kernel: ({ out, window }) => fill(window, all, window, out[0]),
    },
    options,
  );
}

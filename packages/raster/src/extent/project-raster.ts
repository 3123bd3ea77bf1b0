import {
  type Crs,
  cellFromXy,
  createTransformer,
  type Extent,
  type Grid,
  gridExtent,
  makeGrid,
  pointsExtent,
  quantile,
  requireCrs,
  SpoorError,
} from "@spoor/core";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { resampleRaster } from "./resample-raster.js";
import type { WarpOptions } from "./warp.js";

/** Options of `projectGrid`. */
export interface ProjectGridOptions {
  readonly crs: Crs;
  /** In the unit of the new CRS. By default, cells are square and keep their area. */
  readonly resolution?: number | readonly [number, number];
}

const STEPS = 64;

/** The extent of lon/lat points that may lie across the date line, or around a pole that the grid holds. */
function globalExtent(grid: Grid, x: Float64Array, y: Float64Array, crs: Crs): Extent {
  const back = createTransformer(crs, requireCrs(grid.crs, "Projecting a raster"));
  const plain = pointsExtent({ x, y });
  const [north, south] = [90, -90].map((pole) => !grid.crs?.isLonLat && cellFromXy(grid, ...back(0, pole)) >= 0);
  if (north || south) return { xmin: -180, xmax: 180, ymin: south ? -90 : plain.ymin, ymax: north ? 90 : plain.ymax };
  const turned = pointsExtent({ x: x.map((lon) => (lon < 0 ? lon + 360 : lon)), y });
  return turned.xmax - turned.xmin < plain.xmax - plain.xmin - 20 ? turned : plain;
}

/** A grid in another CRS that covers a grid. */
export function projectGrid(grid: Grid, options: ProjectGridOptions): Grid {
  const crs = requireCrs(options.crs, "Projecting a raster");
  const move = createTransformer(requireCrs(grid.crs, "Projecting a raster"), crs);
  const { xmin, xmax, ymin, ymax } = gridExtent(grid);
  // The inside is sampled too, since the outline of a polar or global map need not be the outline of its image.
  const moved = Array.from({ length: (STEPS + 1) ** 2 }, (_, k) =>
    move(
      xmin + ((k % (STEPS + 1)) * (xmax - xmin)) / STEPS,
      ymax - (Math.floor(k / (STEPS + 1)) * (ymax - ymin)) / STEPS,
    ),
  );
  const [x, y] = [0, 1].map((axis) => Float64Array.from(moved, (point) => point[axis]));
  const areas = x.map((_, k) =>
    k % (STEPS + 1) === STEPS
      ? Number.NaN
      : Math.abs((x[k + 1] - x[k]) * (y[k + STEPS + 1] - y[k]) - (y[k + 1] - y[k]) * (x[k + STEPS + 1] - x[k])),
  );
  const side = STEPS * Math.sqrt(quantile(areas, 0.5) / (grid.width * grid.height));
  if (!(side > 0))
    throw new SpoorError("outside-crs", `The raster has no place in ${crs.name}.`, "Check its CRS, or choose another.");
  const extent = crs.isLonLat ? globalExtent(grid, x, y, crs) : pointsExtent({ x, y });
  const isGlobal = crs.isLonLat && extent.xmax - extent.xmin > 360 - side;
  const resolution = options.resolution ?? (isGlobal ? 360 / Math.round(360 / side) : Number(side.toPrecision(3)));
  return makeGrid(extent, { resolution, crs });
}

/** Options of `projectRaster`. */
export interface ProjectRasterOptions extends ProjectGridOptions, WarpOptions {}

/**
 * Moves a raster into another CRS, on a grid that covers it. To choose the grid yourself, use `resampleRaster`.
 *
 * @example
 * const grid = makeGrid({ xmin: 9, xmax: 9.1, ymin: 46, ymax: 46.1 }, { resolution: 0.05, crs: WGS84 });
 * projectRaster(makeRaster(grid, [{ values: [1, 2, 3, 4] }]), { crs: parseCrs(32632), resolution: 1000 }).grid.width; // 8
 */
export function projectRaster<R extends RasterLike>(raster: R, options: ProjectRasterOptions): Derived<R> {
  return resampleRaster(raster, { ...options, grid: projectGrid(raster.grid, options) });
}

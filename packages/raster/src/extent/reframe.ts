import {
  checkNumber,
  type Extent,
  type Features,
  formatGrid,
  type Grid,
  geometryExtent,
  type ProgressOptions,
  SpoorError,
  type Window,
  wholeWindow,
  windowGrid,
  withNotices,
} from "@spoor/core";
import { derive } from "../blocks/derive.js";
import { finish, type Job } from "../blocks/job.js";
import type { Derived, RasterLike, Summarized } from "../blocks/raster-like.js";
import { layerHolding, layerInfo } from "../blocks/result-layers.js";
import { scan } from "../blocks/scan.js";
import { growWindow, intersectWindows, unionWindow, wrapsAround } from "../blocks/windows.js";
import { rowColumnFromCell } from "../grid/cell-numbers.js";
import { extentWindow, overlapWindow, type SnapOptions } from "../grid/extent-window.js";
import { featuresOnGrid } from "../vector/footprint.js";

/** The cells of a window, which holds `outside` where it reaches beyond the grid, or wraps if that is null. */
export function reframe<R extends RasterLike>(
  raster: R,
  frame: Window,
  outside: number | null,
  options: ProgressOptions,
): Derived<R> {
  return derive(
    [raster],
    {
      grid: windowGrid(raster.grid, frame),
      layers: raster.layers.map((layer) => (outside === null ? layerInfo(layer) : layerHolding(layer, [outside]))),
      byLayer: true,
      wrap: outside === null,
      outside: outside ?? undefined,
      needs: (window) => ({ ...window, column: window.column + frame.column, row: window.row + frame.row }),
      kernel: ({ cells, out }) => out[0].set(cells[0]),
    },
    options,
  );
}

function cellsWindow(grid: Grid, cells: ArrayLike<number> = []): Window | undefined {
  const windows = Array.from(cells, (cell) => ({ ...rowColumnFromCell(grid, cell), width: 1, height: 1 }));
  return windows.length > 0 ? unionWindow(windows) : undefined;
}

/** Options of `cropRaster`: one of `extent`, `features`, `window` and `cells`. */
export interface CropRasterOptions extends SnapOptions, ProgressOptions {
  /** In the raster's CRS. On a global grid it may cross the edge, as 170 to 190 does. */
  readonly extent?: Extent;
  /** Crop to their extent, after moving them into the raster's CRS. */
  readonly features?: Features;
  readonly window?: Window;
  /** Crop to the least rectangle that holds the cells of these numbers. */
  readonly cells?: ArrayLike<number>;
}

/**
 * The part of a raster within a rectangle.
 *
 * @example
 * const raster = makeRaster(makeGrid({ xmin: 0, xmax: 3, ymin: 0, ymax: 1 }, { resolution: 1 }), [{ values: [1, 2, 3] }]);
 * cropRaster(raster, { extent: { xmin: 1, xmax: 9, ymin: 0, ymax: 1 } }).layers[0].values; // 2, 3
 */
export function cropRaster<R extends RasterLike>(raster: R, options: CropRasterOptions): Derived<R> {
  const { grid } = raster;
  const placed = options.features && featuresOnGrid(options.features, grid);
  const extent = placed ? geometryExtent(placed.features.map(({ geometry }) => geometry)) : options.extent;
  const wanted = extent ? extentWindow(grid, extent, options) : (options.window ?? cellsWindow(grid, options.cells));
  if (!wanted || [options.extent, options.features, options.window, options.cells].filter(Boolean).length > 1) {
    throw new SpoorError(
      "invalid-option",
      "The crop needs exactly one rectangle.",
      "Give an extent, features, a window or some cells.",
    );
  }
  for (const [name, value] of Object.entries(wanted)) checkNumber(`The window's ${name}`, value, { integer: true });
  const turn = extent && wrapsAround(grid) && wanted.width < grid.width ? wanted.column : 0;
  const frame = overlapWindow(grid, { ...wanted, column: wanted.column - turn });
  const cropped: RasterLike = reframe(raster, { ...frame, column: frame.column + turn }, null, options);
  return withNotices(cropped, placed?.notices ?? []) as Derived<R>;
}

/** Options of `extendRaster`: `extent` or `cells`. */
export interface ExtendRasterOptions extends SnapOptions, ProgressOptions {
  readonly extent?: Extent;
  /** The cells to add on every side, or the columns and the rows. */
  readonly cells?: number | readonly [number, number];
  /** The value of the new cells; missing by default. */
  readonly value?: number;
}

/** A raster grown to take in an extent, or by some cells on every side. */
export function extendRaster<R extends RasterLike>(raster: R, options: ExtendRasterOptions): Derived<R> {
  const { grid } = raster;
  const [x, y = x] = [options.cells ?? (options.extent && 0)]
    .flat()
    .map((count) => checkNumber("cells", count, { min: 0, integer: true }));
  const wanted = options.extent ? extentWindow(grid, options.extent, options) : wholeWindow(grid);
  return reframe(
    raster,
    growWindow(unionWindow([wanted, wholeWindow(grid)]), x, y),
    options.value ?? Number.NaN,
    options,
  );
}

/** Options of `trimRaster`. */
export interface TrimRasterOptions extends ProgressOptions {
  /** The rows and columns to keep around the data. */
  readonly padding?: number;
  /** Values that are trimmed as missing cells are. */
  readonly values?: readonly number[];
}

/** Removes the outer rows and columns that are missing in every layer. */
export function trimRaster<R extends RasterLike>(
  raster: R,
  options: TrimRasterOptions = {},
): Summarized<Derived<R>, R> {
  const padding = checkNumber("padding", options.padding ?? 0, { min: 0, integer: true });
  const { values: blank = [] } = options;
  function* job(): Job<Derived<R>> {
    let box: Window | undefined;
    yield* scan([raster], options, (cells, { column, row, width, height }) => {
      for (const values of cells) {
        const isBlank = (i: number): boolean => Number.isNaN(values[i]) || blank.includes(values[i]);
        for (let j = 0; j < height; j++) {
          let [first, last] = [0, width - 1];
          while (first < width && isBlank(j * width + first)) first++;
          while (last > first && isBlank(j * width + last)) last--;
          const line = { column: column + first, row: row + j, width: last - first + 1, height: 1 };
          if (first < width) box = unionWindow([box ?? line, line]);
        }
      }
    });
    const frame = box && intersectWindows(growWindow(box, padding), wholeWindow(raster.grid));
    if (!frame)
      throw new SpoorError(
        "empty-raster",
        "Every cell is missing, so trimming leaves nothing.",
        "Check the steps that made the raster.",
      );
    return reframe(raster, frame, null, options);
  }
  return finish([raster], job());
}

/** Options of `rotateLongitudes`. */
export interface RotateLongitudesOptions extends ProgressOptions {
  /** Where the result starts, to the nearest cell: −180 by default. */
  readonly west?: number;
}

/** Turns a global lon/lat raster to start at another longitude, such as from 0…360 to −180…180. */
export function rotateLongitudes<R extends RasterLike>(raster: R, options: RotateLongitudesOptions = {}): Derived<R> {
  const { grid } = raster;
  if (!wrapsAround(grid)) {
    throw new SpoorError(
      "not-global",
      `The raster (${formatGrid(grid)}) does not span 360° of longitude.`,
      "Give it a lon/lat CRS if it lacks one. To move a regional map, use shiftRaster.",
    );
  }
  const column = Math.round((checkNumber("west", options.west ?? -180) - grid.xmin) / grid.cellWidth);
  return reframe(raster, { ...wholeWindow(grid), column }, null, options);
}

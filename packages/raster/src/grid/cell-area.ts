import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, computedLayer } from "../blocks/result-layers.js";
import { selectLayers } from "../layers/select-layers.js";
import { groundNotices, rowCellArea } from "./ground.js";

/** Options of `cellArea`. */
export interface CellAreaOptions extends ComputeOptions {
  /** Leave out the cells that the first layer lacks. */
  readonly mask?: boolean;
}

/** The area of each cell in square metres: on the WGS 84 ellipsoid for lon/lat, and on the map's plane otherwise. */
export function cellArea<R extends RasterLike>(raster: R, options: CellAreaOptions = {}): Derived<R> {
  return derive(
    [selectLayers(raster, { layers: [0] })],
    {
      layers: [computedLayer({ name: "area" }, options, "m²")],
      notices: groundNotices(raster.grid),
      kernel({ cells: [cells], out: [out], window: { row, width, height } }) {
        for (let i = 0; i < height; i++) out.fill(rowCellArea(raster.grid, row + i), i * width, (i + 1) * width);
        if (options.mask) for (let i = 0; i < out.length; i++) if (Number.isNaN(cells[i])) out[i] = Number.NaN;
      },
    },
    options,
  );
}

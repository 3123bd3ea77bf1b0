import {
  checkNumber,
  type Figure,
  loadRaster,
  type MapPanel,
  makeFigure,
  type ProgressOptions,
  type Raster,
} from "@spoor/core";
import type { Job } from "../blocks/job.js";
import { finish, wait } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { resampleRaster } from "../extent/resample-raster.js";

/** Options of `previewFigure`. */
export interface PreviewFigureOptions extends ProgressOptions {
  readonly title?: string;
  /** A larger raster is thinned to this many cells along its longer side: 1000 by default. */
  readonly maxSide?: number;
}

const MAX_PANELS = 9;

/** A map of each of a raster's first nine layers. */
export function previewFigure<R extends RasterLike>(
  raster: R,
  options: PreviewFigureOptions = {},
): Summarized<Figure, R> {
  const { grid } = raster;
  const step = Math.max(grid.width, grid.height) / checkNumber("maxSide", options.maxSide ?? 1000, { min: 1 });
  const [width, height] = [Math.ceil(grid.width / step), Math.ceil(grid.height / step)];
  const coarse = {
    ...grid,
    width,
    height,
    cellWidth: (grid.cellWidth * grid.width) / width,
    cellHeight: (grid.cellHeight * grid.height) / height,
  };
  function* job(): Job<Figure> {
    const thinned: RasterLike = step > 1 ? resampleRaster(raster, { grid: coarse, method: "nearest" }) : raster;
    const shown: Raster = thinned.kind === "raster" ? thinned : yield* wait(loadRaster(thinned, options));
    const panels = shown.layers.slice(0, MAX_PANELS).map(
      ({ name }, layer): MapPanel => ({
        type: "map",
        title: shown.layers.length > 1 ? name : undefined,
        layers: [{ type: "raster", raster: shown, layer }],
      }),
    );
    const message = `Only the first ${MAX_PANELS} of ${shown.layers.length} layers are drawn.`;
    const notices = shown.layers.length > MAX_PANELS ? [{ code: "layers-not-drawn", message }] : [];
    return { ...makeFigure(options.title ?? shown.layers[0].name, panels), notices: [...raster.notices, ...notices] };
  }
  return finish([raster], job());
}

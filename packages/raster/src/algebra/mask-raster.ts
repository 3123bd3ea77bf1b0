import type { Features, ProgressOptions, Raster } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { checkPaired, commonLayer, layerHolding } from "../blocks/result-layers.js";
import { checkSome } from "../layers/stack-layers.js";
import { rasterize } from "../vector/rasterize.js";

/** Options of `maskRaster`. */
export interface MaskRasterOptions<M extends RasterLike = RasterLike> extends ProgressOptions {
  /** A raster on the same grid, or features in any CRS, outside which cells are masked. */
  readonly mask: M | Features;
  /** The values of the mask that hide a cell; by default only NaN, for missing. */
  readonly maskValues?: readonly number[];
  /** Hide the other cells instead. */
  readonly inverse?: boolean;
  /** What hidden cells become; missing by default. */
  readonly value?: number;
  /** Give that value to hidden cells that were missing, too. */
  readonly updateMissing?: boolean;
}

/** Hides the cells where a mask is missing, or that lie outside features. */
export function maskRaster<R extends RasterLike, M extends RasterLike = Raster>(
  raster: R,
  options: MaskRasterOptions<M>,
): Derived<R, M> {
  const { maskValues = [Number.NaN], value = Number.NaN, inverse = false } = options;
  const given: RasterLike | Features = options.mask;
  const mask: RasterLike =
    given.kind === "geometry"
      ? rasterize(given, { grid: raster.grid, field: 1, lazy: raster.kind === "raster-source" })
      : given;
  checkPaired(raster, mask);
  return derive(
    [raster, mask],
    {
      layers: raster.layers.map((layer) => layerHolding(layer, [value])),
      byLayer: true,
      kernel({ cells: [cells, marks], out: [out] }) {
        for (let i = 0; i < out.length; i++) {
          const isHidden = maskValues.includes(marks[i]) !== inverse;
          out[i] = isHidden && (options.updateMissing || !Number.isNaN(cells[i])) ? value : cells[i];
        }
      },
    },
    options,
  );
}

/** Fills the missing cells of the first raster from the second, those still missing from the third, and so on. */
export function coverRasters<R extends RasterLike>(rasters: readonly R[], options: ProgressOptions = {}): Derived<R> {
  checkSome(rasters);
  for (const raster of rasters) checkPaired(rasters[0], raster);
  return derive(
    rasters,
    {
      layers: rasters[0].layers.map((_, i) => commonLayer(rasters.map(({ layers }) => layers[i % layers.length]))),
      byLayer: true,
      kernel({ cells: [first, ...rest], out: [out] }) {
        out.set(first);
        for (const cells of rest) for (let i = 0; i < out.length; i++) if (Number.isNaN(out[i])) out[i] = cells[i];
      },
    },
    options,
  );
}

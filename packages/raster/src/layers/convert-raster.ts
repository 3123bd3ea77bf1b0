import { checkChoice, checkNumber, type DataType, type LayerInfo, type ProgressOptions, SpoorError } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { INTEGER_RANGES, layerHolding, layerInfo } from "../blocks/result-layers.js";

/** Options of `convertRaster`. */
export interface ConvertRasterOptions extends ProgressOptions {
  /** Values are rounded for an integer type, and one that does not fit is an error. */
  readonly dataType?: DataType;
  /** What marks a missing cell in an integer result: by default the greatest value if unsigned, and else the least. */
  readonly noData?: number;
  /** Values of the input that stand for missing, such as −9999 in a file that does not say so. */
  readonly missingValues?: readonly number[];
  /** Each value becomes value · scale + offset. */
  readonly scale?: number;
  readonly offset?: number;
}

/** Changes how cells are stored, which values mean missing, or their scale and offset. */
export function convertRaster<R extends RasterLike>(raster: R, options: ConvertRasterOptions): Derived<R> {
  const scale = checkNumber("scale", options.scale ?? 1);
  const offset = checkNumber("offset", options.offset ?? 0);
  const isScaled = scale !== 1 || offset !== 0;
  const layers = raster.layers.map((layer): LayerInfo => {
    if (!options.dataType && !isScaled && options.noData === undefined) return layerHolding(layer);
    const types = [...Object.keys(INTEGER_RANGES), "float32", "float64"] as DataType[];
    const dataType = checkChoice("dataType", options.dataType ?? (isScaled ? "float64" : layer.dataType), types);
    const { noData: _, categories, colors, unit, ...rest } = layerInfo(layer);
    const info = { ...rest, ...(isScaled ? {} : { categories, colors, unit }), dataType };
    const range = INTEGER_RANGES[dataType];
    if (!range) return info;
    const [min, max] = range;
    return { ...info, noData: checkNumber("noData", options.noData ?? (min || max), { min, max, integer: true }) };
  });
  return derive(
    [raster],
    {
      layers,
      byLayer: true,
      kernel({ cells: [cells], out: [out], layer }) {
        for (const given of options.missingValues ?? []) {
          const missing = raster.layers[layer].dataType === "float32" ? Math.fround(given) : given;
          for (let i = 0; i < cells.length; i++) if (cells[i] === missing) cells[i] = Number.NaN;
        }
        for (let i = 0; i < out.length; i++) out[i] = cells[i] * scale + offset;
        const { dataType, noData, name } = layers[layer];
        const range = INTEGER_RANGES[dataType];
        for (let i = 0; range && i < out.length; i++) {
          out[i] = Math.round(out[i]);
          if (!(out[i] < range[0] || out[i] > range[1] || out[i] === noData)) continue;
          throw new SpoorError(
            "out-of-range",
            `Layer "${name}" holds ${out[i]}, and ${dataType} takes ${range[0]} to ${range[1]} with ${noData} for missing.`,
            "Choose a wider dataType or another noData, or clamp the values first.",
          );
        }
      },
    },
    options,
  );
}

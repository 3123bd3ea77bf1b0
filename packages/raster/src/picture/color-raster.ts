import { checkNumber, type ProgressOptions, SpoorError } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import { finish, type Job } from "../blocks/job.js";
import type { Derived, RasterLike, Summarized } from "../blocks/raster-like.js";
import { onlyLayer } from "../blocks/result-layers.js";
import { layerMoments } from "../summary/raster-stats.js";

/** Options of `colorRaster`. Colours are "#rrggbb" or "#rrggbbaa". */
export interface ColorRasterOptions extends ProgressOptions {
  /** A ramp from low to high. By default the layer's colour table, or else black to white. */
  readonly colors?: readonly string[];
  /** The values at the ends of the ramp, beyond which its ends hold: by default the layer's range. */
  readonly range?: readonly [number, number];
  /** Rising borders, one more than the colours, for steps instead of a ramp. Values beyond them count as missing. */
  readonly breaks?: readonly number[];
  /** Transparent white by default. */
  readonly missingColor?: string;
  /** Add a fourth layer of opacity. */
  readonly alpha?: boolean;
}

function parseColor(color: string): number[] {
  if (/^#([\da-f]{6}|[\da-f]{8})$/i.test(color))
    return [1, 3, 5, 7].map((at) => Number.parseInt(`${color}ff`.slice(at, at + 2), 16));
  throw new SpoorError("invalid-option", `"${color}" is not a colour.`, "Write it as #rrggbb or #rrggbbaa.");
}

/** One layer as an image: layers of bytes for red, green and blue. */
export function colorRaster<R extends RasterLike>(
  raster: R,
  options: ColorRasterOptions = {},
): Summarized<Derived<R>, R> {
  const { breaks } = options;
  const own = onlyLayer(raster, "The raster").colors;
  const table =
    own && !options.colors
      ? new Map(Object.entries(own).map(([value, color]) => [Number(value), parseColor(color)]))
      : null;
  const ramp = (options.colors ?? ["#000000", "#ffffff"]).map(parseColor);
  checkNumber("The number of colors", ramp.length, { min: 1 });
  if (breaks && (breaks.length !== ramp.length + 1 || breaks.some((value, k) => value <= breaks[k - 1]))) {
    throw new SpoorError(
      "invalid-option",
      `There are ${breaks.length} breaks for ${ramp.length} colours.`,
      "Give rising breaks, one more than the colours.",
    );
  }
  const missing = parseColor(options.missingColor ?? "#ffffff00");
  function* job(): Job<Derived<R>> {
    const [low, high] =
      options.range ??
      (table || breaks ? [0, 1] : (yield* layerMoments(raster, options)).flatMap(({ min, max }) => [min, max]));
    const shade = (value: number, channel: number): number => {
      if (Number.isNaN(value)) return missing[channel];
      if (table) return (table.get(value) ?? missing)[channel];
      if (breaks)
        return (ramp[value === breaks[0] ? 0 : breaks.findIndex((border) => value <= border) - 1] ?? missing)[channel];
      const at = Math.max(0, Math.min(1, (value - low) / (high - low) || 0)) * (ramp.length - 1);
      const from = ramp[Math.floor(at)][channel];
      return Math.round(from + (at % 1) * (ramp[Math.ceil(at)][channel] - from));
    };
    return derive(
      [raster],
      {
        layers: ["red", "green", "blue", "alpha"]
          .slice(0, options.alpha ? 4 : 3)
          .map((name) => ({ name, dataType: "uint8" })),
        kernel({ cells: [cells], out }) {
          for (const [channel, values] of out.entries())
            for (let i = 0; i < values.length; i++) values[i] = shade(cells[i], channel);
        },
      },
      options,
    );
  }
  return finish([raster], job());
}

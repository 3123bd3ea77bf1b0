import { checkChoice, checkNumber, formatTime, type LayerInfo, SpoorError } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, commonLayer } from "../blocks/result-layers.js";
import {
  classArithmeticNotices,
  createSummarizer,
  type StatisticOptions,
  type Summarizer,
  statisticFor,
  statisticLayer,
} from "../summary/statistic.js";

/** Summarizes each cell across arrays. `total` is how many values a complete cell has. */
export function summarizeCells(
  cells: readonly Float64Array[],
  summarize: Summarizer,
  out: Float64Array,
  total: number = cells.length,
): void {
  const values = new Float64Array(cells.length);
  for (let i = 0; i < out.length; i++) {
    let count = 0;
    for (let k = 0; k < cells.length; k++) if (!Number.isNaN(cells[k][i])) values[count++] = cells[k][i];
    out[i] = summarize(values, count, total);
  }
}

interface Group {
  readonly name: string;
  readonly time?: number;
  readonly members: readonly number[];
  readonly total?: number;
}

function summarizeGroups<R extends RasterLike>(
  raster: R,
  groups: readonly Group[],
  options: StatisticOptions & ComputeOptions,
): Derived<R> {
  const stat = statisticFor(raster.layers[0], options);
  const summarize = createSummarizer(stat, options);
  return derive(
    [raster],
    {
      layers: groups.map(({ name, time, members }) =>
        statisticLayer({ ...commonLayer(members.map((k) => raster.layers[k])), name, time }, stat, options),
      ),
      notices: classArithmeticNotices(raster.layers, stat),
      kernel({ cells, out }) {
        for (const [g, { members, total }] of groups.entries())
          summarizeCells(
            members.map((k) => cells[k]),
            summarize,
            out[g],
            total,
          );
      },
    },
    options,
  );
}

/** Options of `summarizeLayers`. */
export interface SummarizeLayersOptions extends StatisticOptions, ComputeOptions {
  /** Groups of layers: a label for each layer, a function that gives it, or a period of the layers' times in UTC. */
  readonly by?:
    | readonly (string | number)[]
    | ((layer: LayerInfo) => string | number)
    | "year"
    | "month"
    | "day"
    | "monthOfYear";
}

// The characters of an ISO 8601 time that name a period.
const PERIODS = { year: [0, 4], month: [0, 7], day: [0, 10], monthOfYear: [5, 7] };

function groupLabels({ layers }: RasterLike, by: NonNullable<SummarizeLayersOptions["by"]>): string[] {
  if (typeof by === "function") return layers.map((layer) => String(by(layer)));
  if (typeof by === "object") {
    if (by.length === layers.length) return by.map(String);
    throw new SpoorError(
      "layer-mismatch",
      `by has ${by.length} labels for ${layers.length} layers.`,
      "Give one for each layer.",
    );
  }
  const period = PERIODS[checkChoice("by", by, ["year", "month", "day", "monthOfYear"])];
  return layers.map(({ name, time }) => {
    if (time !== undefined) return formatTime(time).slice(...period);
    throw new SpoorError(
      "no-time",
      `Layer "${name}" has no time to group by.`,
      "Put a date in each file's name, or set times with updateLayers.",
    );
  });
}

/**
 * A statistic of each cell across layers, or across each group of them: by default the mean, and the mode of classes.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 1, ymin: 0, ymax: 1 }, { resolution: 1 });
 * summarizeLayers(makeRaster(grid, [{ values: [2] }, { values: [5] }]), { stat: "max" }).layers[0].values[0]; // 5
 */
export function summarizeLayers<R extends RasterLike>(raster: R, options: SummarizeLayersOptions = {}): Derived<R> {
  const { by } = options;
  const stat = statisticFor(raster.layers[0], options);
  const labels = groupLabels(raster, by ?? (() => (typeof stat === "string" ? stat : "value")));
  const isDated = by === "year" || by === "month" || by === "day";
  const groups = [...new Set(labels)].map((name) => ({
    name,
    time: isDated ? Date.parse(name) : undefined,
    members: [...labels.keys()].filter((k) => labels[k] === name),
  }));
  return summarizeGroups(raster, groups, options);
}

/** Options of `rollLayers`. */
export interface RollLayersOptions extends StatisticOptions, ComputeOptions {
  /** The layers in the window. Without it, the window is all layers so far, which gives cumulative sums and extremes. */
  readonly size?: number;
  /** Whether the window lies "around" each layer (the default), runs up "to" it, or starts "from" it. */
  readonly align?: "around" | "to" | "from";
  /** Let the last layer be followed by the first, as with months. */
  readonly circular?: boolean;
}

/** A statistic in a moving window of layers. Places beyond the first and last layer count as missing. */
export function rollLayers<R extends RasterLike>(raster: R, options: RollLayersOptions = {}): Derived<R> {
  const count = raster.layers.length;
  const size =
    options.size === undefined ? null : checkNumber("size", options.size, { min: 1, max: count, integer: true });
  const align = checkChoice("align", options.align ?? "around", ["around", "to", "from"]);
  const groups = raster.layers.map(({ name, time }, k): Group => {
    const total = size ?? k + 1;
    const first = size === null || align === "to" ? k - total + 1 : align === "from" ? k : k - (total >> 1);
    const places = Array.from({ length: total }, (_, i) =>
      options.circular ? (first + i + count) % count : first + i,
    );
    return { name, time, total, members: places.filter((place) => place >= 0 && place < count) };
  });
  return summarizeGroups(raster, groups, options);
}

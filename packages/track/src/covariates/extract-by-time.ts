import {
  type Column,
  checkChoice,
  checkpoint,
  type Duration,
  getNumbers,
  type Instant,
  type Notice,
  parseTime,
  type Raster,
  type RasterSource,
  SpoorError,
  type Steps,
  sampleSource,
  type Track,
  toSource,
} from "@spoor/core";
import { placesOf } from "../steps/places.js";
import { milliseconds } from "../time/milliseconds.js";
import { countNotice } from "../tracks/count-notice.js";
import { checkOverlap, covariateColumn, withCovariates } from "./covariate-columns.js";
import type { ExtractCovariatesOptions } from "./extract-covariates.js";

/** Options of `extractByTime`. */
export interface ExtractByTimeOptions extends ExtractCovariatesOptions {
  /** The greatest time between a fix and its layer. */
  readonly maxGap: Duration;
  /** The layer "nearest" in time (the default), the last one "before" the fix, or the first one "after" it. */
  readonly when?: "nearest" | "before" | "after";
  /** The new column; "covariate" by default. */
  readonly name?: string;
  /** The time of each layer, if the layers do not carry their own. */
  readonly times?: readonly Instant[];
}

interface Slice {
  readonly time: number;
  /** A source of this layer alone. */
  readonly source: RasterSource;
}

function slicesOf(maps: readonly (Raster | RasterSource)[], times: readonly Instant[] | undefined): Slice[] {
  const layers = maps.map(toSource).flatMap((map) => map.layers.map((layer, index) => ({ map, layer, index })));
  if (layers.length === 0 || (times && times.length !== layers.length)) {
    const cause = `There are ${times?.length ?? 0} times for ${layers.length} layers.`;
    throw new SpoorError("invalid-option", cause, "Give at least one layer, and one time for each.");
  }
  const slices = layers.map(({ map, layer, index }, i): Slice => {
    const time = times ? parseTime(times[i], "A value of times") : layer.time;
    if (time === undefined)
      throw new SpoorError("no-time", `The layer "${layer.name}" has no time.`, "Give the layers' times (--times).");
    const { grid, blockSize, notices } = map;
    const read: RasterSource["read"] = (window, options) => map.read(window, { ...options, layers: [index] });
    return { time, source: { kind: "raster-source", grid, blockSize, notices, layers: [layer], read } };
  });
  slices.sort((a, b) => a.time - b.time);
  if (slices.every(({ time }, i) => i === 0 || time > slices[i - 1].time)) return slices;
  throw new SpoorError("invalid-time", "Two layers have the same time.", "Give one series, with one layer per time.");
}

/** The index of the slice for a time, or −1. A layer at that very time is both before and after; a tie goes to the earlier. */
function chooseSlice(slices: readonly Slice[], time: number, when: string, maxGap: number): number {
  let next = 0;
  for (let end = slices.length; next < end; ) {
    const middle = (next + end) >> 1;
    if (slices[middle].time < time) next = middle + 1;
    else end = middle;
  }
  if (slices[next]?.time === time) return next;
  const since = when === "after" || next === 0 ? Infinity : time - slices[next - 1].time;
  const until = when === "before" || next === slices.length ? Infinity : slices[next].time - time;
  if (!(Math.min(since, until) <= maxGap)) return -1;
  return since <= until ? next - 1 : next;
}

/** Adds a covariate from a time series of maps: each fix, or end of a step, takes the layer that is closest in time. */
export async function extractByTime<T extends Track | Steps>(
  data: T,
  series: Raster | RasterSource | readonly (Raster | RasterSource)[],
  options: ExtractByTimeOptions,
): Promise<T> {
  const when = checkChoice("when", options.when ?? "nearest", ["nearest", "before", "after"]);
  const maxGap = milliseconds(options.maxGap, "maxGap", true);
  const maps = [series].flat();
  const slices = slicesOf(maps, options.times);
  const places = placesOf(data, options.where);
  if (!data.columns.has(places[0].time))
    throw new SpoorError(
      "no-time",
      "A series of maps needs times, and there are none.",
      "Name the time column (--time).",
    );
  const notices: Notice[] = maps.flatMap((map) => [...map.notices, ...checkOverlap(data, map, places)]);
  const columns: [string, Column][] = [];
  for (const [p, place] of places.entries()) {
    const t = getNumbers(data, place.time);
    const members = slices.map((): number[] => []);
    let [unmatched, empty] = [0, 0];
    for (let row = 0; row < t.length; row++) {
      if (Number.isNaN(place.x[row])) continue;
      const slice = chooseSlice(slices, t[row], when, maxGap);
      if (slice < 0) unmatched++;
      else members[slice].push(row);
    }
    const values = new Float64Array(data.rowCount).fill(Number.NaN);
    for (const [index, rows] of members.entries()) {
      checkpoint(options, p * slices.length + index, places.length * slices.length);
      const [x, y] = [place.x, place.y].map((all) => Float64Array.from(rows, (row) => all[row]));
      const sampling = { method: options.method, crs: data.crs, signal: options.signal };
      const [sampled] = await sampleSource(slices[index].source, { x, y }, sampling);
      for (const [i, row] of rows.entries()) values[row] = sampled[i];
      empty += sampled.filter(Number.isNaN).length;
    }
    const name = (options.name ?? "covariate") + place.suffix;
    columns.push([name, covariateColumn(slices[0].source.layers[0], values)]);
    notices.push(
      ...countNotice("no-layer-in-time", `Points with no layer of "${name}" near enough in time`, unmatched),
      ...countNotice("missing-covariate", `Points with no value of "${name}" (off the map or in an empty cell)`, empty),
    );
  }
  return withCovariates(data, columns, notices);
}

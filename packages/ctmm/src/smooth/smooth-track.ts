import {
  bindRows,
  type Duration,
  type Instant,
  makeTrack,
  mergeNotices,
  type Notice,
  numberColumn,
  parseDuration,
  parseTime,
  SpoorError,
  splitAnimals,
  type Track,
  transformPoints,
} from "@spoor/core";
import { makeSeries, type Series } from "../fit/series.js";
import { type CtmmFit, type CtmmModels, ctmmFitOf } from "../model/ctmm-models.js";
import { principalAxes } from "../model/principal-axes.js";
import { makeTimeline, smoothAxis } from "./smooth-axis.js";

/** Options of `smoothTrack`. With neither, the times are those of the fixes. */
export interface SmoothTrackOptions {
  /** The times to predict, for every animal. */
  readonly times?: ArrayLike<Instant>;
  /** Predict at this interval, from each animal's first fix to its last. */
  readonly rate?: Duration;
}

const NAMES = ["x", "y", "vx", "vy", "varX", "covXY", "varY"] as const;
type Smoothed = Record<(typeof NAMES)[number], Float64Array>;
const MAX_TIMES = 20_000_000;

function smoothSeries(series: Series, fit: CtmmFit, times: Float64Array): Smoothed {
  const out = Object.fromEntries(NAMES.map((name) => [name, new Float64Array(times.length)])) as Smoothed;
  // A process with no home range has no prior before its first fix. It is the same backwards, so mirror those times.
  const early = fit.tauPosition === null ? times.filter((time) => time < series.t[0]).length : 0;
  if (early > 0) {
    const mirror = (values: Float64Array): Float64Array => values.map((time) => -time).reverse();
    const [x, y, errorShare] = [series.x, series.y, series.errorShare].map((values) => values.slice().reverse());
    const before = smoothSeries(
      { ...series, t: mirror(series.t), x, y, errorShare },
      fit,
      mirror(times.subarray(0, early)),
    );
    const after = smoothSeries(series, fit, times.subarray(early));
    for (const name of NAMES) {
      out[name].set(name === "vx" || name === "vy" ? mirror(before[name]) : before[name].reverse());
      out[name].set(after[name], early);
    }
    return out;
  }
  const timeline = makeTimeline(fit, series.t, times);
  const [dx, dy] = [series.centre[0] - fit.mean[0], series.centre[1] - fit.mean[1]];
  out.x.fill(fit.mean[0]);
  out.y.fill(fit.mean[1]);
  for (const { cos, sin, variance } of principalAxes(fit.sigma)) {
    const values = series.x.map((x, i) => cos * (x + dx) + sin * (series.y[i] + dy));
    const noise = series.errorShare.map((share) => (share * fit.error ** 2) / variance);
    const axis = smoothAxis(fit, timeline, values, noise);
    for (let j = 0; j < times.length; j++) {
      out.x[j] += cos * axis.position[j];
      out.y[j] += sin * axis.position[j];
      out.vx[j] += cos * axis.velocity[j];
      out.vy[j] += sin * axis.velocity[j];
      out.varX[j] += cos * cos * variance * axis.variance[j];
      out.covXY[j] += cos * sin * variance * axis.variance[j];
      out.varY[j] += sin * sin * variance * axis.variance[j];
    }
  }
  if (fit.tauVelocity === 0) for (const values of [out.vx, out.vy]) values.fill(Number.NaN);
  return out;
}

function timesFor(series: Series, { times, rate }: SmoothTrackOptions): Float64Array {
  if (times && rate) throw new SpoorError("invalid-option", "Both times and rate were given.", "Give one of them.");
  if (times instanceof Float64Array && times.every(Number.isFinite)) return times.slice().sort();
  if (times) return Float64Array.from(times, (time) => parseTime(time)).sort();
  if (!rate) return series.t;
  const seconds = parseDuration(rate, "rate");
  const length = Math.floor(series.span / seconds) + 1;
  if (!(length >= 1 && length <= MAX_TIMES)) {
    throw new SpoorError(
      "too-large",
      `That rate gives ${length} times, and the limit is ${MAX_TIMES}.`,
      "Use a longer one.",
    );
  }
  return Float64Array.from({ length }, (_, k) => series.t[0] + k * seconds * 1000);
}

/**
 * The most likely position at any time, given all fixes and a fitted model (Fleming et al. 2016). The result is a track
 * in the same CRS, with the covariance of position (`varX`, `covXY`, `varY`, in m²) and, if the model has one, the
 * velocity (`vx`, `vy`, in m/s), both along the axes of the fit's plane. The model's parameters are taken as known.
 *
 * @example
 * smoothTrack(track, fitCtmm(track), { rate: "30m" });
 */
export function smoothTrack(track: Track, models: CtmmModels, options: SmoothTrackOptions = {}): Track {
  const notices: Notice[] = [...track.notices];
  const parts = [...splitAnimals(track)].flatMap(([id, animal]) => {
    const failure = models.failures.find((entry) => entry.id === id);
    if (failure && models.fits.length > 0) {
      notices.push({ code: "animal-skipped", message: `${id}: ${failure.reason}`, animal: id });
      return [];
    }
    const fit = ctmmFitOf(models, id);
    const series = makeSeries(animal, id, fit.dop, fit.crs);
    notices.push(...series.notices);
    if (series.t.length === 0) return [];
    const t = timesFor(series, options);
    const { x, y, ...rest } = smoothSeries(series, fit, t);
    const position = fit.crs && track.crs ? transformPoints({ x, y }, fit.crs, track.crs) : { x, y };
    const more = Object.entries(rest).map(([name, values]) => [
      name,
      numberColumn(values, name.length > 2 ? "m²" : "m/s"),
    ]);
    const ids = { type: "category", codes: new Int32Array(t.length), levels: [id] } as const;
    return makeTrack({ id: ids, t, ...position, ...Object.fromEntries(more) }, { crs: track.crs });
  });
  if (parts.length === 0)
    throw new SpoorError("no-fit", "No animal has both fixes and a fit.", "Fit the model to this track.");
  return { ...bindRows(parts), notices: mergeNotices(notices) };
}

import {
  bindRows,
  checkpoint,
  createRandom,
  type Points,
  type Position,
  type Random,
  SpoorError,
  type Track,
} from "@spoor/core";
import { type CtmmFit, type CtmmModels, ctmmFitOf, ctmmTransition } from "@spoor/ctmm";
import {
  checkPosition,
  movePoints,
  movePosition,
  pathTrack,
  type ReplicateOptions,
  replicateList,
  type ScheduleOptions,
  schedule,
} from "./paths.js";

/** Options of `simulateCtmm`. The schedule is by default the fit's own first time, median interval and number of fixes. */
export interface SimulateCtmmOptions extends ReplicateOptions, ScheduleOptions {
  /** In the model's CRS. By default it is drawn from the range. */
  readonly start?: Position;
  /** Only this animal's fit. */
  readonly animal?: string;
  /** Add the fit's location error, at a DOP of 1. */
  readonly withError?: boolean;
}

/** Two independent axes with sigma = 1, which the Cholesky factor of sigma then mixes. */
function drawProcess(fit: CtmmFit, t: Float64Array, start: Position | undefined, random: Random): Points {
  const a = Math.sqrt(fit.sigma[0]);
  const b = fit.sigma[1] / a;
  const c = Math.sqrt(fit.sigma[2] - b * b);
  const given = start && [
    (start[0] - fit.mean[0]) / a,
    (start[1] - fit.mean[1] - (b * (start[0] - fit.mean[0])) / a) / c,
  ];
  const [u, v] = [0, 1].map((axis) => {
    const values = new Float64Array(t.length);
    values[0] = given?.[axis] ?? (fit.tauPosition === null ? 0 : random.normal());
    let velocity = fit.tauVelocity > 0 ? random.normal() / Math.sqrt((fit.tauPosition ?? 1) * fit.tauVelocity) : 0;
    let step = ctmmTransition(fit, (t[1] - t[0]) / 1000);
    for (let i = 1; i < t.length; i++) {
      if (i > 1 && t[i] - t[i - 1] !== t[i - 1] - t[i - 2]) step = ctmmTransition(fit, (t[i] - t[i - 1]) / 1000);
      const kick = Math.sqrt(step[4]) * random.normal();
      const share = step[5] / step[4];
      values[i] = step[0] * values[i - 1] + step[1] * velocity + kick;
      velocity =
        step[2] * values[i - 1] +
        step[3] * velocity +
        share * kick +
        Math.sqrt(Math.max(0, step[6] - share * step[5])) * random.normal();
    }
    return values;
  });
  return { x: u.map((value) => fit.mean[0] + a * value), y: u.map((value, i) => fit.mean[1] + b * value + c * v[i]) };
}

/** Draws tracks from fitted continuous-time models, exactly at any interval. They are not tied to the observed fixes. */
export function simulateCtmm(models: CtmmModels, options: SimulateCtmmOptions = {}): Track {
  const fits = options.animal === undefined ? models.fits : [ctmmFitOf(models, options.animal)];
  if (fits.length === 0)
    throw new SpoorError("no-fit", "The model has no fit.", models.failures[0]?.reason ?? "Fit it again.");
  const paths = fits.flatMap((fit, done) => {
    checkpoint(options, done, fits.length);
    const { steps = fit.fixes - 1, rate = { seconds: fit.interval }, startTime = fit.period[0], times } = options;
    const t = schedule({ steps, rate, startTime, times });
    const start = options.start && movePosition(checkPosition("start", options.start), models.crs, fit.crs);
    return replicateList(options, t.length * fits.length).map(({ index, suffix }) => {
      const random = createRandom(options.seed ?? 1, "ctmm", fit.id, index);
      const points = drawProcess(fit, t, start, random);
      for (const values of options.withError ? [points.x, points.y] : []) {
        for (let i = 0; i < values.length; i++) values[i] += fit.error * Math.SQRT1_2 * random.normal();
      }
      return pathTrack(fit.id + suffix, t, movePoints(points, fit.crs, models.crs), models.crs);
    });
  });
  return bindRows(paths);
}

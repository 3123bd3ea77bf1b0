import {
  filterRows,
  getNumbers,
  requireTimes,
  SpoorError,
  type Track,
  transformPoints,
  withColumns,
} from "@spoor/core";
import { asCtmmModels, type CtmmFit, type CtmmModels, ctmmFitOf, type FitCtmmOptions, fitCtmm } from "@spoor/ctmm";
import type { Sample } from "../ranges/estimate-ranges.js";

/** The movement model of an estimator: how to fit it, or the models that were fitted before. */
export interface MovementModelOptions extends FitCtmmOptions {
  /** From `fitCtmm`. Without them each range gets its own fit. */
  readonly fitted?: CtmmModels;
}

/** A range's movement model, and its sample moved into the model's plane, with one fix for each time. */
export function withModel(
  sample: Sample,
  options: MovementModelOptions,
): { models: CtmmModels; fit: CtmmFit; sample: Sample } {
  const t = requireTimes(sample.track, "A movement model");
  const models = options.fitted
    ? asCtmmModels(options.fitted)
    : fitCtmm(sample.track, { ...options, onProgress: undefined });
  if (sample.track.rowCount === 0) throw new SpoorError("too-few-fixes", "Too few fixes (0).", "");
  const fit = ctmmFitOf(models, sample.id);
  for (const { code, message, animal } of models.notices) {
    if (animal === sample.id && code !== "not-range-resident") sample.notify(code, message.slice(animal.length + 2));
  }
  const distinct = filterRows(sample.track, (row) => row === 0 || t[row] > t[row - 1]);
  if (!fit.crs !== !distinct.crs) {
    throw new SpoorError(
      "no-crs",
      "Only one of the track and the fitted model has a CRS.",
      "Read the track as it was read for the fit.",
    );
  }
  const points = { x: getNumbers(distinct, "x"), y: getNumbers(distinct, "y") };
  const { x, y } = fit.crs && distinct.crs ? transformPoints(points, distinct.crs, fit.crs) : points;
  const track: Track = { ...withColumns(distinct, { x, y }), crs: fit.crs };
  return { models, fit, sample: { ...sample, track, frame: { x, y, crs: fit.crs, notices: [] } } };
}

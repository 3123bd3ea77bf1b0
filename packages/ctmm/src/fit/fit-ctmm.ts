import {
  checkChoice,
  checkNumber,
  checkpoint,
  dropMissingFixes,
  getNumbers,
  isSpoorError,
  mergeNotices,
  type Notice,
  type ProgressOptions,
  requireTimes,
  splitAnimals,
  type Track,
} from "@spoor/core";
import type { CtmmFit, CtmmModelName, CtmmModels } from "../model/ctmm-models.js";
import { rangeResidency } from "../model/range-residency.js";
import { type FitSettings, fitAnimal } from "./fit-animal.js";
import { makeSeries } from "./series.js";

/** Options of `fitCtmm`. */
export interface FitCtmmOptions extends ProgressOptions {
  /** "auto" (the default) compares IID, OU, OUF with equal time scales and OUF by AICc. */
  readonly model?: CtmmModelName | "auto";
  /** "phreml" by default, which corrects most of the downward bias that ML has in short tracks. */
  readonly estimator?: "ml" | "phreml";
  /** Whether the spread is the same in all directions. By default "auto" compares both, and a named model is not. */
  readonly isotropic?: boolean;
  /** The root-mean-square horizontal error in metres at a DOP of 1 (the UERE), or "fit". With `dop`, "fit" by default. */
  readonly error?: number | "fit";
  /** A column of dilutions of precision, by which the error is multiplied. */
  readonly dop?: string;
}

function settingsOf(options: FitCtmmOptions): FitSettings {
  const model = checkChoice("model", options.model ?? "auto", ["auto", "iid", "bm", "iou", "ou", "ouf-equal", "ouf"]);
  const error = options.error ?? (options.dop === undefined ? 0 : "fit");
  return {
    models: model === "auto" ? ["iid", "ou", "ouf-equal", "ouf"] : [model],
    shapes: options.isotropic === undefined && model === "auto" ? [false, true] : [options.isotropic ?? false],
    error: error === "fit" ? error : checkNumber("error", error, { min: 0 }),
    dop: options.dop ?? null,
    estimator: checkChoice("estimator", options.estimator ?? "phreml", ["ml", "phreml"]),
  };
}

/**
 * Fits a continuous-time movement model to each animal, over all its bursts. Starting values are found automatically.
 * An animal that cannot be fitted is listed in `failures` with the reason.
 *
 * @example
 * const models = fitCtmm(track, { model: "auto" });
 * ctmmTable(models); // id, model, logLik, aicc, tauPosition, tauVelocity, ...
 */
export function fitCtmm(track: Track, options: FitCtmmOptions = {}): CtmmModels {
  const settings = settingsOf(options);
  requireTimes(track, "A continuous-time model");
  if (settings.dop !== null) getNumbers(track, settings.dop);
  const animals = [...splitAnimals(track)];
  const fits: CtmmFit[] = [];
  const failures: { id: string; reason: string }[] = [];
  const notices: Notice[] = [...dropMissingFixes(track).notices];
  for (const [done, [id, animal]] of animals.entries()) {
    checkpoint(options, done, animals.length);
    try {
      const series = makeSeries({ ...dropMissingFixes(animal), notices: [] }, id, settings.dop);
      notices.push(...series.notices);
      const { fit, remarks } = fitAnimal(series, id, settings);
      fits.push(fit);
      notices.push(...remarks.map((remark) => ({ code: "ctmm-fit", message: `${id}: ${remark}`, animal: id })));
      const { doubt } = rangeResidency(fit);
      if (doubt && fit.tauPosition !== null)
        notices.push({ code: "not-range-resident", message: `${id}: ${doubt}`, animal: id });
    } catch (error) {
      if (!isSpoorError(error)) throw error;
      failures.push({ id, reason: error.message });
      notices.push({ code: "animal-skipped", message: `${id}: ${error.message}`, animal: id });
    }
  }
  checkpoint(options, 1, 1);
  return {
    kind: "model",
    format: "spoor-ctmm",
    formatVersion: 1,
    crs: track.crs,
    fits,
    failures,
    notices: mergeNotices(notices),
  };
}

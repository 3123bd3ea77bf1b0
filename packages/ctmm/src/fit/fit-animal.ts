import { SpoorError } from "@spoor/core";
import type { CtmmFit, CtmmModelName } from "../model/ctmm-models.js";
import { type Candidate, TIME_SCALE_COUNT } from "./coordinates.js";
import { estimate } from "./estimate.js";
import { createLikelihood, type Likelihood, type Process } from "./likelihood.js";
import { LEAST_ERROR, maximumLikelihood } from "./maximum-likelihood.js";
import type { Series } from "./series.js";

export interface FitSettings {
  readonly models: readonly CtmmModelName[];
  readonly shapes: readonly boolean[];
  readonly error: number | "fit";
  readonly dop: string | null;
  readonly estimator: "ml" | "phreml";
}

/** The model that each one becomes when its shortest time scale is 0. */
const SIMPLER: Partial<Record<CtmmModelName, CtmmModelName>> = { ouf: "ou", ou: "iid", "ouf-equal": "iid", iou: "bm" };

interface Optimum {
  /** The candidate itself, or the simpler one on whose boundary its optimum lies. */
  readonly reduced: Candidate;
  readonly process: Process;
  readonly logLik: number;
}

function createSearch(likelihood: Likelihood): (candidate: Candidate) => Optimum {
  const found = new Map<string, Optimum>();
  const search = (candidate: Candidate): Optimum => {
    const key = `${candidate.model} ${candidate.isotropic} ${candidate.error}`;
    const known = found.get(key);
    if (known) return known;
    const name = SIMPLER[candidate.model];
    const simpler = name && search({ ...candidate, model: name });
    const hints = simpler && name === "ou" ? [simpler, search({ ...candidate, model: "ouf-equal" })] : [];
    const process = maximumLikelihood(
      likelihood,
      candidate,
      hints.map((hint) => hint.process),
    );
    let optimum: Optimum = { reduced: candidate, process, logLik: likelihood.at(process).ml };
    const exact = candidate.error === "fit" ? search({ ...candidate, error: 0 }) : undefined;
    if (exact && process.error < 2 * LEAST_ERROR) optimum = exact;
    for (const boundary of [exact, simpler])
      if (boundary && !(optimum.logLik > boundary.logLik + 1e-4)) optimum = boundary;
    found.set(key, optimum);
    return optimum;
  };
  return search;
}

/** The penalty that AICc adds to −2·logLik, or NaN if the fixes are too few for the model. */
function penalty({ model, isotropic, error }: Candidate, fixes: number, estimator: string): number {
  const hasRange = model !== "bm" && model !== "iou";
  const nu = TIME_SCALE_COUNT[model] + (isotropic ? 1 : 3) + (error === "fit" ? 1 : 0);
  const k = hasRange ? nu + 2 : nu;
  const n = 2 * (hasRange ? fixes : fixes - 1);
  return n > k + nu ? (2 * k * (hasRange && estimator === "phreml" ? n - 2 : n)) / (n - k - nu) : Number.NaN;
}

function checkSpread(series: Series, likelihood: Likelihood): void {
  if (series.t.length < 4) {
    throw new SpoorError(
      "too-few-fixes",
      `Too few fixes (${series.t.length}) for a movement model.`,
      "It needs at least 4.",
    );
  }
  const [xx, xy, yy] = likelihood.bestSigma({ tauPosition: 0, tauVelocity: 0 }, false, false);
  if (xx + yy < 1e-12) throw new SpoorError("no-movement", "The animal never moves.", "Check for a dropped collar.");
  if (xx * yy - xy * xy < 1e-12 * (xx + yy) ** 2) {
    throw new SpoorError(
      "no-movement",
      "The fixes lie on one line.",
      "A movement model needs spread in two directions.",
    );
  }
}

/** Fits each candidate to one animal, and returns the one of least AICc. */
export function fitAnimal(series: Series, id: string, settings: FitSettings): { fit: CtmmFit; remarks: string[] } {
  const likelihood = createLikelihood(series);
  checkSpread(series, likelihood);
  const { error, estimator, dop } = settings;
  const fixes = series.t.length;
  const search = createSearch(likelihood);
  const fitted = settings.models
    .flatMap((model) => settings.shapes.map((isotropic) => ({ model, isotropic, error })))
    .filter((candidate) => penalty(candidate, fixes, estimator) > 0)
    .map((candidate) => {
      const { reduced, process } = search(candidate);
      const result = estimate(likelihood, reduced, process, estimator);
      const { ml: logLik, mean } = likelihood.at(result.process);
      return { candidate, reduced, result, mean, logLik, aicc: penalty(candidate, fixes, estimator) - 2 * logLik };
    })
    .filter(({ aicc }) => Number.isFinite(aicc))
    .sort((a, b) => a.aicc - b.aicc);
  if (fitted.length === 0) {
    throw new SpoorError("too-few-fixes", `Too few fixes (${fixes}) for this model.`, "Choose a simpler one.");
  }
  const { candidate, reduced, result, mean, logLik, aicc } = fitted[0];
  const remarks = [...result.remarks];
  if (reduced.model !== candidate.model) {
    remarks.push(`The best ${candidate.model} model has a time scale of 0, which makes it ${reduced.model}.`);
  }
  if (reduced.error !== error)
    remarks.push("The fitted location error is 0: these fixes cannot tell it from movement.");
  const fit: CtmmFit = {
    id,
    model: candidate.model,
    isotropic: candidate.isotropic,
    estimator,
    crs: series.crs,
    mean: [series.centre[0] + mean[0], series.centre[1] + mean[1]],
    ...result.process,
    dop,
    fixes,
    period: [series.t[0], series.t[fixes - 1]],
    interval: series.median,
    logLik,
    aicc,
    dofArea: result.dofArea,
    logSe: result.logSe,
    candidates: fitted.map((f) => ({
      model: f.candidate.model,
      isotropic: f.candidate.isotropic,
      logLik: f.logLik,
      aicc: f.aicc,
    })),
  };
  return { fit, remarks };
}

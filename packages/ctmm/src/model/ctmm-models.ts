import { type Crs, type ModelDocument, SpoorError } from "@spoor/core";

/** "ouf-equal" is OUF with one time scale for position and velocity. BM and IOU have no home range. */
export type CtmmModelName = "iid" | "bm" | "iou" | "ou" | "ouf-equal" | "ouf";

/** A symmetric 2 × 2 matrix. */
export type Covariance = readonly [xx: number, xy: number, yy: number];

/** The time scales of a movement process, in seconds. */
export interface TimeScales {
  /** 0 for independent fixes, and null for a process with no home range. */
  readonly tauPosition: number | null;
  /** 0 for a process whose velocity does not persist. */
  readonly tauVelocity: number;
}

/** One animal's fitted model, in metres and seconds. */
export interface CtmmFit extends TimeScales {
  readonly id: string;
  readonly model: CtmmModelName;
  readonly isotropic: boolean;
  readonly estimator: "ml" | "phreml";
  /** The plane, in metres, that `mean` and `sigma` refer to. */
  readonly crs: Crs | null;
  /** The centre of the range. For BM and IOU, the first fix. */
  readonly mean: readonly [x: number, y: number];
  /** The covariance of position in m². For BM and IOU, the diffusion in m²/s: an axis gains 2·sigma·dt in the long run. */
  readonly sigma: Covariance;
  /** The root-mean-square horizontal location error at a DOP of 1 (the UERE); 0 for none. */
  readonly error: number;
  /** The column of DOP values, if one was used. */
  readonly dop: string | null;
  readonly fixes: number;
  /** The first and last time, in UTC milliseconds. */
  readonly period: readonly [start: number, end: number];
  /** The median time between fixes. */
  readonly interval: number;
  readonly logLik: number;
  readonly aicc: number;
  /** The effective sample size: the square of the area (or diffusion) over its variance. Null if it is unknown. */
  readonly dofArea: number | null;
  /** Standard errors of logarithms. Null for what was not estimated. */
  readonly logSe: Readonly<Record<"tauPosition" | "tauVelocity" | "speed" | "error", number | null>>;
  /** Every model that was compared, the best first. */
  readonly candidates: readonly {
    readonly model: CtmmModelName;
    readonly isotropic: boolean;
    readonly logLik: number;
    readonly aicc: number;
  }[];
}

/** The fitted models of a track's animals. It is plain JSON, and saves as it is. */
export interface CtmmModels extends ModelDocument {
  readonly format: "spoor-ctmm";
  readonly formatVersion: 1;
  /** That of the track. */
  readonly crs: Crs | null;
  readonly fits: readonly CtmmFit[];
  /** The animals that have no fit. */
  readonly failures: readonly { readonly id: string; readonly reason: string }[];
}

const areNumbers = (values: unknown, count: number): boolean =>
  Array.isArray(values) && values.length === count && values.every(Number.isFinite);

function isWhole(fit: CtmmFit): boolean {
  if (typeof fit?.id !== "string" || !areNumbers(fit.mean, 2) || !areNumbers(fit.sigma, 3)) return false;
  const [xx, xy, yy] = fit.sigma;
  const scales = [fit.tauPosition === null ? 0 : fit.tauPosition, fit.tauVelocity, fit.error, fit.interval];
  const hasParts = areNumbers(fit.period, 2) && Array.isArray(fit.candidates) && !!fit.logSe;
  return hasParts && xx > 0 && xx * yy > xy * xy && scales.every((value) => Number.isFinite(value) && value >= 0);
}

/** Checks a document, such as a saved file's parsed JSON, and returns it as continuous-time models. */
export function asCtmmModels(document: ModelDocument): CtmmModels {
  if (document?.format !== "spoor-ctmm") {
    const cause = `The model's format is "${document?.format}", not "spoor-ctmm".`;
    throw new SpoorError("invalid-model", cause, "Give a model from fitCtmm (spoor ctmm --out model.json).");
  }
  if (document.formatVersion !== 1) {
    const cause = `The model has format version ${document.formatVersion}, and this release reads version 1.`;
    throw new SpoorError("invalid-model", cause, "Update Spoor.");
  }
  const models = document as CtmmModels;
  if (!Array.isArray(models.fits) || !Array.isArray(models.failures) || !models.fits.every(isWhole)) {
    throw new SpoorError("invalid-model", "The model has missing or impossible parameters.", "Fit and save it again.");
  }
  // JSON has no NaN, which is the unit of lon/lat.
  const crs = models.crs?.isLonLat ? { ...models.crs, metresPerUnit: Number.NaN } : (models.crs ?? null);
  return { ...models, crs, notices: models.notices ?? [] };
}

/** An animal's fit, or the error `no-fit`, which says why it has none. */
export function ctmmFitOf(models: CtmmModels, id: string): CtmmFit {
  const fit = models.fits.find((candidate) => candidate.id === id);
  if (fit) return fit;
  const reason = models.failures.find((failure) => failure.id === id)?.reason;
  throw new SpoorError("no-fit", reason ?? `The model has no fit for "${id}".`, reason ? "" : "Fit it to this track.");
}

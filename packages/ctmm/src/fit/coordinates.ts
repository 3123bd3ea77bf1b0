import type { Covariance, CtmmModelName, TimeScales } from "../model/ctmm-models.js";
import { principalAxes } from "../model/principal-axes.js";
import type { Process } from "./likelihood.js";

/** A model to fit. */
export interface Candidate {
  readonly model: CtmmModelName;
  readonly isotropic: boolean;
  /** The UERE, 0 for none. */
  readonly error: number | "fit";
}

export const TIME_SCALE_COUNT: Readonly<Record<CtmmModelName, number>> = {
  iid: 0,
  bm: 0,
  iou: 1,
  ou: 1,
  "ouf-equal": 1,
  ouf: 2,
};

export function toScales(model: CtmmModelName, taus: readonly number[]): TimeScales {
  if (model === "bm" || model === "iou") return { tauPosition: null, tauVelocity: taus[0] ?? 0 };
  if (model === "iid" || model === "ou") return { tauPosition: taus[0] ?? 0, tauVelocity: 0 };
  return { tauPosition: Math.max(...taus), tauVelocity: Math.min(...taus) };
}

export function fromScales(model: CtmmModelName, { tauPosition, tauVelocity }: TimeScales): number[] {
  return (tauPosition === null ? [tauVelocity] : [tauPosition, tauVelocity]).slice(0, TIME_SCALE_COUNT[model]);
}

/**
 * The coordinates other than the time scales: the matrix logarithm of sigma, whose first entry is log sqrt(det sigma),
 * then the logarithm of a fitted error. Any values of them give a valid model.
 */
export function toSpread({ isotropic, error }: Candidate, process: Process): number[] {
  const [major, minor] = principalAxes(process.sigma);
  const size = Math.log(major.variance * minor.variance) / 2;
  const stretch = Math.log(major.variance / minor.variance) / 2;
  const shape = [stretch * (major.cos ** 2 - major.sin ** 2), stretch * 2 * major.cos * major.sin];
  return [size, ...(isotropic ? [] : shape), ...(error === "fit" ? [Math.log(process.error)] : [])];
}

export function toProcess(candidate: Candidate, taus: readonly number[], spread: readonly number[]): Process {
  const [p, q] = candidate.isotropic ? [0, 0] : spread.slice(1);
  const size = Math.exp(spread[0]);
  const stretch = Math.hypot(p, q);
  const odd = stretch === 0 ? 1 : Math.sinh(stretch) / stretch;
  const even = Math.cosh(stretch);
  const sigma: Covariance = [size * (even + odd * p), size * odd * q, size * (even - odd * p)];
  const error = candidate.error === "fit" ? Math.exp(spread[spread.length - 1]) : candidate.error;
  return { ...toScales(candidate.model, taus), sigma, error };
}

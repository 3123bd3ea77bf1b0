import { type Cell, checkNumber, fromRecords, normalQuantile, type Table } from "@spoor/core";
import { type AreaIntervalOptions, areaInterval } from "./area-interval.js";
import type { CtmmFit, CtmmModels } from "./ctmm-models.js";
import { rangeResidency } from "./range-residency.js";
import { velocityVariance } from "./transition.js";

/** Options of `ctmmTable`. */
export interface CtmmTableOptions extends AreaIntervalOptions {
  /** The share of time within the Gaussian range; 0.95 by default. */
  readonly level?: number;
}

const QUANTITIES = ["tauPosition", "tauVelocity", "area", "diffusion", "speed", "error"];
const COLUMNS = [
  ...["id", "model", "logLik", "aicc", "tauPosition", "tauVelocity", "isotropic", "estimator", "fixes", "dofArea"],
  ...QUANTITIES.flatMap((name) => [...(name.startsWith("tau") ? [] : [name]), `${name}Low`, `${name}High`]),
  "reason",
];

const withEnds = (...names: string[]): string[] => names.flatMap((name) => [name, `${name}Low`, `${name}High`]);
const UNITS = {
  s: withEnds("tauPosition", "tauVelocity"),
  "m²": withEnds("area"),
  "m²/s": withEnds("diffusion"),
  "m/s": withEnds("speed"),
  m: withEnds("error"),
};

function describe(
  fit: CtmmFit,
  level: number,
  confidence: number,
  interval: AreaIntervalOptions["interval"],
): Record<string, Cell> {
  const { id, model, logLik, aicc, isotropic, estimator, fixes, dofArea, sigma } = fit;
  const row: Record<string, Cell> = { id, model, logLik, aicc, isotropic, estimator, fixes, dofArea };
  const put = (name: string, value: number, factors: readonly number[] | null): void => {
    row[name] = value;
    if (factors) [row[`${name}Low`], row[`${name}High`]] = factors.map((factor) => factor * value);
  };
  const z = normalQuantile((1 + confidence) / 2);
  const spread = (se: number | null): number[] | null => (se === null ? null : [Math.exp(-z * se), Math.exp(z * se)]);
  const size = Math.sqrt(sigma[0] * sigma[2] - sigma[1] ** 2);
  const sizeFactors = dofArea === null ? null : areaInterval(dofArea, { confidence, interval });
  if (fit.tauPosition === null) put("diffusion", size, sizeFactors);
  else {
    put("area", -2 * Math.PI * Math.log(1 - level) * size, sizeFactors);
    if (model !== "iid") put("tauPosition", fit.tauPosition, spread(fit.logSe.tauPosition));
    row.reason = rangeResidency(fit).doubt;
  }
  if (!["iid", "bm", "ou"].includes(model)) put("tauVelocity", fit.tauVelocity, spread(fit.logSe.tauVelocity));
  if (fit.tauVelocity > 0)
    put("speed", Math.sqrt((sigma[0] + sigma[2]) * velocityVariance(fit)), spread(fit.logSe.speed));
  if (fit.error > 0) put("error", fit.error, spread(fit.logSe.error));
  return row;
}

/**
 * One row per animal: the model, its time scales (s), the Gaussian range's `area` (m²) or the `diffusion` (m²/s), the
 * root-mean-square `speed` (m/s) and the location `error` (m), each with the ends of its interval, such as `areaLow`.
 */
export function ctmmTable(models: CtmmModels, options: CtmmTableOptions = {}): Table {
  const level = checkNumber("level", options.level ?? 0.95, { above: 0, below: 1 });
  const confidence = checkNumber("confidence", options.confidence ?? 0.95, { above: 0, below: 1 });
  const rows: Record<string, Cell>[] = [
    ...models.fits.map((fit) => describe(fit, level, confidence, options.interval)),
    ...models.failures,
  ];
  rows.sort((a, b) => (String(a.id) < String(b.id) ? -1 : 1));
  return fromRecords(rows, { columns: COLUMNS, units: UNITS, notices: models.notices });
}

/** Every model that was compared for each animal, the best first, with its `deltaAicc` from the best. */
export function ctmmCandidates(models: CtmmModels): Table {
  const rows = models.fits.flatMap(({ id, aicc, candidates }) =>
    candidates.map((candidate) => ({ id, ...candidate, deltaAicc: candidate.aicc - aicc })),
  );
  return fromRecords(rows, {
    columns: ["id", "model", "isotropic", "logLik", "aicc", "deltaAicc"],
    notices: models.notices,
  });
}

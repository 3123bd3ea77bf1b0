import {
  type Figure,
  filterRows,
  getNumbers,
  isSpoorError,
  mergeNotices,
  type Notice,
  type ParameterValues,
  type ProgressOptions,
  type Raster,
  type RasterSource,
  type Registry,
  runAnalysis,
  selectColumns,
  seriesName,
  type Table,
  type Track,
} from "@spoor/core";
import { type CtmmModels, fitCtmm, variogram } from "@spoor/ctmm";
import { akde, type HomeRanges, kde, mcp } from "@spoor/homerange";
import type { SelectionModel } from "@spoor/ssf";
import { readCovariates } from "@spoor/track";
import { type AnimalMaps, animalMaps, habitatAround } from "./habitat-maps.js";
import type { REPORT_PARAMETERS } from "./parameters.js";

export type ReportParameters = ParameterValues<typeof REPORT_PARAMETERS>;

/** A part of the report, or the reason why these data do not allow it. */
export type Part<T> = T | { readonly reason: string };

/** All that the page shows and the files hold. */
export interface Findings {
  readonly track: Track;
  readonly covariates: readonly string[];
  readonly mcp: HomeRanges;
  readonly kde: HomeRanges;
  readonly autocorrelated: Part<{
    readonly models: CtmmModels;
    readonly ranges: HomeRanges;
    readonly variogram: Table;
  }>;
  readonly movement: Part<{ readonly steps: Table; readonly figure: Figure }>;
  readonly selection: Part<{ readonly model: SelectionModel }>;
  /** The first covariate around all fixes. */
  readonly habitat: Raster | null;
  readonly maps: readonly AnimalMaps[];
  readonly notices: readonly Notice[];
}

/** These come from the data, not from a mistake, so the rest of the report is still worth having. */
const SHORTFALLS = new Set([
  "no-time",
  "no-fit",
  "no-data",
  "not-estimable",
  "no-convergence",
  "too-few-fixes",
  "too-few-steps",
]);

async function attempt<T>(work: () => T | Promise<T>): Promise<Part<T>> {
  try {
    return await work();
  } catch (error) {
    if (isSpoorError(error) && SHORTFALLS.has(error.code)) return { reason: error.message };
    throw error;
  }
}

export async function analyse(
  registry: Registry,
  track: Track,
  covariates: readonly RasterSource[],
  parameters: ReportParameters,
  progress: ProgressOptions,
): Promise<Findings> {
  const { levels, rate, tolerance, formula, controls, seed } = parameters;
  const { signal } = progress;
  const stage = (from: number, to: number): ProgressOptions => ({
    signal,
    onProgress: (part) => progress.onProgress?.(from + (to - from) * part),
  });
  // The likely mistakes come first: a map that misses the track, or an unknown term.
  await readCovariates(selectColumns(track, ["id", "x", "y"]), covariates, { signal });
  const selection = await attempt(async () => {
    if (covariates.length === 0 && !formula)
      return { reason: "No habitat maps were given. Add them with --covariates." };
    const options = { parameters: { rate, tolerance, formula, controls, seed }, outputs: ["model"], ...stage(0, 0.3) };
    return {
      model: (await runAnalysis(registry.analysis("ssf"), { track, covariates }, options)).outputs
        .model as SelectionModel,
    };
  });
  const movement = await attempt(async () => {
    const { outputs } = await runAnalysis(
      registry.analysis("random-steps"),
      { track },
      { parameters: { rate, tolerance, controls: 1 }, signal },
    );
    const choices = outputs.steps as Table;
    if (choices.rowCount === 0)
      return { reason: "No animal has three fixes in a row at one rate, so there are no steps with turns." };
    const used = getNumbers(choices, "case");
    return { steps: filterRows(choices, (row) => used[row] === 1), figure: outputs.figure as Figure };
  });
  const autocorrelated = await attempt(() => {
    const models = fitCtmm(track, stage(0.3, 0.6));
    return { models, ranges: akde(track, { levels, fitted: models, ...stage(0.6, 0.7) }), variogram: variogram(track) };
  });
  const plain = { mcp: mcp(track, { levels }), kde: kde(track, { levels, ...stage(0.7, 0.8) }) };
  const model = ("model" in selection && selection.model) || null;
  const ranges = "ranges" in autocorrelated ? [autocorrelated.ranges, plain.kde] : [plain.kde];
  const maps = await animalMaps(track, covariates, ranges, model, stage(0.8, 1));
  const results = [model, "steps" in movement ? movement.steps : null, plain.mcp, ...ranges, ...maps];
  return {
    track,
    covariates: covariates.flatMap((map) => seriesName(map) ?? map.layers.map(({ name }) => name)),
    ...plain,
    autocorrelated,
    movement,
    selection,
    habitat: maps.length > 1 && covariates.length > 0 ? await habitatAround(track, covariates[0]) : null,
    maps,
    notices: mergeNotices(track.notices, ...results.map((result) => result?.notices ?? [])),
  };
}

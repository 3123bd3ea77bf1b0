export type { RasterFiles } from "./files/raster-files.js";
export type { JobInput } from "./jobs/job.js";
export { loadRegistry } from "./jobs/load-registry.js";
export type { ParallelOptions, ParallelResult } from "./jobs/run-parallel.js";
export { runParallel } from "./jobs/run-parallel.js";
export type { RunRecipeOptions } from "./recipes/run-recipe.js";
export { runRecipe } from "./recipes/run-recipe.js";
export type { RunRecord, StepRecord } from "./recipes/run-record.js";

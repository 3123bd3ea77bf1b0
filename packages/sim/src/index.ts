export type { NullModel } from "./null-models/null-model.js";
export type { NullModelOptions } from "./null-models/null-tracks.js";
export { applyNullModel, nullTracks } from "./null-models/null-tracks.js";
export type { RandomizationResult, RandomizationTestOptions } from "./null-models/randomization-test.js";
export { randomizationTest } from "./null-models/randomization-test.js";
export type {
  BrownianBridgeOptions,
  BrownianMotionOptions,
  MatrixInput,
  OrnsteinUhlenbeckOptions,
} from "./processes/diffusion.js";
export { brownianBridge, brownianMotion, ornsteinUhlenbeck } from "./processes/diffusion.js";
export type { PathOptions, ReplicateOptions, ScheduleOptions } from "./processes/paths.js";
export type { CorrelatedWalkOptions, LevyWalkOptions } from "./processes/random-walks.js";
export { correlatedWalk, levyWalk } from "./processes/random-walks.js";
export type { SimulateCtmmOptions } from "./processes/simulate-ctmm.js";
export { simulateCtmm } from "./processes/simulate-ctmm.js";
export type { Covariates } from "./selection/covariates.js";
export type { HabitatKernelOptions } from "./selection/habitat-kernel.js";
export { habitatKernel } from "./selection/habitat-kernel.js";
export type { MapOptions } from "./selection/map-grid.js";
export type { MovementKernelOptions } from "./selection/movement-kernel.js";
export { movementKernel } from "./selection/movement-kernel.js";
export type { RedistributionKernelOptions } from "./selection/redistribution-kernel.js";
export { redistributionKernel } from "./selection/redistribution-kernel.js";
export type { LandscapeOptions, StepOptions } from "./selection/setting.js";
export type { SimulateSsfOptions } from "./selection/simulate-ssf.js";
export { candidateSteps, simulateSsf } from "./selection/simulate-ssf.js";
export type { SpaceUseOptions } from "./selection/space-use.js";
export { spaceUse } from "./selection/space-use.js";
export type { WalkOptions } from "./selection/walker.js";

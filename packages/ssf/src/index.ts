export type { PointLayoutOptions, RandomPointsOptions } from "./availability/random-points.js";
export { pointsWithin, randomPoints } from "./availability/random-points.js";
export type { RandomSteps, RandomStepsOptions, TentativeDistributions } from "./availability/random-steps.js";
export { randomSteps } from "./availability/random-steps.js";
export type { Distribution } from "./distributions/distribution.js";
export {
  DISTRIBUTION_NAMES,
  distributionCdf,
  distributionDensity,
  distributionQuantile,
  drawDistribution,
  makeDistribution,
} from "./distributions/distribution.js";
export { distributionsFigure } from "./distributions/distributions-figure.js";
export type { FitDistributionOptions } from "./distributions/fit-distribution.js";
export { fitDistribution } from "./distributions/fit-distribution.js";
export type { MovementCoefficients } from "./distributions/update-distribution.js";
export { updateDistribution } from "./distributions/update-distribution.js";
export type { Encoding } from "./formula/encoding.js";
export { formulaVariables } from "./formula/parse-formula.js";
export type { HabitatCalibrationOptions } from "./inference/calibration.js";
export { calibrationFigure, habitatCalibration } from "./inference/calibration.js";
export type { ConfidenceOptions } from "./inference/coefficients.js";
export { coefficientFigure, coefficients, compareModels, modelSummary } from "./inference/coefficients.js";
export type { LogRssOptions } from "./inference/log-rss.js";
export { logRss, logRssFigure, predictSelection } from "./inference/log-rss.js";
export { populationMean } from "./inference/population-mean.js";
export type { FitRsfOptions, FitSsfOptions } from "./model/fit-models.js";
export { fitClogit, fitRsf, fitSsf } from "./model/fit-models.js";
export type { MakeSsfModelOptions } from "./model/make-ssf-model.js";
export { makeSsfModel } from "./model/make-ssf-model.js";
export type { MovementOptions } from "./model/movement-distributions.js";
export { movementTable, updateMovement } from "./model/movement-distributions.js";
export type { Predictor } from "./model/predictor.js";
export { createPredictor } from "./model/predictor.js";
export type { FittedTerm, Movement, SelectionFit, SelectionModel } from "./model/selection-model.js";
export { asSelectionModel, selectionFitsOf } from "./model/selection-model.js";

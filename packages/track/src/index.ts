export type { FlagDefunctClustersOptions, FlagRoundTripsOptions, SpeedLimit } from "./cleaning/flag-moves.js";
export { flagDefunctClusters, flagFastSteps, flagRoundTrips } from "./cleaning/flag-moves.js";
export type { FlagCaptureEffectsOptions, FlagDuplicatesOptions } from "./cleaning/flag-times.js";
export { flagCaptureEffects, flagDuplicates } from "./cleaning/flag-times.js";
export { dropFlagged } from "./cleaning/flags.js";
export type { HoldSmallMovesOptions } from "./cleaning/hold-small-moves.js";
export { holdSmallMoves } from "./cleaning/hold-small-moves.js";
export type { DistanceToCentresOptions } from "./covariates/distance-to-centres.js";
export { distanceToCentres } from "./covariates/distance-to-centres.js";
export type { ExtractAlongOptions } from "./covariates/extract-along.js";
export { extractAlong, valuesAlong } from "./covariates/extract-along.js";
export type { ExtractByTimeOptions } from "./covariates/extract-by-time.js";
export { extractByTime } from "./covariates/extract-by-time.js";
export type { ExtractCovariatesOptions } from "./covariates/extract-covariates.js";
export { extractCovariates, readCovariates } from "./covariates/extract-covariates.js";
export { pathCells } from "./covariates/path-cells.js";
export type { DescribeFixesOptions, Descriptor } from "./description/describe-fixes.js";
export { describeFixes } from "./description/describe-fixes.js";
export type { Fix, FixValue } from "./description/fix-value.js";
export { burstMatrix, findFixes } from "./description/fix-value.js";
export type { PathMetricsOptions } from "./description/path-metrics.js";
export { pathMetrics } from "./description/path-metrics.js";
export type { SiteFidelityOptions } from "./description/site-fidelity.js";
export { siteFidelity } from "./description/site-fidelity.js";
export type { SlidingWindowOptions } from "./description/sliding-window.js";
export { slidingWindow } from "./description/sliding-window.js";
export {
  firstPassageFigure,
  hotspotsFigure,
  resolutionScanFigure,
  segmentationFigure,
  segmentScoresFigure,
} from "./figures/behaviour-figures.js";
export {
  correlogramFigure,
  displacementFigure,
  quantilePairsFigure,
  siteFidelityFigure,
} from "./figures/independence-figures.js";
export type { FixHistogramFigureOptions, FixSeriesFigureOptions, TrackFigureOptions } from "./figures/track-figures.js";
export {
  fixHistogramFigure,
  fixSeriesFigure,
  flagsFigure,
  missingFixesFigure,
  pathMetricsFigure,
  slidingWindowFigure,
  stepsFigure,
  trackFigure,
} from "./figures/track-figures.js";
export type { Hotspots, HotspotsOptions } from "./hotspots/hotspots.js";
export { hotspots } from "./hotspots/hotspots.js";
export type { RegionOptions, ScanResolutionsOptions } from "./hotspots/label-regions.js";
export { scanResolutions } from "./hotspots/label-regions.js";
export type { QuantilePairsOptions } from "./independence/brownian.js";
export { brownianScale, quantilePairs } from "./independence/brownian.js";
export type { ChiOptions } from "./independence/chi.js";
export { chiCdf, chiDensity, chiQuantile, drawChi } from "./independence/chi.js";
export type { DisplacementEnvelopeOptions } from "./independence/displacement-envelope.js";
export { displacementEnvelope } from "./independence/displacement-envelope.js";
export { missingRunsTest } from "./independence/missing-runs.js";
export type { Alternative, PermutationOptions } from "./independence/permutation.js";
export type { CorrelogramOptions, IndependenceTestOptions, SerialOptions } from "./independence/serial-tests.js";
export { correlogram, independenceTest } from "./independence/serial-tests.js";
export type { WaldWolfowitzOptions } from "./independence/wald-wolfowitz.js";
export { waldWolfowitz } from "./independence/wald-wolfowitz.js";
export type { CrossingRule } from "./segmentation/circle-path.js";
export type { FirstPassageOptions } from "./segmentation/first-passage.js";
export { firstPassage, firstPassageSummary } from "./segmentation/first-passage.js";
export type { LavielleOptions, LavielleResult } from "./segmentation/lavielle.js";
export { lavielle } from "./segmentation/lavielle.js";
export type { ResidenceTimeOptions } from "./segmentation/residence-time.js";
export { residenceTime } from "./segmentation/residence-time.js";
export type { SegmentLavielleOptions } from "./segmentation/segment-lavielle.js";
export { segmentLavielle } from "./segmentation/segment-lavielle.js";
export type { BehaviourModel, SegmentMarkovOptions } from "./segmentation/segment-markov.js";
export { segmentMarkov } from "./segmentation/segment-markov.js";
export type { Segmentation } from "./segmentation/segmentation.js";
export type { TurnRule } from "./steps/measure-steps.js";
export type { StepEnd } from "./steps/places.js";
export type { StepsOptions } from "./steps/steps.js";
export { steps } from "./steps/steps.js";
export type { AlignTrackOptions, SubsampleOptions } from "./time/align.js";
export { alignTrack, subsample } from "./time/align.js";
export type { CalendarField, SelectPeriodOptions, SetLimitsOptions } from "./time/periods.js";
export { selectPeriod, setLimits, shiftTimes } from "./time/periods.js";
export type { RediscretizeOptions } from "./time/rediscretize.js";
export { rediscretize } from "./time/rediscretize.js";
export { hasEqualBursts, isRegular } from "./time/regular.js";
export type { ResampleTrackOptions } from "./time/resample.js";
export { resample } from "./time/resample.js";
export { samplingRate, typicalRate } from "./time/sampling-rate.js";
export type { FixScheduleOptions, RoundTimesOptions } from "./time/schedule.js";
export { placeMissingFixes, roundTimes } from "./time/schedule.js";
export type { TimeOfDayOptions } from "./time/time-of-day.js";
export { timeOfDay } from "./time/time-of-day.js";
export type { CutBurstsOptions, FilterBurstsOptions } from "./tracks/bursts.js";
export { cutBursts, filterBursts, joinBursts } from "./tracks/bursts.js";
export { bindTracks, dropTimes, trackPoints, transformTrack } from "./tracks/convert.js";
export { burstSummary, trackExtent, trackSummary } from "./tracks/summaries.js";

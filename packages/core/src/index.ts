export type { Crs, CrsInput } from "./crs/crs.js";
export { requireCrs, WGS84 } from "./crs/crs.js";
export type { MetricFrame } from "./crs/metric-frame.js";
export { metricFrame } from "./crs/metric-frame.js";
export { parseCrs } from "./crs/parse-crs.js";
export type { Transformer } from "./crs/transform.js";
export { createTransformer, sameCrs, transformFeatures, transformPoints } from "./crs/transform.js";
export type { NumberBounds } from "./errors/checks.js";
export { checkChoice, checkNumber } from "./errors/checks.js";
export type { Notice } from "./errors/notice.js";
export { mergeNotices, withNotices } from "./errors/notice.js";
export type { ProgressOptions } from "./errors/progress.js";
export { checkpoint } from "./errors/progress.js";
export { isSpoorError, SpoorError } from "./errors/spoor-error.js";
export { evaluateExpression } from "./expression/evaluate-expression.js";
export type { ScalarOperation } from "./expression/operations.js";
export { expressionConstant, expressionOperation } from "./expression/operations.js";
export type { Expression } from "./expression/parse-expression.js";
export { expressionNames, parseExpression } from "./expression/parse-expression.js";
export type { Axis, ChartPanel, Figure, MapLayer, MapPanel, Mark, SurfacePanel } from "./figure/figure.js";
export { makeFigure } from "./figure/figure.js";
export type { HistogramOptions } from "./figure/histogram-bars.js";
export { histogramBars } from "./figure/histogram-bars.js";
export { toDegrees, toRadians, wrapAngle } from "./geometry/angles.js";
export { contourLines, contourPolygons } from "./geometry/contours.js";
export { convexHull } from "./geometry/convex-hull.js";
export type { Extent } from "./geometry/extent.js";
export { formatExtent, geometryExtent, padExtent, pointsExtent, unionExtent } from "./geometry/extent.js";
export type { GeodesicLine } from "./geometry/geodesic.js";
export { geodesicBetween, geodesicDestination } from "./geometry/geodesic.js";
export type {
  Feature,
  Features,
  Geometry,
  MultiPolygon,
  Points,
  Polygon,
  Position,
  Ring,
} from "./geometry/geometry.js";
export { makeFeatures, mapPositions, pathsOf, polygonsOf } from "./geometry/geometry.js";
export { distanceIn, polygonArea } from "./geometry/measure.js";
export type { OverlayOperation } from "./geometry/overlay.js";
export { overlayPolygons } from "./geometry/overlay.js";
export { assemblePolygons, containsPoint, ringArea } from "./geometry/rings.js";
export { cholesky, choleskyInverse, choleskySolve } from "./numerics/cholesky.js";
export { digamma, gammaCdf, gammaQuantile, logGamma, trigamma } from "./numerics/gamma.js";
export { findMinimum, findRoot } from "./numerics/line-search.js";
export { mean, variance } from "./numerics/moments.js";
export { normalCdf, normalQuantile } from "./numerics/normal.js";
export { quantile, sortedQuantile, sortedValues } from "./numerics/quantiles.js";
export type { Random } from "./random/create-random.js";
export { createRandom } from "./random/create-random.js";
export type { DataType } from "./raster/data-type.js";
export { allocateCells } from "./raster/data-type.js";
export type { Grid, MakeGridOptions, Window } from "./raster/grid.js";
export {
  cellFromXy,
  checkCellCount,
  gridExtent,
  MAX_CELLS_IN_MEMORY,
  makeGrid,
  windowGrid,
  xFromColumn,
  yFromRow,
} from "./raster/grid.js";
export type { Category, Layer, LayerInfo, LayerInput, Raster } from "./raster/raster.js";
export { floatValues, layerIndex, makeRaster } from "./raster/raster.js";
export type { RasterSource, ReadWindowOptions } from "./raster/raster-source.js";
export { checkWindow, copyWindow, loadRaster, tileWindows, toSource, wholeWindow } from "./raster/raster-source.js";
export { checkSameGrid, formatGrid, sameGrid } from "./raster/same-grid.js";
export type { SamplePointsOptions } from "./raster/sample-points.js";
export { pointsOnGrid, samplePoints, sampleSource } from "./raster/sample-points.js";
export { seriesName } from "./raster/series-name.js";
export type {
  Analysis,
  Input,
  Inputs,
  InputValue,
  Output,
  Outputs,
  OutputValues,
  RunContext,
  Split,
} from "./registry/analysis.js";
export { defineAnalysis } from "./registry/analysis.js";
export type { Plugin, RegisteredAnalysis, Registry } from "./registry/create-registry.js";
export { createRegistry, PLUGIN_API_VERSION } from "./registry/create-registry.js";
export type { Data, DataByType, DataKind, ModelDocument } from "./registry/data.js";
export type { ByteSink, ByteSource, FormatOptions, Reader, Writer } from "./registry/formats.js";
export type { Parameter, Parameters, ParameterValue, ParameterValues } from "./registry/parameters.js";
export { flagName, resolveParameters } from "./registry/parameters.js";
export type { InputData, RunOptions, RunResult } from "./registry/run-analysis.js";
export { isOfKind, runAnalysis } from "./registry/run-analysis.js";
export { bindRows } from "./table/bind-rows.js";
export type {
  BooleanColumn,
  CategoryColumn,
  Cell,
  Column,
  ColumnInput,
  NumberColumn,
  NumericArray,
  TextColumn,
  TimeColumn,
} from "./table/column.js";
export { booleanColumn, categoryColumn, cellAt, numberColumn, textColumn, timeColumn } from "./table/column.js";
export { getCategories, getColumn, getNumbers, getTexts } from "./table/get-column.js";
export type { RowGroup } from "./table/group-rows.js";
export { groupRows } from "./table/group-rows.js";
export type { Row } from "./table/records.js";
export { fromRecords, toRecords } from "./table/records.js";
export type { ColumnsInput, Table } from "./table/table.js";
export { makeTable } from "./table/table.js";
export { filterRows, sliceRows, takeRows } from "./table/take-rows.js";
export { dropColumns, selectColumns, withColumns } from "./table/with-columns.js";
export type { Duration } from "./time/duration.js";
export { formatDuration, parseDuration } from "./time/duration.js";
export type { Instant } from "./time/instant.js";
export { formatTime, parseTime } from "./time/instant.js";
export { zoneOffset } from "./time/zone-offset.js";
export { dropMissingFixes } from "./track/drop-missing-fixes.js";
export type { MakeTrackOptions } from "./track/make-track.js";
export { makeTrack } from "./track/make-track.js";
export type { AnimalRun, BurstRun } from "./track/runs.js";
export { animalRuns, burstRuns } from "./track/runs.js";
export { selectAnimals, splitAnimals } from "./track/select-animals.js";
export type { Steps, Track } from "./track/track.js";
export { requireTimes } from "./track/track.js";

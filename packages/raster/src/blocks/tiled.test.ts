import {
  allocateCells,
  copyWindow,
  getNumbers,
  gridExtent,
  isSpoorError,
  makeGrid,
  parseCrs,
  type Raster,
  tileWindows,
  toRecords,
  toSource,
  wholeWindow,
} from "@spoor/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose } from "#testing";
import * as r from "../index.js";
import { type Recipe, randomRaster, recipes, shapesOn } from "../rasters.fixture.js";

type Operation = (raster: r.RasterLike) => unknown;

const one = (raster: r.RasterLike, layer = 0): r.RasterLike => r.selectLayers(raster, { layers: [layer] });
const zones = (raster: r.RasterLike): r.RasterLike => r.calculate(one(raster), { expression: "floor(value / 2)" });
const lumpy = (side: number): number[][] =>
  Array.from({ length: side }, (_, i) => Array.from({ length: side }, (_, j) => 1 + ((i * i + 3 * j + i * j) % 7)));
const reach = ({ grid }: r.RasterLike): number => 2.2 * grid.cellHeight * (grid.crs?.isLonLat ? 1e5 : 1);
const centres = ({ grid }: r.RasterLike) => {
  const [[x1, y1], [x2, y2]] = [0, grid.width * grid.height - 1].map((cell) => r.xyFromCell(grid, cell));
  return { x: Float64Array.of(x1, (x1 + 2 * x2) / 3), y: Float64Array.of(y2, (y1 + 2 * y2) / 3) };
};
const finer = ({ grid }: r.RasterLike) =>
  makeGrid(gridExtent(grid), { width: grid.width + 3, height: 7, crs: grid.crs });

const MAPS: Record<string, Operation> = {
  calculate: (x) => r.calculate(x, { expression: "ifelse(a > 2, sqrt(b) * c, x + row) - cell" }),
  mapCells: (x) => r.mapCells(x, { map: ([a, b]) => [a + b, a * b], names: ["sum", "product"] }),
  predictRaster: (x) => r.predictRaster(x, { predict: (cells) => getNumbers(cells, "x") }),
  reclassify: (x) => r.reclassify(x, { breaks: [0, 1, 3] }),
  substituteValues: (x) => r.substituteValues(x, { from: [1, Number.NaN], to: [300, 2] }),
  maskRaster: (x) => r.maskRaster(x, { mask: one(x, 1) }),
  "maskRaster by polygons": (x) => r.maskRaster(x, { mask: shapesOn(x.grid) }),
  coverRasters: (x) => r.coverRasters([one(x), one(x, 1)]),
  clampRaster: (x) => r.clampRaster(x, { min: 1.5, max: 3 }),
  scaleRaster: (x) => r.scaleRaster(x, { dataType: "float64" }),
  stretchRaster: (x) => r.stretchRaster(x, { quantiles: [0.1, 0.9] }),
  summarizeLayers: (x) => r.summarizeLayers(x, { stat: "median" }),
  rollLayers: (x) => r.rollLayers(x, { size: 3, circular: true }),
  fillLayerGaps: (x) => r.fillLayerGaps(x),
  whichLayer: (x) => r.whichLayer(x),
  pickLayer: (x) => r.pickLayer(x, { index: zones(x) }),
  weightedLayerMean: (x) => r.weightedLayerMean(x, { weights: x }),
  setCells: (x) => r.setCells(x, { cells: [x.grid.width - 1], values: -0.5 }),
  convertRaster: (x) => r.convertRaster(x, { dataType: "int16", scale: 10 }),
  indicatorLayers: (x) => r.indicatorLayers(zones(x)),
  colorRaster: (x) => r.colorRaster(one(x)),
  cellArea: (x) => r.cellArea(x, { mask: true }),
  "focal mean": (x) => r.focal(x, { size: [5, 3] }),
  "focal sd": (x) => r.focal(x, { stat: "sd", dataType: "float64" }),
  "focal median": (x) => r.focal(x, { stat: "median", padValue: 2 }),
  "focal large box": (x) => r.focal(one(x), { size: [19, 15], stat: "sum" }),
  "focal circle": (x) => r.focal(one(x), { radius: reach(x), stat: "max" }),
  "focal Gaussian": (x) => r.focal(one(x), { radius: reach(x) / 3, shape: "gaussian" }),
  "focal by Fourier transform": (x) => r.focal(one(x), { weights: lumpy(17), dataType: "float64" }),
  focalValues: (x) => r.focalValues(one(x)),
  localCorrelation: (x) => r.localCorrelation(one(x), one(x, 1), { size: 3, test: true }),
  localAutocorrelation: (x) => r.localAutocorrelation(x, { dataType: "float64" }),
  terrain: (x) =>
    r.terrain(one(x), { measure: ["tpi", "slope", "aspect", "tri", "roughness", "flowdir", "hillshade"] }),
  boundaries: (x) => r.boundaries(x, { side: "both" }),
  patches: (x) => r.patches(x),
  distanceToCells: (x) => r.distanceToCells(x, { values: [1] }),
  directionToCells: (x) => r.directionToCells(one(x), { values: [1] }),
  bufferCells: (x) => r.bufferCells(one(x), { values: [1], radius: reach(x) }),
  gridDistance: (x) => r.gridDistance(one(x), { values: [1], barriers: [Number.NaN] }),
  distanceToPoints: (x) => r.distanceToPoints(x, { points: centres(x) }),
  aggregateRaster: (x) => r.aggregateRaster(x, { factor: [3, 2] }),
  "aggregateRaster by mode": (x) => r.aggregateRaster(x, { factor: 4, stat: "mode" }),
  disaggregateRaster: (x) => r.disaggregateRaster(one(x), { factor: 2, method: "bilinear" }),
  resampleRaster: (x) => r.resampleRaster(x, { grid: finer(x) }),
  projectRaster: (x) => r.projectRaster(one(x), { crs: parseCrs(x.grid.xmin === -180 ? 6933 : 3035) }),
  rectifyRaster: (x) =>
    r.rectifyRaster(one(x), { transform: [0, 0.01, 0.0001, 20, 0.0001, -0.01], method: "bilinear" }),
  cropRaster: (x) => r.cropRaster(x, { features: shapesOn(x.grid), snap: "out" }),
  extendRaster: (x) => r.extendRaster(x, { cells: [2, 1] }),
  trimRaster: (x) => r.trimRaster(one(x)),
  flipRaster: (x) => r.flipRaster(r.flipRaster(x), { direction: "horizontal" }),
  transposeRaster: (x) => r.transposeRaster(x),
  mosaicRasters: (x) => r.mosaicRasters([x, r.shiftRaster(x, { dx: -2 * x.grid.cellWidth })], { stat: "mean" }),
  rasterize: (x) => r.rasterize(shapesOn(x.grid), { grid: x.grid, method: "cover", lazy: x.kind !== "raster" }),
  "a chain": (x) => r.aggregateRaster(r.focal(r.terrain(r.calculate(x, { expression: "a + b" }))), { factor: 2 }),
};

const SUMMARIES: Record<string, Operation> = {
  rasterStats: (x) => r.rasterStats(x),
  rasterQuantiles: (x) => r.rasterQuantiles(x),
  frequencies: (x) => r.frequencies(x, { digits: 0 }),
  crossTabulate: (x) => r.crossTabulate(x, { digits: 0 }),
  zonalStats: (x) => r.zonalStats(x, { zones: zones(x) }),
  "zonalStats, first": (x) => r.zonalStats(x, { zones: zones(one(x, 1)), stat: "first" }),
  "zonalStats, last": (x) => r.zonalStats(x, { zones: zones(one(x, 1)), stat: "last" }),
  marginStats: (x) => r.marginStats(x, { by: "column", stat: "median" }),
  layerCovariance: (x) => r.layerCovariance(x),
  spatialAutocorrelation: (x) => r.spatialAutocorrelation(x),
  findCells: (x) => r.findCells(one(x), { where: "max" }),
  "random sample": (x) => r.sampleCells(x, { size: 9 }),
  "regular sample": (x) => r.sampleCells(x, { size: 9, method: "regular" }),
  "stratified sample": (x) => r.sampleCells(zones(x), { size: 2, method: "stratified" }),
  "extractValues at points": (x) => r.extractValues(x, centres(x), { method: "bilinear" }),
  "extractValues in buffers": (x) => r.extractValues(x, centres(x), { buffer: reach(x) }),
  "extractValues in polygons": (x) => r.extractValues(x, shapesOn(x.grid), { cover: true }),
  extractCells: (x) => r.extractCells(x, shapesOn(x.grid)),
  rasterToTable: (x) => r.rasterToTable(x),
  polygonize: (x) => r.polygonize(zones(x)),
  rasterContours: (x) => r.rasterContours(one(x), { levels: [2.5] }),
};

const sizes = fc.record({ width: fc.integer({ min: 1, max: 20 }), height: fc.integer({ min: 1, max: 20 }) });
type Size = { width: number; height: number };

/** Reads a source tile by tile, all at once, so that the reads overlap in time. */
async function assemble(source, size: Size): Promise<Raster> {
  const { grid, notices } = source;
  const layers = source.layers.map((layer) => ({
    ...layer,
    values: allocateCells(layer.dataType, grid.width * grid.height),
  }));
  await Promise.all(
    tileWindows(grid, size).map(async (window) => {
      const tile = await source.read(window);
      for (const [k, { values }] of tile.layers.entries())
        copyWindow(values, window, layers[k].values, wholeWindow(grid));
    }),
  );
  return { kind: "raster", grid, layers, notices };
}

async function compare(operation: Operation, recipe: Recipe, blockSize: Size, tile: Size): Promise<void> {
  const raster = randomRaster(recipe, 3);
  const source = { ...toSource(raster), blockSize };
  let whole: unknown;
  try {
    whole = operation(raster);
  } catch (error) {
    // Only a raster too small to have a spread or a shape may be refused, and then both ways.
    if (!isSpoorError(error) || recipe.width * recipe.height > 20) throw error;
    await expect(async () => operation(source)).rejects.toMatchObject({ code: error.code });
    return;
  }
  const made = await operation(source);
  const plain = (data): unknown => (data.kind === "table" ? { ...data, columns: toRecords(data) } : data);
  // Sums over the whole map and Fourier transforms add in another order.
  expectClose(made.kind === "raster-source" ? await assemble(made, tile) : plain(made), plain(whole), 1e-10);
}

describe("tile by tile equals in memory", () => {
  test.each(Object.entries({ ...MAPS, ...SUMMARIES }))("%s", async (_, operation) => {
    await fc.assert(
      fc.asyncProperty(recipes({}, 12), sizes, sizes, (recipe, block, tile) => compare(operation, recipe, block, tile)),
      { numRuns: 15 },
    );
    // Wider than one read, so that the engine's own tiles and blocks come into it.
    const wide: Recipe = { place: "planar", width: 1100, height: 9, type: "float32", gaps: 0.01, seed: 1 };
    await compare(operation, wide, { width: 256, height: 4 }, { width: 700, height: 5 });
  });

  test.each(Object.entries(SUMMARIES))("%s, over several rows of tiles", (_, operation) =>
    compare(
      operation,
      { place: "planar", width: 1030, height: 40, type: "uint8", gaps: 0.1, seed: 2 },
      { width: 512, height: 16 },
      { width: 1, height: 1 },
    ),
  );
});

import {
  cellFromXy,
  type Features,
  type Grid,
  getNumbers,
  gridExtent,
  makeGrid,
  type Points,
  parseCrs,
  pathsOf,
  polygonArea,
  type Raster,
  type Table,
  WGS84,
} from "@spoor/core";
import { beforeAll, expect, test } from "vitest";
import { describeShared, describeWithTool, expectClose, referenceCase, sharedFixes } from "#testing";
import * as r from "./index.js";
import { asReference, sharedCantons, sharedRaster } from "./reference.fixture.js";

let whole: Raster, dem: Raster, lux: Raster, geo: Raster, ndvi: Raster, classes: Raster, high: Raster;
let cantons: Features, points: Points, shifted: Grid;

/** Rows and columns as R counts them: from 1, with both ends. */
const part = (raster: Raster, top: number, bottom: number, left: number, right: number): Raster =>
  r.cropRaster(raster, {
    window: { row: top - 1, column: left - 1, height: bottom - top + 1, width: right - left + 1 },
  });
const xy = (x: number[], y: number[]): Points => ({ x: Float64Array.from(x), y: Float64Array.from(y) });
const calc = (raster: Raster, expression: string): Raster => r.calculate(raster, { expression });
const rows = (table: Table, ...names: string[]): number[][] =>
  Array.from({ length: table.rowCount }, (_, row) => names.map((name) => getNumbers(table, name)[row]));
const layer = (raster: Raster, index: number): Raster => r.selectLayers(raster, { layers: [index] });
const halves = (): Raster[] => [part(dem, 10, 20, 1, 15), calc(part(dem, 15, 23, 10, 27), "value * 2")];
const inner = (): Points => ({ x: points.x.subarray(1, 4), y: points.y.subarray(1, 4) });

function check(id: string, actual: unknown): void {
  const { value, tolerance } = referenceCase("raster", id);
  expectClose(actual, value, tolerance);
}

/** Compares the cells that the case's note does not excuse, which must be most of them. */
function checkWhere(id: string, raster: Raster, counts: (cell: number) => boolean, least: number): void {
  const { value, tolerance } = referenceCase("raster", id);
  const pick = (values: number[]): number[] => values.filter((_, cell) => counts(cell));
  const ours = asReference(raster);
  expect(pick(ours.values).filter(Number.isFinite).length).toBeGreaterThanOrEqual(least);
  expectClose({ ...ours, values: pick(ours.values) }, { ...value, values: pick(value.values) }, tolerance);
}

/** Whether a cell of a resampled raster has no missing cell among the four that it is made from. */
function farFromGaps(raster: Raster, grid: Grid): (cell: number) => boolean {
  const gaps = r.resampleRaster(calc(raster, "1 * is.na(value)"), { grid }).layers[0].values;
  return (cell) => gaps[cell] === 0;
}

/** How many centres of a grid in a raster's CRS lie between four cells that have values. */
function surrounded(raster: Raster, grid: Grid): number {
  const { values } = asReference(raster);
  const half = raster.grid.cellWidth / 2;
  return Array.from({ length: grid.width * grid.height }, (_, cell) => r.xyFromCell(grid, cell)).filter(([x, y]) =>
    [-half, half].every((dx) => [-half, half].every((dy) => values[cellFromXy(raster.grid, x + dx, y + dy)] > 0)),
  ).length;
}

const RASTERS: Record<string, () => Raster> = {
  "input-dem": () => dem,
  "input-geo": () => geo,
  "aggregate-mean": () => r.aggregateRaster(dem, { factor: [4, 3] }),
  "aggregate-max-no-expand": () =>
    r.aggregateRaster(dem, { factor: 5, stat: "max", expand: false, skipMissing: false }),
  mosaic: () => r.mosaicRasters(halves(), { stat: "mean" }),
  merge: () => r.mosaicRasters(halves()),
  "resample-nearest": () => r.resampleRaster(dem, { grid: shifted, method: "nearest" }),
  reclassify: () => classes,
  clamp: () => r.clampRaster(dem, { min: 150, max: 280 }),
  "cover-mask": () => r.coverRasters([r.maskRaster(dem, { mask: high }), classes]),
  algebra: () => r.calculate({ dem }, { expression: "(floor(dem / 7) - dem %% 5) * (dem > 200) + round(dem / 2)" }),
  "calc-sd": () => r.summarizeLayers(ndvi, { stat: "sd" }),
  "which-max": () => calc(r.whichLayer(ndvi), "value + 1"),
  "approx-na": () => {
    const holed = r.setCells(layer(ndvi, 1), { cells: [...Array(40).keys()], values: Number.NaN });
    return layer(
      r.fillLayerGaps(r.stackLayers([layer(ndvi, 0), holed, layer(ndvi, 2)]), { positions: [0, 10, 32] }),
      1,
    );
  },
  "focal-mean": () => r.focal(dem, { size: [5, 3] }),
  "focal-sum-strict": () =>
    r.focal(dem, {
      weights: [
        [1, 4, 7],
        [2, 5, 8],
        [3, 6, 9],
      ],
      stat: "sum",
      skipMissing: false,
    }),
  "focal-median": () => r.focal(dem, { stat: "median", skipMissing: false }),
  "focal-fill": () => r.focal(dem, { onlyMissing: true }),
  "terrain-slope": () => r.terrain(dem),
  "terrain-aspect": () => r.terrain(dem, { measure: "aspect" }),
  "terrain-tpi": () => r.terrain(dem, { measure: "tpi" }),
  "terrain-tri": () => r.terrain(dem, { measure: "tri" }),
  "terrain-slope-4": () => r.terrain(dem, { neighbours: 4 }),
  hillshade: () => r.terrain(dem, { measure: "hillshade", sunElevationDegrees: 40, sunAzimuthDegrees: 270 }),
  distance: () => r.distanceToCells(high),
  "distance-from-points": () => r.distanceToPoints(dem, { points }),
  "distance-lonlat": () => r.distanceToPoints(geo, { points: xy([5.8, 5.9], [49.8, 49.75]) }),
  "grid-distance": () => r.gridDistance(classes, { values: [3], barriers: [Number.NaN, 1] }),
  buffer: () => r.bufferCells(high, { radius: 250 }),
  "moran-local": () => r.localAutocorrelation(dem),
  "correlation-local": () => r.localCorrelation(layer(ndvi, 0), layer(ndvi, 2)),
  scale: () => r.scaleRaster(dem),
};

const VALUES: Record<string, () => unknown> = {
  "cell-from-xy": () => {
    const { xmin, xmax, ymin, ymax } = gridExtent(dem.grid);
    const [x, y] = [
      [...points.x, xmin, xmax, xmin + 100, 0],
      [...points.y, ymax, ymin, ymax - 100, 0],
    ];
    return x.map((_, i) => cellFromXy(dem.grid, x[i], y[i]) + 1 || null);
  },
  adjacent: () =>
    rows(r.adjacentCells(dem.grid, [0, 99], { directions: 16 }), "from", "to").map(([a, b]) => [a + 1, b + 1]),
  "crop-snap": () =>
    Object.fromEntries(
      (["near", "in", "out"] as const).map((snap) => [
        snap,
        asReference(r.cropRaster(dem, { extent: gridExtent(shifted), snap })).extent,
      ]),
    ),
  "extend-trim": () => asReference(r.trimRaster(r.extendRaster(high, { cells: 3 }))).extent,
  "flip-transpose": () => ({
    x: asReference(r.flipRaster(classes, { direction: "horizontal" })),
    t: asReference(r.transposeRaster(classes)),
  }),
  "stack-apply": () => [0, 1].map((k) => asReference(r.summarizeLayers(ndvi, { by: [1, 1, 2] }), k)),
  "focal-weights": () => ({
    circle: r.focalWeights(dem.grid, { radius: 250 }),
    gauss: r.focalWeights(dem.grid, { radius: 120, shape: "gaussian" }),
    rectangle: r.focalWeights(dem.grid, { radius: [150, 250], shape: "rectangle" }),
  }),
  boundaries: () => ({
    inner: asReference(r.boundaries(high)),
    outer: asReference(r.boundaries(high, { side: "outer" })),
    classes: asReference(r.boundaries(classes, { byClass: true, directions: 4 })),
  }),
  "cell-stats": () =>
    Object.fromEntries(
      ["sum", "mean", "sd", "min", "max", "skew"].map((stat) => [stat, getNumbers(r.rasterStats(dem), stat)[0]]),
    ),
  quantile: () => {
    const [a, b, c] = getNumbers(r.rasterQuantiles(dem, { probabilities: [0.05, 0.5, 0.9] }), "value");
    return { "5%": a, "50%": b, "90%": c };
  },
  freq: () => rows(r.frequencies(classes), "value", "count"),
  zonal: () => rows(r.zonalStats(dem, { zones: classes }), "zone", "value"),
  crosstab: () => {
    const table = r.crossTabulate(r.stackLayers([classes, calc(dem, "value > 250")]), { skipMissing: true });
    return {
      "layer.1": getNumbers(table, "value"),
      "layer.2": getNumbers(table, "value_2"),
      Freq: getNumbers(table, "count"),
    };
  },
  "layer-correlation": () =>
    [0, 3, 6].map((at) => getNumbers(r.layerCovariance(ndvi), "correlation").subarray(at, at + 3)),
  "extract-points": () => ({
    simple: getNumbers(r.extractValues(dem, points), "value"),
    bilinear: getNumbers(r.extractValues(dem, inner(), { method: "bilinear" }), "value"),
    buffer: getNumbers(r.extractValues(dem, inner(), { buffer: 250 }), "value"),
  }),
  "extract-polygons": () => ({
    mean: getNumbers(r.extractValues(lux, cantons), "value"),
    cells: getNumbers(r.extractValues(lux, cantons), "cells"),
  }),
  "rasterize-polygons": () =>
    rows(r.frequencies(r.rasterize(cantons, { grid: lux.grid, field: "ID_2" })), "value", "count"),
  "rasterize-points": () =>
    rows(r.rasterToTable(r.rasterize(sharedFixes("boar.csv"), { grid: whole.grid, stat: "count" })), "x", "y", "count"),
  polygonize: () => {
    const { features } = r.polygonize(classes);
    return {
      value: features.map(({ properties }) => properties.value),
      area: features.map(({ geometry }) => polygonArea(geometry, null)),
    };
  },
  "contour-length": () =>
    r.rasterContours(dem, { levels: [150.5, 250.5] }).features.map(({ geometry }) =>
      pathsOf(geometry)
        .flatMap((path) => path.slice(1).map(([x, y], i) => Math.hypot(x - path[i][0], y - path[i][1])))
        .reduce((a, b) => a + b),
    ),
  "point-distance": () =>
    r.pointDistances(xy([0, 179.5, 5], [0, 60, 52]), xy([1, -179.5, -170], [1, 61, -45]), { crs: WGS84 }),
};

function suite(): void {
  beforeAll(() => {
    whole = sharedRaster("boar-elevation.tif", 27573);
    dem = part(whole, 1, 23, 31, 57);
    lux = sharedRaster("lux-elevation.tif", 4326);
    geo = part(lux, 40, 57, 1, 22);
    ndvi = r.stackLayers(["07-16", "08-01", "08-17"].map((day) => sharedRaster(`2013-${day}_ndvi.tif`, 32632)));
    classes = r.reclassify(dem, { breaks: [0, 100, 200, 300, 500] });
    high = r.reclassify(dem, {
      ranges: [
        [-Infinity, 260, Number.NaN],
        [260, Infinity, 1],
      ],
    });
    cantons = sharedCantons();
    const { xmin, ymin } = gridExtent(dem.grid);
    points = xy(
      [130, 777, 1500, 2210, 2699].map((x) => xmin + x),
      [90, 1234, 600, 1000, 20].map((y) => ymin + y),
    );
    shifted = makeGrid(
      { xmin: xmin + 330, xmax: xmin + 2130, ymin: ymin + 210, ymax: ymin + 1410 },
      { resolution: 75, crs: dem.grid.crs },
    );
  }, 60_000);

  test.each(Object.keys(RASTERS))("%s", (id) => check(id, asReference(RASTERS[id]())));
  test.each(Object.keys(VALUES))("%s", (id) => check(id, VALUES[id]()));

  test("bilinear resampling, away from missing cells and the edge", () => {
    checkWhere(
      "resample-bilinear",
      r.resampleRaster(dem, { grid: shifted }),
      farFromGaps(dem, shifted),
      surrounded(dem, shifted),
    );
    const grid = makeGrid(
      { xmin: 280000, xmax: 300000, ymin: 5500000, ymax: 5520000 },
      { resolution: 1000, crs: parseCrs(32632) },
    );
    checkWhere("project-bilinear", r.resampleRaster(lux, { grid }), farFromGaps(lux, grid), 380);
    const fine = r.disaggregateRaster(part(dem, 18, 23, 1, 6), { factor: 2, method: "bilinear" });
    check("disaggregate-bilinear", asReference(fine));
  });

  test("patches are the same partition", () => {
    const renumber = (values: (number | null)[]): unknown[] => {
      const order = [...new Set(values.filter(Boolean))];
      return values.map((value) => order.indexOf(value));
    };
    const found = { "clump-8": r.patches(high), "clump-4": r.patches(calc(classes, "value == 2"), { directions: 4 }) };
    for (const [id, raster] of Object.entries(found)) {
      expect(renumber(asReference(raster).values)).toEqual(renumber(referenceCase("raster", id).value.values));
    }
  });
}

describeShared("R's raster", () => describeWithTool("gdal_translate", "on data read by GDAL", suite));

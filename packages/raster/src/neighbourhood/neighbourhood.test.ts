import { geodesicBetween, getNumbers, mean, quantile, type Raster, toRecords, variance } from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import * as r from "../index.js";
import { cellsOf, fromRows, randomRaster, recipes } from "../rasters.fixture.js";

const N = Number.NaN;
const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const BY_HAND: Record<string, (values: number[]) => number> = {
  mean,
  sum,
  min: (values) => Math.min(...values),
  max: (values) => Math.max(...values),
  range: (values) => Math.max(...values) - Math.min(...values),
  variance: (values) => (values.length > 1 ? variance(values) : N),
  median: (values) => quantile(values, 0.5),
  distinct: (values) => new Set(values).size,
};

/** The value and weight of each cell that is present under some weights, for each cell. */
function windows(raster: Raster, weights: number[][]): [number, number][][] {
  const { width, height, xmin } = raster.grid;
  const cells = cellsOf(raster);
  return cells.map((_, cell) =>
    weights.flatMap((line, i) =>
      line.flatMap((weight, j): [number, number][] => {
        const row = Math.floor(cell / width) + i - (weights.length >> 1);
        let column = (cell % width) + j - (line.length >> 1);
        if (xmin === -180) column = ((column % width) + width) % width;
        const value = row >= 0 && row < height && column >= 0 && column < width ? cells[row * width + column] : N;
        return weight === 0 || Number.isNaN(value) ? [] : [[value, weight]];
      }),
    ),
  );
}

const odd = fc.constantFrom(1, 3, 5, 17, 19);
const matrix = (width: number, height: number, at: (i: number, j: number) => number): number[][] =>
  Array.from({ length: height }, (_, i) => Array.from({ length: width }, (_, j) => at(i, j)));

test.each(Object.keys(BY_HAND))("the focal %s is that of each window's cells", (stat) => {
  fc.assert(
    fc.property(recipes({}, 9), odd, odd, fc.boolean(), fc.boolean(), (recipe, width, height, isBox, skipMissing) => {
      const raster = randomRaster(recipe);
      const weights = matrix(width, height, (i, j) => (isBox || (i * 5 + j * j) % 3 === 0 ? 1 : 0));
      const least = skipMissing ? Number(stat !== "distinct") : sum(weights.flat());
      const expected = windows(raster, weights).map((cells) =>
        cells.length < least ? N : BY_HAND[stat](cells.map(([x]) => x)),
      );
      expectClose(cellsOf(r.focal(raster, { weights, stat, skipMissing, dataType: "float64" })), expected, 1e-9);
    }),
    { numRuns: 25 },
  );
});

test("weighted means hold for direct, separable and Fourier sums", () => {
  fc.assert(
    fc.property(recipes({}, 9), odd, odd, fc.boolean(), (recipe, width, height, isSeparable) => {
      const raster = randomRaster(recipe);
      const weights = matrix(width, height, (i, j) => (isSeparable ? (i + 1) * (j + 2) : 1 + ((i * j + j) % 5)));
      const expected = windows(raster, weights).map(
        (cells) => sum(cells.map(([x, w]) => x * w)) / sum(cells.map(([, w]) => w)),
      );
      expectClose(cellsOf(r.focal(raster, { weights, dataType: "float64" })), expected, 1e-9);
    }),
  );
});

test("a circle on lon/lat holds the cells within its geodesic radius", () => {
  const raster = randomRaster({ place: "lonlat", width: 15, height: 9, type: "uint8", gaps: 0, seed: 1 });
  const centres = cellsOf(raster).map((_, cell) => r.xyFromCell(raster.grid, cell));
  const expected = centres.map((a) => centres.filter((b) => geodesicBetween(...a, ...b).distance <= 2600).length);
  expect(cellsOf(r.focal(raster, { radius: 2600, stat: "count" }))).toEqual(expected);
});

test("patches are the sets that a flood fills", () => {
  fc.assert(
    fc.property(
      recipes({ type: "uint8" }),
      fc.constantFrom<4 | 8>(4, 8),
      fc.boolean(),
      (recipe, directions, byClass) => {
        const raster = randomRaster(recipe);
        const cells = cellsOf(raster);
        const labels = cells.map(() => N);
        const flood = (cell: number, label: number): void => {
          labels[cell] = label;
          for (const next of getNumbers(r.adjacentCells(raster.grid, [cell], { directions }), "to")) {
            if (cells[next] > 0 && !labels[next] && (!byClass || cells[next] === cells[cell])) flood(next, label);
          }
        };
        let count = 0;
        for (const [cell, value] of cells.entries()) if (value > 0 && !labels[cell]) flood(cell, ++count);
        expect(cellsOf(r.patches(raster, { directions, byClass }))).toEqual(labels);
      },
    ),
  );
});

test("a plane has its own slope, aspect and hillshade", () => {
  const plane = fromRows(matrix(3, 3, (i, j) => 3 * j + 4 * i));
  const { layers } = r.terrain(plane, { measure: ["slope", "aspect", "hillshade"], sunElevationDegrees: 90 });
  expectClose(
    layers.map(({ values }) => values[4]),
    [Math.atan(5), 2 * Math.PI - Math.atan2(3, 4), 1 / Math.sqrt(26)],
    1e-14,
  );
});

test("water takes the steepest way to a pit", () => {
  const directions = r.terrain(
    fromRows([
      [9, 8, 7],
      [8, 5, 2],
      [7, 4, 0],
    ]),
    { measure: "flowdir" },
  );
  expect([...r.flowPath(directions, { start: 0 })]).toEqual([0, 4, 8]);
});

test("Moran and Geary of a chequerboard, and the local Geary", () => {
  const board = fromRows(matrix(4, 4, (i, j) => (i + j) % 2));
  const weights = [
    [0, 1, 0],
    [1, 0, 1],
    [0, 1, 0],
  ];
  const [{ moran, geary }] = toRecords(r.spatialAutocorrelation(board, { weights }));
  expectClose([moran, geary], [-1, 15 / 8], 1e-14);
  expectClose(cellsOf(r.localAutocorrelation(board, { weights, method: "geary" }))[5], 15, 1e-14);
});

test("correlations of series by value and by rank", () => {
  const series = (...values: number[]): Raster => fromRows(...values.map((value) => [[value]]));
  const [a, b] = [series(1, 2, 3, 4), series(1, 3, 2, 10)];
  const of = (method) => r.localCorrelation(a, b, { method, test: true }).layers.map(({ values }) => values[0]);
  // With two degrees of freedom, the two-sided p-value is 1 − |r|.
  expectClose(of("pearson"), [13 / Math.sqrt(250), 1 - 13 / Math.sqrt(250)], 1e-9);
  expectClose(of("spearman"), [0.8, 0.2], 1e-9);
  expectClose(of("kendall")[0], 2 / 3, 1e-14);
});

test("a radius given in degrees gets a notice, and no measure at all is an error", () => {
  const raster = randomRaster({ place: "lonlat", width: 5, height: 5, type: "uint8", gaps: 0, seed: 1 });
  expect(r.focal(raster, { radius: 0.02 }).notices).toMatchObject([{ code: "one-cell-window" }]);
  expect(r.focal(raster, { radius: 2000 }).notices).toEqual([]);
  expect(() => r.terrain(raster, { measure: [] })).toThrow("slope");
});

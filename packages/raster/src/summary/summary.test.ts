import { getNumbers, mean, quantile, toRecords, variance } from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import * as r from "../index.js";
import { cellsOf, fromRows, randomRaster, recipes } from "../rasters.fixture.js";

test("moments and quantiles are those of the cells that are present", () => {
  const check = (recipe): void => {
    const raster = randomRaster(recipe);
    const cells = cellsOf(raster).filter(Number.isFinite);
    const sd = cells.length > 1 ? Math.sqrt(variance(cells)) : null;
    expectClose(
      toRecords(r.rasterStats(raster))[0],
      { count: cells.length, mean: mean(cells), sd },
      8 * cells.length * Number.EPSILON,
    );
    const probabilities = [0, 0.123, 0.5, 1];
    expectClose(
      getNumbers(r.rasterQuantiles(raster, { probabilities }), "value"),
      probabilities.map((p) => quantile(cells, p)),
      1e-14,
    );
  };
  fc.assert(fc.property(recipes(), check));
  for (const type of ["uint8", "float64"])
    check({ place: "planar", width: 600, height: 500, type, gaps: 0.1, seed: 1 });
});

test("a large mean does not swamp a small spread", () => {
  const raster = fromRows([[1e12 + 1, 1e12 + 2, 1e12 + 3]]);
  expect(getNumbers(r.rasterStats(raster), "sd")[0]).toBe(1);
  expect(cellsOf(r.focal(raster, { stat: "sd" }))[1]).toBe(1);
  expect(getNumbers(r.layerCovariance(raster), "covariance")[0]).toBe(1);
});

test("the cells of a global grid add up to the ellipsoid", () => {
  const world = randomRaster({ place: "global", width: 7, height: 5, type: "uint8", gaps: 0.1, seed: 1 });
  expectClose(
    getNumbers(r.frequencies(world), "area").reduce((a, b) => a + b),
    5.10065621724e14,
    1e-11,
  );
});

test("rows, columns, modes and extremes", () => {
  const raster = fromRows([
    [7, 7, 1],
    [1, 9, Number.NaN],
  ]);
  const by = (options) => [...getNumbers(r.marginStats(raster, options), "a")];
  expect([by({ stat: "sum" }), by({ by: "column", stat: "sum", skipMissing: false })]).toEqual([
    [15, 10],
    [8, 16, Number.NaN],
  ]);
  expect(["lowest", "highest", "first", "missing"].flatMap((ties) => by({ by: "all", stat: "mode", ties }))).toEqual([
    1,
    7,
    7,
    Number.NaN,
  ]);
  expectClose(by({ by: "all", stat: "cv" }), [20 * Math.sqrt(14)], 1e-14);
  expect([...r.findCells(raster, { where: "min" })]).toEqual([2, 3]);
});

test("a random sample has no repeats, and favours no cell", () => {
  const raster = fromRows([
    [1, 1, Number.NaN],
    [1, 2, 2],
  ]);
  const counts = Array(6).fill(0);
  for (let seed = 1; seed <= 1000; seed++) {
    const cells = new Set(getNumbers(r.sampleCells(raster, { size: 2, seed }), "cell"));
    expect(cells.size).toBe(2);
    for (const cell of cells) counts[cell]++;
  }
  // Four standard errors of a binomial count.
  expectClose(counts, [400, 400, 0, 400, 400, 400], 62 / 400);
  expect(counts[2]).toBe(0);
  expect([...getNumbers(r.sampleCells(raster, { size: 2, method: "stratified" }), "a")]).toEqual([1, 1, 2, 2]);
  expect(new Set(r.sampleIndices(50, { size: 50 })).size).toBe(50);
});

import { evaluateExpression, getNumbers, type Raster } from "@spoor/core";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import * as r from "../index.js";
import { cellsOf, fromRows } from "../rasters.fixture.js";
import { CHUNK_OPERATIONS } from "./chunk-operations.js";

const N = Number.NaN;
const line = (...values: number[]): Raster => fromRows([values]);
const series = (...values: number[]): Raster => fromRows(...values.map((value) => [[value]]));
const across = (raster: Raster): number[] => raster.layers.map((_, k) => cellsOf(raster, k)[0]);

test.each([...Object.keys(CHUNK_OPERATIONS), "%%/2", "!=/2", "atan2/2"])(
  "%s means in cells what it means in a table",
  (key) => {
    const odd = [N, -Infinity, -2, -0.5, 0, 1, 2, Infinity];
    const raster = fromRows(
      odd.map(() => odd),
      odd.map((value) => odd.map(() => value)),
    );
    const [name, count] = [key.slice(0, -2), Number(key.at(-1))];
    const call = `${name}(${["a", "b", "a + 1"].slice(0, count)})`;
    const expression = /^[a-z]/.test(name) || count === 1 ? call : `a ${name} b`;
    const expected = evaluateExpression(r.rasterToTable(raster, { skipMissing: false }), expression);
    expect(cellsOf(r.calculate(raster, { expression }))).toEqual([...expected]);
  },
);

test("expressions know places and labels, and name what they do not know", () => {
  expect(
    cellsOf(
      r.calculate(
        fromRows([
          [0, 0],
          [0, 0],
        ]),
        { expression: "x + 10 * y + 100 * cell" },
      ),
    ),
  ).toEqual([15.5, 116.5, 205.5, 306.5]);
  const cover = r.updateLayers(line(1, 2), {
    categories: [
      { value: 1, label: "wood", attributes: { height: 20 } },
      { value: 2, label: "moor", attributes: { height: 0.5 } },
    ],
  });
  expect(cellsOf(r.calculate(cover, { expression: 'a == "moor"' }))).toEqual([0, 1]);
  expect(cellsOf(r.classAttribute(cover, { attribute: "height" }))).toEqual([20, 0.5]);
  expect(() => r.calculate(cover, { expression: "b + 1" })).toThrow('names "b"');
});

test("intervals are closed at the stated end", () => {
  const classes = (options) => cellsOf(r.reclassify(line(0, 1, 2, 3), { breaks: [0, 1, 2], ...options }));
  expect(classes({})).toEqual([N, 1, 2, N]);
  expect(classes({ includeEnds: true })).toEqual([1, 1, 2, N]);
  expect(classes({ closed: "left" })).toEqual([1, 2, N, N]);
  expect(classes({ closed: "left", includeEnds: true })).toEqual([1, 2, 2, N]);
});

test("a byte map widens to hold new values, and a value that does not fit a type is an error", () => {
  const bytes = r.convertRaster(line(1, 2, N), { dataType: "uint8" });
  expect(cellsOf(r.substituteValues(bytes, { from: [1, N], to: [255, -0.5] }))).toEqual([255, 2, -0.5]);
  expect(cellsOf(r.setCells(bytes, { cells: [1], values: 70000 }))).toEqual([1, 70000, N]);
  expect(cellsOf(r.clampRaster(bytes, { min: 1.5 }))).toEqual([1.5, 2, N]);
  expect(() => r.convertRaster(line(300), { dataType: "uint8" })).toThrow("300");
  expect(cellsOf(r.convertRaster(line(3, -9999), { missingValues: [-9999], scale: 2, offset: 1 }))).toEqual([7, N]);
});

test("masks, stretches and colours", () => {
  const masked = (options) => cellsOf(r.maskRaster(line(1, 2, N), { mask: line(N, 0, N), ...options }));
  expect([
    masked({}),
    masked({ inverse: true }),
    masked({ maskValues: [0], value: 9 }),
    masked({ value: 9, updateMissing: true }),
  ]).toEqual([
    [N, 2, N],
    [1, N, N],
    [1, 9, N],
    [9, 2, 9],
  ]);
  expect(cellsOf(r.stretchRaster(line(0, 1, 2, 3, 40), { range: [0, 10], quantiles: [0.25, 0.75] }))).toEqual([
    0, 0, 5, 10, 10,
  ]);
  expect(cellsOf(r.colorRaster(line(0, 1, 2, N), { colors: ["#000000", "#c80000"] }))).toEqual([0, 100, 200, 255]);
});

test("windows, gaps, weights and periods across layers", () => {
  const raster = series(1, 2, 4, 8);
  const rolled = (options) => across(r.rollLayers(raster, { stat: "sum", ...options }));
  expect([rolled({}), rolled({ size: 3, circular: true }), rolled({ size: 2, align: "from" })]).toEqual([
    [1, 3, 7, 15],
    [11, 7, 14, 13],
    [3, 6, 12, 8],
  ]);
  const filled = (options) => across(r.fillLayerGaps(series(N, 1, N, N, 7), options));
  expectClose(
    [filled({}), filled({ method: "previous" }), filled({ method: "nearest", ends: "nearest" })],
    [
      [N, 1, 3, 5, 7],
      [N, 1, 1, 1, 7],
      [1, 1, 1, 7, 7],
    ],
    1e-14,
  );
  expect(across(r.weightedLayerMean(series(1, N, 4), { weights: [1, 5, 2] }))).toEqual([3]);
  expect(across(r.pickLayer(raster, { index: line(2) }))).toEqual([4]);
  const dated = r.updateLayers(
    raster,
    ["2020-01-05", "2020-01-25", "2020-02-01", "2021-01-01"].map((time) => ({ time })),
  );
  expect(["month", "monthOfYear", "year"].map((by) => across(r.summarizeLayers(dated, { by, stat: "sum" })))).toEqual([
    [3, 4, 8],
    [11, 4],
    [7, 8],
  ]);
});

test("a model sees only complete cells", () => {
  const predict = (cells) => getNumbers(cells, "a").map((a, i) => a * getNumbers(cells, "k")[i] + cells.rowCount);
  expect(cellsOf(r.predictRaster(line(1, N, 3), { predict, constants: { k: 10 } }))).toEqual([12, N, 32]);
});

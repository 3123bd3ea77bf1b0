import { getTexts, makeGrid, makeRaster, parseCrs, toSource } from "@spoor/core";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import * as spoor from "../index.js";
import { HOUR, hourly, numbers, START } from "../tracks.fixture.js";

const crs = parseCrs(32632);
const grid = makeGrid({ xmin: 0, xmax: 40, ymin: -5, ymax: 5 }, { resolution: 10, crs });
const map = (values: number[], more = {}) => makeRaster(grid, [{ name: "z", values, ...more }]);
const track = (x: number[]) => ({ ...hourly(x), crs });

test("steps take the end by default, in any CRS, and points off the map are counted", async () => {
  const steps = spoor.steps(spoor.transformTrack(track([5, 15, 35, 99]), 4326));
  const sampled = spoor.extractCovariates(steps, map([1, 2, 3, 4]));
  expect(numbers(sampled, "z")).toEqual([2, 4, NaN]);
  expect(sampled.notices.at(-1)).toMatchObject({ code: "missing-covariate", count: 1 });
  expect(await spoor.readCovariates(steps, [toSource(map([1, 2, 3, 4]))])).toEqual(sampled);
  expect(numbers(spoor.extractCovariates(steps, map([1, 2, 3, 4]), { where: "start" }), "z")).toEqual([1, 2, 4]);
});

test("land cover stays categories under bilinear sampling", () => {
  const cover = map([10, 2, 2, 7], { categories: [{ value: 10, label: "forest" }] });
  const sampled = spoor.extractCovariates(track([9, 11, 39]), cover, { method: "bilinear" });
  expect(sampled.columns.get("z")).toMatchObject({ levels: ["2", "7", "forest"] });
  expect(getTexts(sampled, "z")).toEqual(["forest", "2", "7"]);
});

test("a map that misses the track shows both extents, and names cannot clash", () => {
  expect(() => spoor.extractCovariates(track([500, 600]), map([1, 2, 3, 4]))).toThrow(/covers.*40.*track.*600/);
  expect(() => spoor.extractCovariates(track([5]), [map([1, 2, 3, 4]), map([1, 2, 3, 4])])).toThrow(/"z" is taken/);
  expect(() => spoor.extractCovariates(track([5]), map([1, 2, 3, 4], { name: "x" }))).toThrow(/"x" is taken/);
});

test("values along a step are weighted by length", async () => {
  const steps = spoor.steps(track([8, 25, 25, 50]));
  const along = async (stat) => numbers(await spoor.extractAlong(steps, map([1, 2, 4, 8]), { stat }), "z_along");
  expectClose(await along("mean"), [(2 + 20 + 20) / 17, 4, null], 1e-12);
  expect([await along("mode"), await along("max"), await along("min")]).toEqual([
    [2, 4, NaN],
    [4, 4, NaN],
    [1, 4, NaN],
  ]);
  const cells = await spoor.valuesAlong(steps, map([1, 2, 4, 8]));
  expect(numbers(cells, "z")).toEqual([1, 2, 4, 4, 4, 8]);
  expectClose(numbers(cells, "length"), [2, 10, 5, 0, 5, 10], 1e-12);
  expect(cells.notices.map(({ code }) => code)).toContain("outside-grid");
});

test("a series gives the layer before, after or nearest, within the limit", async () => {
  const layers = [4, 1].map((hour) => ({ values: Array(4).fill(hour), time: START + hour * HOUR }));
  const fixes = track(Array(8).fill(5));
  const values = async (when) =>
    numbers(await spoor.extractByTime(fixes, makeRaster(grid, layers), { when, maxGap: "2h" }), "covariate");
  expect(await values("nearest")).toEqual([1, 1, 1, 4, 4, 4, 4, NaN]);
  expect(await values("before")).toEqual([NaN, 1, 1, 1, 4, 4, 4, NaN]);
  expect(await values("after")).toEqual([1, 1, 4, 4, 4, NaN, NaN, NaN]);
  await expect(spoor.extractByTime(fixes, map([1, 2, 3, 4]), { maxGap: "2h" })).rejects.toThrow(/has no time/);
});

test("distances run to the centroid, or to the busiest cells", () => {
  const values = (options) => [...spoor.distanceToCentres(track([4, 6, 35]), { grid, ...options }).layers[0].values];
  expect([values({}), values({ top: 1, squared: true }), values({ top: 2 })]).toEqual([
    [10, 0, 10, 20],
    [0, 100, 400, 900],
    [0, 10, 10, 0],
  ]);
});

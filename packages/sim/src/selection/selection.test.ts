import {
  cellFromXy,
  getNumbers,
  makeGrid,
  makeRaster,
  mean,
  parseCrs,
  samplePoints,
  toRecords,
  WGS84,
} from "@spoor/core";
import { coefficients, fitSsf, makeSsfModel, randomSteps } from "@spoor/ssf";
import { extractCovariates, steps, timeOfDay } from "@spoor/track";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import {
  candidateSteps,
  habitatKernel,
  movementKernel,
  redistributionKernel,
  simulateSsf,
  spaceUse,
} from "../index.js";

function map(name, size, resolution, value, more = {}) {
  const grid = makeGrid(
    { xmin: 5e5, xmax: 5e5 + size * resolution, ymin: 5e6, ymax: 5e6 + size * resolution },
    { resolution, crs: parseCrs(32632) },
  );
  return makeRaster(grid, [
    {
      name,
      values: Float64Array.from({ length: size * size }, (_, cell) => value(cell % size, Math.floor(cell / size))),
      ...more,
    },
  ]);
}
const patchy = (column, row) => Number(Math.sin(column / 2.1) + Math.cos(row / 1.7 + column / 5) > 0.3);
const forest = map("forest", 20, 50, patchy);
const sl = { name: "gamma", shape: 2, scale: 80 };
const model = makeSsfModel({ forest: 1.2 }, { sl });
const cells = (raster) => raster.layers[0].values;
const distance = (a, b) => a.reduce((sum, value, cell) => sum + Math.abs(value - b[cell]), 0) / 2;
const points = (track) => ({ x: getNumbers(track, "x"), y: getNumbers(track, "y") });

test("the loop closes: known habitat and movement parameters are recovered within their intervals", () => {
  const maps = [
    map("forest", 600, 50, patchy),
    map("wet", 300, 100, (column, row) => Math.sin(column / 1.3) * Math.cos(row / 1.9)),
  ];
  const truth = makeSsfModel(
    { forest: 0.8, wet: -0.6, "forest_start:sl": -0.003 },
    { sl, ta: { name: "von-mises", kappa: 0.7 } },
  );
  const choices = randomSteps(steps(simulateSsf(truth, maps, { steps: 4000, candidates: 500 })), { controls: 30 });
  const fitted = fitSsf(
    extractCovariates(choices, maps, { where: "both" }),
    "forest_end + wet_end + sl + log(sl) + cos(ta) + forest_start:sl",
  );
  const { sl: lengths, ta: turns } = choices.distributions[0];
  // Six intervals that hold together with 95% (Bonferroni).
  const confidence = 1 - 0.05 / 6;
  const expected = [0.8, -0.6, 1 / lengths.scale - 1 / 80, 2 - lengths.shape, 0.7 - turns.kappa, -0.003];
  for (const [j, { term, low, high }] of toRecords(coefficients(fitted, { confidence })).entries())
    expect([low < expected[j], expected[j] < high], term).toEqual([true, true]);
});

test("the exact steady state is the fixed point of the chain, and the transient one tends to it", () => {
  const steady = cells(spaceUse(model, forest));
  const w = cells(habitatKernel(model, forest));
  const kernel = movementKernel(sl, { resolution: 50 });
  const next = new Float64Array(400);
  for (let from = 0; from < 400; from++) {
    const weights = w.map(
      (weight, to) =>
        weight *
        (cells(kernel)[
          cellFromXy(kernel.grid, 50 * ((to % 20) - (from % 20)), 50 * (Math.floor(to / 20) - Math.floor(from / 20)))
        ] ?? 0),
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    for (let to = 0; to < 400; to++) next[to] += (steady[from] * weights[to]) / total;
  }
  expectClose(next, steady, 1e-8);
  expectClose(cells(spaceUse(model, forest, { horizon: 200 })), steady, 1e-4);
});

test("the simulated steady state and transient distribution converge on the exact ones", () => {
  const exact = cells(spaceUse(model, forest, { quantile: 0.9999 }));
  const [short, long] = [5000, 200_000].map((count) =>
    distance(cells(spaceUse(model, forest, { method: "simulate", steps: count, candidates: 100 })), exact),
  );
  // 200,000 independent draws over 400 cells would be 0.018 away.
  expect(long).toBeLessThan(0.03);
  expect(long).toBeLessThan(short / 4);
  const options = { horizon: 3, start: [500_325, 5_000_525], quantile: 0.9999, replicates: 30_000, candidates: 50 };
  expect(
    distance(
      cells(spaceUse(model, forest, { ...options, method: "simulate" })),
      cells(spaceUse(model, forest, options)),
    ),
  ).toBeLessThan(0.06);
});

test("the movement kernel integrates a density that has no limit at 0", () => {
  const kernel = movementKernel({ name: "exponential", rate: 1 / 40 }, { resolution: 30, quantile: 0.999999 });
  const rays = Array.from({ length: 2000 }, (_, k) => 1 - Math.exp(-15 / Math.cos((Math.PI * (k + 0.5)) / 8000) / 40));
  expectClose(cells(kernel)[cells(kernel).length >> 1], mean(rays), 1e-3);
});

test("the redistribution kernel on cells agrees with that on sampled end points", () => {
  const full = makeSsfModel(
    { forest: 1, "forest:sl": 0.002, "cos(ta)": 0.5 },
    { sl, ta: { name: "von-mises", kappa: 0.6 } },
  );
  const options = { start: [500_525, 5_000_525], direction: Math.PI / 2, quantile: 0.9999 };
  const kernel = redistributionKernel(full, forest, options);
  const sampled = candidateSteps(full, forest, { ...options, candidates: 400_000 });
  const sums = new Float64Array(cells(kernel).length);
  const { x, y } = points(sampled);
  for (const [i, share] of getNumbers(sampled, "probability").entries())
    sums[cellFromXy(kernel.grid, x[i], y[i])] += share;
  expect(distance(sums, cells(kernel))).toBeLessThan(0.015);
});

test("each rule for the edge keeps the path on the map, and stop ends it", () => {
  for (const edge of ["refuse", "reflect", "wrap", "stop"]) {
    const track = simulateSsf(model, forest, { steps: 2000, edge, candidates: 20 });
    expect(samplePoints(forest, points(track))[0].every(Number.isFinite)).toBe(true);
    expect([track.rowCount < 2001, track.notices.length > 0]).toEqual([edge === "stop", edge === "stop"]);
    expect(Math.max(...getNumbers(steps(track), "sl")) > 950).toBe(edge === "wrap");
  }
  expect(() => simulateSsf(model, forest, { start: [0, 0] })).toThrow(/off the map "forest"/);
  expect(() => simulateSsf(model, [])).toThrow(/needs "forest"/);
});

test("a path follows a map that changes in time, categories, and the time of day in lon/lat", () => {
  const [west, east] = [0, 1].map((k) =>
    map("food", 20, 50, (column) => Number(column >= 10 === (k === 1)), { time: k * 1000 * 36e5 }),
  );
  const { x } = points(
    simulateSsf(
      makeSsfModel({ food: 4 }, { sl }),
      { ...west, layers: [west.layers[0], east.layers[0]] },
      { steps: 1000 },
    ),
  );
  expect([mean(x.subarray(50, 450)) < 500_400, mean(x.subarray(550)) > 500_600]).toEqual([true, true]);
  const cover = map("cover", 20, 50, patchy, {
    categories: [
      { value: 0, label: "open" },
      { value: 1, label: "wood" },
    ],
  });
  const nightly = makeSsfModel({ 'I(cover == "wood"):I(tod == "night")': 5 }, { sl, crs: WGS84 });
  const rows = toRecords(
    extractCovariates(timeOfDay(simulateSsf(nightly, cover, { steps: 600 }), { twilight: false }), cover),
  );
  const share = (tod) => mean(rows.filter((row) => row.tod === tod).map((row) => Number(row.cover === "wood")));
  expect([share("night") > 0.95, share("day") < 0.7]).toEqual([true, true]);
  expect(() => spaceUse(nightly, cover, { method: "exact" })).toThrow(/interactions with tod/);
  expectClose(
    cells(spaceUse(nightly, cover, { values: { tod: "night" } })),
    cells(spaceUse(makeSsfModel({ forest: 5 }, { sl }), forest)),
    1e-9,
  );
});

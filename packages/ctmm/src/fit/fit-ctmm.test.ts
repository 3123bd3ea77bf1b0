import {
  bindRows,
  cholesky,
  choleskySolve,
  createRandom,
  getNumbers,
  makeTrack,
  toRecords,
  withColumns,
} from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { correlation, denseCovariance, denseTrack } from "../gaussian.fixture.js";
import {
  areaInterval,
  asCtmmModels,
  ctmmCandidates,
  ctmmSemivariance,
  ctmmTable,
  ctmmTransition,
  fitCtmm,
  variogram,
} from "../index.js";
import { createLikelihood } from "./likelihood.js";
import { makeSeries } from "./series.js";

const every = (count, seconds) => Array.from({ length: count }, (_, i) => i * seconds);
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const gaps = fc.array(fc.integer({ min: 60, max: 50_000 }), { minLength: 5, maxLength: 25 });

test("the filter gives the dense Gaussian likelihood", () => {
  const scales = fc.constantFrom([5000, 0], [5000, 300], [800, 800], [0, 0]);
  fc.assert(
    fc.property(gaps, scales, fc.constantFrom(0, 30), (steps, [p, v], error) => {
      const seconds = steps.map((_, i) =>
        dot(
          steps.slice(0, i),
          steps.map(() => 1),
        ),
      );
      const track = denseTrack(seconds, p, v, 1e4, error ** 2 / 2);
      const n = seconds.length;
      let expected = 0;
      for (const [name, variance] of [
        ["x", 2e4],
        ["y", 5e3],
      ]) {
        const factor = cholesky(denseCovariance(seconds, p, v, variance, error ** 2 / 2), n);
        const values = getNumbers(track, name);
        const weights = choleskySolve(
          factor,
          seconds.map(() => 1),
        );
        const residual = values.map(
          (value) =>
            value -
            dot(weights, values) /
              dot(
                weights,
                seconds.map(() => 1),
              ),
        );
        expected -= (n * Math.log(2 * Math.PI) + dot(residual, choleskySolve(factor, residual))) / 2;
        for (let i = 0; i < n; i++) expected -= Math.log(factor[i * n + i]);
      }
      const process = { tauPosition: p, tauVelocity: v, sigma: [2e4, 0, 5e3], error };
      expectClose(createLikelihood(makeSeries(track, "a", null)).at(process).ml, expected, 1e-9);
    }),
  );
});

test("transitions keep their precision over a second, and match the closed forms", () => {
  const [p, v] = [1e7, 1e4];
  expectClose(
    ctmmTransition({ tauPosition: p, tauVelocity: v }, 0.01)[4],
    ((2 / 3) * 1e-6 * (1 / p + 1 / v)) / (p * v),
    1e-5,
  );
  expectClose(ctmmSemivariance({ tauPosition: 900, tauVelocity: 200 }, 500), 1 - correlation(900, 200, 500), 1e-12);
  expectClose(ctmmSemivariance({ tauPosition: null, tauVelocity: 200 }, 500), 500 - 200 * (1 - Math.exp(-2.5)), 1e-12);
});

test("known parameters and location error are recovered from bursts of fixes seconds apart", () => {
  const seconds = every(250, 3600).flatMap((hour, i) => [0, 2, 5].map((second) => hour + second + (i > 120 ? 3e6 : 0)));
  const track = denseTrack(seconds, 20_000, 1500, 1e6, 200);
  const models = fitCtmm(track, { error: "fit" });
  const [row] = toRecords(ctmmTable(models, { confidence: 0.99 }));
  expect(row.model).toBe("ouf");
  const truth = {
    tauPosition: 20_000,
    tauVelocity: 1500,
    error: 20,
    area: 2e6 * Math.PI * Math.log(20),
    speed: Math.sqrt(2e6 / 3e7),
  };
  for (const [name, value] of Object.entries(truth)) {
    expect(row[`${name}Low`], name).toBeLessThan(value);
    expect(row[`${name}High`], name).toBeGreaterThan(value);
  }
  expect(ctmmCandidates(models).rowCount).toBe(8);
  const withDop = fitCtmm(withColumns(track, { hdop: seconds.map(() => 2) }), { dop: "hdop" });
  expectClose(withDop.fits[0].error, row.error / 2, 1e-3);
  expect(fitCtmm(track, { model: "iou", error: 20 }).fits[0].tauVelocity).toBeGreaterThan(500);
});

test("a pivotal interval is exact for the variance of independent fixes", () => {
  // χ² with 20 degrees of freedom has its 2.5% and 97.5% points at 9.590777 and 34.169607.
  expectClose(areaInterval(10, { interval: "pivotal" }), [20 / 34.169607, 20 / 9.590777], 1e-6);
});

test("an optimum on the boundary is named", () => {
  const x = every(60, 1).map((i) => (i % 2 ? 50 : -50) + Math.sin(i));
  const models = fitCtmm(makeTrack({ t: every(60, 6e4), x, y: x.map((value, i) => Math.cos(2.5 * i) * 40 - value) }), {
    model: "ouf",
  });
  expect(models.fits[0]).toMatchObject({ model: "ouf", tauPosition: 0, tauVelocity: 0 });
  expectClose(models.fits[0].dofArea, 59, 1e-4);
  expect(models.notices.map(({ message }) => message).join()).toMatch(/makes it iid/);
});

test("each troubled animal gets its reason, and the others finish", () => {
  const random = createRandom(3);
  const animal = (id, count, at) =>
    makeTrack({
      id: every(count, 1).map(() => id),
      t: every(count, 36e5),
      x: every(count, 1).map(at),
      y: every(count, 1).map(at),
    });
  const track = bindRows([
    animal("few", 2, () => random.normal()),
    animal("fine", 100, () => 100 * random.normal()),
    animal("leaves", 200, (i) => 300 * i + 100 * random.normal()),
    animal("still", 50, () => 7),
  ]);
  const reasons = toRecords(ctmmTable(fitCtmm(track))).map((row) => row.reason);
  expect(reasons).toEqual([
    expect.stringMatching(/Too few/),
    null,
    expect.stringMatching(/not range-resident/),
    expect.stringMatching(/never moves/),
  ]);
});

test("models survive JSON, and a damaged or newer file is refused", () => {
  const models = fitCtmm(denseTrack(every(50, 600), 3000, 0, 1e4), { model: "bm" });
  expect(asCtmmModels(JSON.parse(JSON.stringify(models)))).toEqual(models);
  expect(() => asCtmmModels({ ...models, formatVersion: 2 })).toThrow(/version 2/);
  expect(() => asCtmmModels({ ...models, fits: [{ ...models.fits[0], sigma: [1, 5, 1] }] })).toThrow(/impossible/);
});

test("the variogram equals the mean over all pairs", () => {
  fc.assert(
    fc.property(gaps, (steps) => {
      const seconds = steps.map((_, i) =>
        dot(
          steps.slice(0, i),
          steps.map(() => 1),
        ),
      );
      const track = denseTrack(seconds, 9000, 0, 1e4);
      const [x, y] = [getNumbers(track, "x"), getNumbers(track, "y")];
      for (const { lag, semivariance, pairs } of toRecords(variogram(track, { rate: "2h", maxLag: "7d" })).slice(1)) {
        const squares = seconds.flatMap((a, i) =>
          seconds.flatMap((b, j) =>
            Math.round((b - a) / 7200) * 7200 === lag ? (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 : [],
          ),
        );
        expect(pairs).toBe(squares.length);
        expectClose(
          semivariance,
          dot(
            squares,
            squares.map(() => 1),
          ) /
            (4 * pairs),
          1e-8,
        );
      }
    }),
  );
});

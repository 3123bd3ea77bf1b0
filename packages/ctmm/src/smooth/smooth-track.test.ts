import { cholesky, choleskySolve, getNumbers, makeTrack } from "@spoor/core";
import { test } from "vitest";
import { expectClose } from "#testing";
import { correlation, denseCovariance, denseTrack } from "../gaussian.fixture.js";
import { fitCtmm, smoothTrack } from "../index.js";

const seconds = [0, 500, 700, 3000, 3010, 9000, 9900, 12_000];
const track = denseTrack(seconds, 4000, 600, 1e4);
const modelsWith = (changes) => {
  const models = fitCtmm(track, { model: "iid" });
  return { ...models, fits: [{ ...models.fits[0], mean: [0, 0], sigma: [1e4, 0, 2e4], ...changes }] };
};

test.each([
  [4000, 600, 0],
  [4000, 600, 25],
  [4000, 0, 25],
  [900, 900, 0],
])("equals kriging (%d, %d, error %d)", (p, v, error) => {
  const asked = [-800, 100, 650, 2000, 3005, 8000, 15_000];
  const smoothed = smoothTrack(track, modelsWith({ tauPosition: p, tauVelocity: v, error }), {
    times: asked.map((s) => s * 1000),
  });
  const factor = cholesky(denseCovariance(seconds, p, v, 1e4, error ** 2 / 2), seconds.length);
  const x = getNumbers(track, "x");
  const kriged = asked.map((time) => {
    const cross = seconds.map((second) => 1e4 * correlation(p, v, Math.abs(second - time)));
    const weights = choleskySolve(factor, cross);
    return [
      weights.reduce((sum, w, i) => sum + w * x[i], 0),
      1e4 - weights.reduce((sum, w, i) => sum + w * cross[i], 0),
    ];
  });
  expectClose(
    getNumbers(smoothed, "x"),
    kriged.map(([mean]) => mean),
    1e-6,
  );
  expectClose(
    getNumbers(smoothed, "varX"),
    kriged.map(([, variance]) => variance),
    1e-6,
  );
});

test("Brownian motion gives the bridge between fixes, and free diffusion outside them", () => {
  const two = makeTrack({ t: [0, 100_000], x: [0, 40], y: [0, 0] });
  const smoothed = smoothTrack(two, modelsWith({ tauPosition: null, sigma: [3, 0, 3] }), {
    times: [-10_000, 0, 25_000, 120_000],
  });
  expectClose(getNumbers(smoothed, "x"), [0, 0, 10, 40], 1e-12);
  expectClose(getNumbers(smoothed, "varX"), [60, 0, (6 * 25 * 75) / 100, 120], 1e-12);
});

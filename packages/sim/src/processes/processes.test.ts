import { bindRows, distanceIn, getNumbers, makeTrack, mean, toRecords, variance, WGS84 } from "@spoor/core";
import { ctmmSemivariance, fitCtmm } from "@spoor/ctmm";
import { steps } from "@spoor/track";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { brownianBridge, brownianMotion, correlatedWalk, levyWalk, ornsteinUhlenbeck, simulateCtmm } from "../index.js";

/** A column's value at one fix of each path. */
const at = (track, name, fix, fixes) => getNumbers(track, name).filter((_, row) => row % fixes === fix);
const covariance = (a, b) => mean(a.map((value, i) => value * b[i])) - mean(a) * mean(b);
const many = { replicates: 20_000, steps: 4, rate: "5s" };

test("Brownian motion has the mean drift·t and the covariance S·Sᵀ·t", () => {
  const track = brownianMotion({ ...many, drift: [1, -2], scale: [2, 0, 1, 1] });
  const [x, y] = [at(track, "x", 4, 5), at(track, "y", 4, 5)];
  expectClose([mean(x), mean(y), variance(x), variance(y), covariance(x, y)], [20, -40, 80, 40, 40], 0.04);
});

test("a bridge ends where it should, with the variance t(T − t)/T on the way", () => {
  const track = brownianBridge({ ...many, end: [100, 0], scale: 3 });
  expectClose(at(track, "x", 4, 5).slice(0, 3), [100, 100, 100], 1e-12);
  expectClose([mean(at(track, "x", 1, 5)), variance(at(track, "x", 1, 5))], [25, (9 * 5 * 15) / 20], 0.04);
});

test("an Ornstein-Uhlenbeck process decays and spreads exactly, over long steps too", () => {
  const track = ornsteinUhlenbeck({ ...many, start: [50, 0], centre: [0, 0], attraction: [0.1, 0, 0, 3], scale: 2 });
  expectClose(
    [mean(at(track, "x", 1, 5)), variance(at(track, "x", 1, 5))],
    [50 * Math.exp(-0.5), 20 * (1 - Math.exp(-1))],
    0.04,
  );
  expectClose(variance(at(track, "y", 4, 5)), 4 / 6, 0.04);
});

test("a correlated walk has Kareiva and Shigesada's mean squared displacement", () => {
  const track = correlatedWalk({ replicates: 8000, steps: 10, persistence: 0.7, scale: 2 });
  const [c, meanLength] = [0.7, 2 * Math.sqrt(Math.PI / 2)];
  const expected = 10 * 8 + 2 * meanLength ** 2 * (c / (1 - c)) * (10 - (1 - c ** 10) / (1 - c));
  expectClose(
    mean(at(track, "x", 10, 11).map((x) => x * x)) + mean(at(track, "y", 10, 11).map((y) => y * y)),
    expected,
    0.03,
  );
});

test("a Lévy walk's lengths follow the power law, in metres on the globe too", () => {
  const lengths = getNumbers(
    steps(levyWalk({ steps: 20_000, exponent: 2.5, minLength: 10, crs: WGS84, start: [179.999, 60] })),
    "sl",
  );
  expectClose(1 + 1 / mean(lengths.map((length) => Math.log(length / 10))), 2.5, 0.02);
  expectClose(Math.min(...lengths), 10, 1e-3);
});

test("any part of the replicates can be drawn alone", () => {
  const parts = [
    [0, 4],
    [4, 12],
  ].map(([start, end]) => correlatedWalk({ steps: 3, replicates: 12, only: { start, end } }));
  expect(toRecords(bindRows(parts))).toEqual(toRecords(correlatedWalk({ steps: 3, replicates: 12 })));
});

test.each([
  [5000, 800],
  [5000, 0],
  [900, 900],
  [null, 700],
])("draws from a continuous-time model (%d, %d) have its variogram", (tauPosition, tauVelocity) => {
  const base = fitCtmm(makeTrack(brownianMotion({ steps: 30 })), { model: "iid" });
  const fit = { ...base.fits[0], tauPosition, tauVelocity, sigma: [400, 300, 900] };
  const track = simulateCtmm({ ...base, fits: [fit] }, { replicates: 20_000, times: [0, 1e5, 2e6] });
  for (const [fix, lag] of [
    [1, 100],
    [2, 2000],
  ]) {
    const [dx, dy] = ["x", "y"].map((name) => {
      const first = at(track, name, 0, 3);
      return at(track, name, fix, 3).map((value, i) => value - first[i]);
    });
    expectClose(
      [variance(dx), covariance(dx, dy), variance(dy)],
      fit.sigma.map((entry) => 2 * entry * ctmmSemivariance(fit, lag)),
      0.05,
    );
  }
  const started = simulateCtmm({ ...base, fits: [fit] }, { start: [70, -20] });
  expect(distanceIn(null)(getNumbers(started, "x")[0], getNumbers(started, "y")[0], 70, -20)).toBeLessThan(1e-9);
});

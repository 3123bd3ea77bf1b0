import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import {
  distributionCdf,
  distributionDensity,
  distributionQuantile,
  drawDistribution,
  fitDistribution,
  updateDistribution,
} from "../index.js";

const ALL = [
  { name: "exponential", rate: 0.02 },
  { name: "gamma", shape: 0.8, scale: 300 },
  { name: "half-normal", sd: 70 },
  { name: "log-normal", meanLog: 4, sdLog: 0.8 },
  { name: "uniform", min: -2, max: 5 },
  { name: "von-mises", kappa: 1.5 },
  { name: "von-mises", kappa: -0.7 },
  { name: "von-mises", kappa: 80 },
];

test.each(ALL)("%o: quantile, distribution function, density, draws and fit agree", (d) => {
  fc.assert(
    fc.property(fc.double({ min: 0.01, max: 0.99, noNaN: true }), (p) => {
      const value = distributionQuantile(d, p);
      expectClose(distributionCdf(d, value), p, 1e-8);
      expectClose(
        (distributionCdf(d, value + 1e-5) - distributionCdf(d, value - 1e-5)) / 2e-5,
        distributionDensity(d, value),
        1e-5,
      );
    }),
  );
  expectClose(fitDistribution(drawDistribution(d, { count: 200_000 }), d.name).distribution, d, 0.02);
});

test("an update is the tentative density times the exponential of the terms", () => {
  const cases = [
    [ALL[0], { sl: 0.004, logSl: 0.5 }],
    [ALL[1], { sl: -0.001, logSl: -0.2 }],
    [ALL[2], { slSquared: 3e-5 }],
    [ALL[3], { logSl: 0.3, logSlSquared: -0.1 }],
  ];
  for (const [d, { sl = 0, logSl = 0, slSquared = 0, logSlSquared = 0 }] of cases) {
    const updated = updateDistribution(d, { sl, logSl, slSquared, logSlSquared });
    const ratio = (x) =>
      distributionDensity(updated, x) /
      (distributionDensity(d, x) *
        Math.exp(sl * x + slSquared * x * x + logSl * Math.log(x) + logSlSquared * Math.log(x) ** 2));
    expectClose(ratio(150), ratio(10), 1e-10);
  }
  expect(() => updateDistribution(ALL[1], { sl: 0.01 })).toThrow(/must be positive/);
  expect(() => updateDistribution(ALL[2], { sl: 0.01 })).toThrow(/cannot update/);
});

test("zero lengths are raised, with a notice", () => {
  const fit = fitDistribution([0, 2, 5, 9], "gamma");
  expect(fit.distribution).toEqual(fitDistribution([2, 2, 5, 9], "gamma").distribution);
  expect(fit.notices[0]).toMatchObject({ code: "zero-lengths", count: 1 });
});

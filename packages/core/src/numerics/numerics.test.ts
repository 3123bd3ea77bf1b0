import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import {
  cholesky,
  choleskyInverse,
  digamma,
  findMinimum,
  findRoot,
  gammaCdf,
  gammaQuantile,
  logGamma,
  mean,
  normalCdf,
  normalQuantile,
  quantile,
  trigamma,
  variance,
} from "../index.js";

test("the gamma functions take their known values", () => {
  expectClose(logGamma(0.5), Math.log(Math.PI) / 2, 1e-13);
  expectClose(logGamma(21), Math.log(2432902008176640000), 1e-14);
  expectClose(digamma(1), -0.5772156649015329, 1e-13);
  expectClose(trigamma(1), Math.PI ** 2 / 6, 1e-13);
});

test("the gamma distribution of shape 2 has its closed form, far into the tail", () => {
  for (const x of [0.01, 1, 2.9, 3.1, 30, 300]) expectClose(gammaCdf(x, 2, "upper"), (1 + x) * Math.exp(-x), 1e-12);
});

test("gamma quantiles invert the distribution function", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      between(1e-9, 1 - 1e-9),
      fc.constantFrom(0.1, 0.77, 1, 3.5, 40, 5000),
      fc.constantFrom("lower", "upper"),
      (p, shape, tail) => {
        expectClose(gammaCdf(gammaQuantile(p, shape, tail), shape, tail), p, 1e-8);
      },
    ),
  );
});

test("the normal distribution takes its known values", () => {
  expectClose(normalQuantile(0.975), 1.959963984540054, 1e-13);
  expectClose(normalCdf(-10), 7.619853024160527e-24, 1e-12);
  expect([normalQuantile(0.5), normalQuantile(0), normalCdf(0)]).toEqual([0, -Infinity, 0.5]);
});

test("moments and quantiles skip missing values", () => {
  const values = [4, Number.NaN, 1, 2, 9];
  expectClose(
    [mean(values), variance(values), quantile(values, 0.5), quantile(values, 0.9)],
    [4, 38 / 3, 3, 7.5],
    1e-14,
  );
});

test("Cholesky inverts a definite matrix, and refuses another", () => {
  expectClose(choleskyInverse(cholesky([4, 2, 2, 3], 2)), [3 / 8, -1 / 4, -1 / 4, 1 / 2], 1e-14);
  expect(cholesky([1, 2, 2, 1], 2)).toBeNull();
});

test("line searches find roots and minima in few steps", () => {
  expectClose(
    findRoot((x) => x ** 9 - 2, 0, 50),
    2 ** (1 / 9),
    1e-11,
  );
  expect(findRoot((x) => x * x + 1, -1, 1)).toBeNaN();
  let calls = 0;
  const counted = (x) => {
    calls++;
    return Math.exp(x) - 3 * x;
  };
  expectClose(findMinimum(counted, -5, 5).x, Math.log(3), 1e-7);
  expect(calls).toBeLessThan(25);
  expectClose(findMinimum((x) => x, 1, 2).x, 1, 1e-7);
});

import { expect, test } from "vitest";
import { createRandom, gammaCdf, mean, normalCdf, sortedValues } from "../index.js";

const N = 20_000;
const draws = (draw) => {
  const random = createRandom(7);
  return Float64Array.from({ length: N }, () => draw(random));
};
const kolmogorov = (values, cdf) =>
  Math.sqrt(N) * Math.max(...sortedValues(values).map((v, i) => Math.abs(cdf(v) - (i + 0.5) / N)));

test.each([
  ["uniform", (r) => r.uniform(), (x) => x],
  ["normal", (r) => r.normal(), normalCdf],
  ["gamma 0.3", (r) => r.gamma(0.3), (x) => gammaCdf(x, 0.3)],
  ["gamma 6", (r) => r.gamma(6), (x) => gammaCdf(x, 6)],
])("%s draws pass Kolmogorov's test at 1%%", (_, draw, cdf) => {
  expect(kolmogorov(draws(draw), cdf)).toBeLessThan(1.63);
});

test.each([-2, 0, 0.2, 5])("von Mises draws with concentration %d have the mean cosine of the density", (kappa) => {
  const angles = Array.from({ length: 1000 }, (_, i) => (i * Math.PI) / 500);
  const weights = angles.map((a) => Math.exp(kappa * Math.cos(a)));
  const sample = draws((r) => r.vonMises(kappa));
  expect(
    Math.abs(mean(sample.map(Math.cos)) - mean(angles.map((a, i) => Math.cos(a) * weights[i])) / mean(weights)),
  ).toBeLessThan(0.02);
  expect(Math.abs(mean(sample.map(Math.sin)))).toBeLessThan(0.02);
});

test("streams repeat for one key, and neighbouring keys are unrelated", () => {
  expect(createRandom(1, "a").normal()).toBe(createRandom(1, "a").normal());
  const firsts = Float64Array.from({ length: N }, (_, i) => createRandom(1, i).uniform());
  expect(kolmogorov(firsts, (x) => x)).toBeLessThan(1.63);
  expect(Math.abs(mean(firsts.subarray(1).map((u, i) => (u - 0.5) * (firsts[i] - 0.5))) * 12)).toBeLessThan(0.03);
});

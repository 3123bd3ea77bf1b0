import { createRandom, getTexts, makeTrack, mean, toRecords, withColumns } from "@spoor/core";
import { describe, expect, test } from "vitest";
import { expectClose } from "#testing";
import * as spoor from "../index.js";
import { hourly, numbers, walks } from "../tracks.fixture.js";

const ANIMALS = 600;
const replicates = 79;

/** Independent steps, with a tenth of the fixes failed at random. */
function independent() {
  const track = walks({ animals: ANIMALS, fixes: 60 });
  const random = createRandom(7);
  return makeTrack(withColumns(track, { x: numbers(track, "x").map((x) => (random.uniform() < 0.1 ? NaN : x)) }));
}

const rejected = (table) => mean(numbers(table, "pValue").map((p) => (Number.isNaN(p) ? p : Number(p <= 0.05))));

/** Within three binomial standard errors of 5%. */
function expectNominal(share: number): void {
  expect(Math.abs(share - 0.05)).toBeLessThan(3 * Math.sqrt((0.05 * 0.95) / ANIMALS));
}

describe("on independent steps, 5% are rejected by", () => {
  const track = independent();
  for (const variable of ["sl", "dx", "dy", "direction", "ta"] as const)
    test(`the test of ${variable}`, () =>
      expectNominal(rejected(spoor.independenceTest(track, { variable, replicates }))));
  test("the Wald-Wolfowitz test", () => expectNominal(rejected(spoor.waldWolfowitz(track))));
  test("site fidelity", () =>
    expectNominal(rejected(spoor.siteFidelity(walks({ animals: ANIMALS, fixes: 30 }), { replicates }))));
  test("the runs test, at most, since runs are whole numbers", () => {
    const share = rejected(spoor.missingRunsTest(track, { replicates }));
    expect(share).toBeLessThan(0.05);
    expect(share).toBeGreaterThan(0);
  });
  test("the correlogram's envelope", () => {
    const rows = toRecords(spoor.correlogram(track, { lags: 2, replicates: 199 }));
    expectNominal(mean(rows.map(({ observed, low, high }) => Number(+observed < +low || +observed > +high))));
  });
});

test("persistent steps, a tethered animal and clustered failures are detected", () => {
  const track = walks({ animals: 20, fixes: 200, memory: 0.7 });
  expect(rejected(spoor.independenceTest(track, { variable: "direction", alternative: "less", replicates }))).toBe(1);
  expect(rejected(spoor.waldWolfowitz(track, { values: ["dx"] }))).toBe(1);
  const random = createRandom(1);
  const noise = () => Array.from({ length: 200 }, () => random.normal());
  expect(numbers(spoor.siteFidelity(hourly(noise(), noise()), { replicates }), "pValue")[0]).toBe(1 / 80);
  expect(rejected(spoor.missingRunsTest(hourly(noise().map((x, i) => (i % 50 < 10 ? NaN : x))), { replicates }))).toBe(
    1,
  );
});

test("the Wald-Wolfowitz moments are those of all permutations", () => {
  const permutations = (rest: number[]): number[][] =>
    rest.length === 0 ? [[]] : rest.flatMap((v, i) => permutations(rest.toSpliced(i, 1)).map((tail) => [v, ...tail]));
  const results = permutations([1, 2, 4, 8, 20]).map((values) => toRecords(spoor.waldWolfowitz(values))[0]);
  const statistics = results.map(({ statistic }) => +statistic);
  expectClose([mean(statistics), mean(statistics.map((a) => (a + 1) ** 2))], [-1, results[0].variance], 1e-10);
});

test("all orders of the steps end at one displacement", () => {
  const track = walks({ fixes: 20 });
  const last = toRecords(spoor.displacementEnvelope(track, { replicates })).at(-1);
  const nsd = numbers(spoor.describeFixes(track), "nsd").at(-1);
  expectClose(last, { elapsed: 19 * 3600, observed: nsd, low: nsd, high: nsd }, 1e-9);
});

test("an irregular track names the cure, in its row if others finish", () => {
  const irregular = hourly([0, 1, 3, 4, 8], undefined, [0, 1, 2, 4, 5]);
  expect(() => spoor.independenceTest(irregular)).toThrow(/placeMissingFixes and roundTimes/);
  const both = spoor.bindTracks([{ ...walks({ fixes: 20 }), crs: null }, irregular]);
  expect(getTexts(spoor.independenceTest(both, { replicates }), "reason")).toEqual([
    null,
    expect.stringMatching(/regular/),
  ]);
  expect(spoor.independenceTest(spoor.dropTimes(irregular), { replicates }).rowCount).toBe(1);
});

test("Brownian motion gives back its scale, also as the slope of the Q-Q plots", () => {
  const track = walks({ fixes: 4000, sd: 120 });
  expectClose(numbers(spoor.brownianScale(track), "scale"), [2], 0.03);
  for (const variable of ["sl", "dx"] as const) {
    const { theoretical, observed } = toRecords(spoor.quantilePairs(track, { variable }))[3600];
    expectClose(+observed / +theoretical, 2, 0.06);
  }
});

test("chi with two degrees of freedom is the Rayleigh distribution", () => {
  expectClose(
    [spoor.chiDensity(1.5), spoor.chiCdf(1.5, { tail: "upper" })],
    [1.5 * Math.exp(-1.125), Math.exp(-1.125)],
    1e-12,
  );
  expectClose(mean(spoor.drawChi({ count: 20000 })), Math.sqrt(Math.PI / 2), 0.02);
  expect([spoor.chiDensity(0), spoor.chiCdf(-1), spoor.chiQuantile(0), spoor.chiQuantile(1)]).toEqual([
    0,
    0,
    0,
    Infinity,
  ]);
});

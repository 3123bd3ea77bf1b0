import { createRandom, geodesicDestination, makeTrack, toRecords, WGS84, withColumns } from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import * as spoor from "../index.js";
import { HOUR, hourly, numbers, walks } from "../tracks.fixture.js";

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

/** The seconds in a circle around a fix, by walking the path in small parts of a step. */
function walkedStay(x: number[], y: number[], centre: number, radius: number, maxAbsence: number, parts = 400): number {
  let total = 0;
  for (const way of [1, -1]) {
    let [away, hasLeft] = [0, false];
    for (let k = 0.5; away <= maxAbsence; k++) {
      const at = centre + (way * k) / parts;
      if (at < 0 || at > x.length - 1) break;
      const [i, s] = [Math.floor(at), at % 1];
      const inside =
        Math.hypot(x[i] + s * (x[i + 1] - x[i]) - x[centre], y[i] + s * (y[i + 1] - y[i]) - y[centre]) <= radius;
      // A step between two fixes outside the circle does not count, even if it cuts through.
      const ends = [i, i + 1].some((j) => Math.hypot(x[j] - x[centre], y[j] - y[centre]) <= radius);
      if (inside && ends) [total, away] = [total + 3600 / parts, 0];
      else [away, hasLeft] = [away + 3600 / parts, true];
    }
    if (!hasLeft) return Number.NaN;
  }
  return total;
}

test("exact first-passage and residence times equal a fine walk along the path", () => {
  const track = walks({ fixes: 700, seed: 3 });
  const [x, y] = [numbers(track, "x"), numbers(track, "y")];
  const rows = [0, 100, 255, 256, 400, 511, 640];
  for (const radius of [150, 900]) {
    const passage = numbers(spoor.firstPassage(track, { radii: [radius], crossing: "exact" }), "time");
    const stay = numbers(spoor.residenceTime(track, { radius, maxAbsence: "5h", crossing: "exact" }), "residenceTime");
    expectClose(
      rows.map((row) => passage[row]),
      rows.map((row) => walkedStay(x, y, row, radius, 0)),
      2e-3,
    );
    expectClose(
      rows.map((row) => stay[row]),
      rows.map((row) => walkedStay(x, y, row, radius, 18000)),
      2e-3,
    );
  }
});

test("a steady flight across an ocean passes a circle in its diameter over its speed", () => {
  const points = Array.from({ length: 400 }, (_, k) => geodesicDestination(150, -50, 0.2, k * 36e3));
  const t = points.map((_, k) => k * HOUR);
  const track = makeTrack({ t, x: points.map(([x]) => x), y: points.map(([, y]) => y) }, { crs: WGS84 });
  const time = numbers(spoor.firstPassage(track, { radii: [5e5] }), "time").filter(Number.isFinite);
  expectClose(time, Array(400 - 2 * 14).fill(1e5), 1e-5);
});

test("skipping blocks inside a circle misses no single exit", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 8998 }), (spike) => {
      const x = Array.from({ length: 9000 }, (_, i) => (i === 0 || i === spike || i === 8999 ? 2 : 0));
      const time = numbers(spoor.firstPassage(hourly(x), { radii: [1] }), "time");
      const row = spike > 4500 ? 1 : 8998;
      expect(time[row]).toBe(3600 * (spike > 4500 ? spike - 1 : 8998 - spike));
    }),
    { numRuns: 10 },
  );
});

function plainLavielle(values: number[], contrast: string, minLength: number, most: number): number[] {
  const n = values.length;
  const centre = sum(values) / n;
  const sd = Math.sqrt(sum(values.map((v) => (v - centre) ** 2)) / (n - 1));
  const z = values.map((v) => (v - centre) / sd);
  const cost = z.map((_, i) =>
    Array.from({ length: n + 1 }, (_, j) => {
      if (j - i < minLength) return Infinity;
      const part = z.slice(i, j);
      const mean = contrast === "var" ? 0 : sum(part) / part.length;
      const deviance = sum(part.map((v) => (v - mean) ** 2));
      return contrast === "mean" ? deviance : part.length * Math.log(deviance / part.length);
    }),
  );
  let best = cost[0];
  return Array.from({ length: most }, (_, k) => {
    const before = best;
    if (k > 0) best = before.map((_, j) => Math.min(...z.map((_, i) => before[i] + cost[i][j])));
    return best[n];
  });
}

test("Lavielle's pruned search equals the plain one", () => {
  const contrasts = fc.constantFrom("mean", "var", "meanvar" as const);
  fc.assert(
    fc.property(fc.nat(), contrasts, fc.integer({ min: 4, max: 15 }), (seed, contrast, minLength) => {
      const random = createRandom(seed);
      const values = Array.from(
        { length: 130 },
        (_, i) => random.normal() * (1 + ((i >> 5) % 2)) + (i % 50 > 25 ? 1 : 0),
      );
      const found = spoor.lavielle(values, { contrast, minLength, maxSegments: 7 } as spoor.LavielleOptions);
      expectClose(found.contrast, plainLavielle(values, contrast, minLength, 7), 1e-8);
    }),
    { numRuns: 15 },
  );
});

/** Steps of about 10, 100 and 10 m, 40 of each. */
function threePhases() {
  const random = createRandom(2);
  let x = 0;
  const next = (i: number) => {
    x += i === 0 ? 0 : (i > 40 && i <= 80 ? 100 : 10) + 2 * random.normal();
    return x;
  };
  return hourly(Array.from({ length: 121 }, (_, i) => next(i)));
}
const models = [10, 100].map((mean) => ({ mean, sd: 30 }));

test("both methods find planted changes and their number", () => {
  const densities = ["exp(-sl / 10) / 10", (fix) => Math.exp(-fix.sl / 100) / 100];
  for (const { segments } of [
    spoor.segmentLavielle(threePhases()),
    spoor.segmentLavielle(threePhases(), { stride: 8, minLength: 8, contrast: "meanvar" }),
    spoor.segmentMarkov(threePhases(), { models, maxSegments: 8, replicates: 20 }),
    spoor.segmentMarkov(threePhases(), { models: densities, segments: 3 }),
  ])
    expect(numbers(segments, "first")).toEqual([0, 40, 80]);
});

test("failed fixes at a change are shared, or go to the segment before", () => {
  const phases = threePhases();
  const track = makeTrack(
    withColumns(phases, { x: numbers(phases, "x").map((x, i) => (i >= 39 && i <= 41 ? NaN : x)) }),
  );
  const firsts = (missing) => numbers(spoor.segmentMarkov(track, { models, segments: 3, missing }).segments, "first");
  expect([firsts("share"), firsts("previous")]).toEqual([
    [0, 40, 80],
    [0, 42, 80],
  ]);
});

test("a short or still animal says why, and the others finish", () => {
  const named = (track, id) => withColumns(track, { id: Array(track.rowCount).fill(id) });
  const track = spoor.bindTracks([
    named(hourly([0, 1, 3]), "a"),
    named(threePhases(), "b"),
    named(hourly(Array(50).fill(0)), "c"),
  ]);
  const reasons = toRecords(spoor.segmentLavielle(track).segments).map(({ reason }) => reason);
  expect(reasons).toEqual([expect.stringMatching(/at least 30/), null, null, null, expect.stringMatching(/the same/)]);
  expect(() => spoor.segmentLavielle(track, { minLength: 0 })).toThrow(/minLength/);
  expect(() => spoor.firstPassage(spoor.dropTimes(track), { radii: [1] })).toThrow(/needs times/);
});

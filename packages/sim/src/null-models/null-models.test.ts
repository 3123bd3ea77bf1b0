import { getNumbers, mean, splitAnimals, toRecords } from "@spoor/core";
import { steps } from "@spoor/track";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { applyNullModel, brownianMotion, correlatedWalk, nullTracks, randomizationTest } from "../index.js";

const track = correlatedWalk({ steps: 40, persistence: 0.6, replicates: 3 });
const column = (path, name) => getNumbers(steps(path), name);
const sorted = (values) => values.filter(Number.isFinite).sort();

test("each null model keeps what it says it keeps", () => {
  fc.assert(
    fc.property(fc.integer(), (seed) => {
      for (const method of ["shift-rotation", "capture-sites"]) {
        for (const name of ["sl", "ta"])
          expectClose(column(nullTracks(track, { method }, { seed }), name), column(track, name), 1e-7);
      }
      const shuffled = nullTracks(track, { method: "random-crw" }, { seed });
      for (const name of ["sl", "ta"]) expectClose(sorted(column(shuffled, name)), sorted(column(track, name)), 1e-7);
      expect(column(shuffled, "sl")[0]).not.toBe(column(track, "sl")[0]);
    }),
    { numRuns: 15 },
  );
  const squares = (path) => mean(column(path, "sl").map((length) => length * length));
  expectClose(squares(nullTracks(track, { method: "parametric-crw" }, { replicates: 200 })), squares(track), 0.03);
});

test("a path lies at a drawn distance from a drawn capture site", () => {
  const distances = applyNullModel(
    track,
    { method: "capture-sites", newSites: [[500, 500]], newDistances: [30] },
    {
      replicates: 5,
      treatment: (paths) =>
        [...splitAnimals(paths).values()].map((path) =>
          Math.hypot(mean(getNumbers(path, "x")) - 500, mean(getNumbers(path, "y")) - 500),
        ),
    },
  );
  expectClose(distances.flat(), new Array(15).fill(30), 1e-9);
});

test("constraints hold, and one that cannot be met is an error", () => {
  const east = (path) => mean(getNumbers(path, "x"));
  const model = { method: "shift-rotation", extent: { xmin: -100, xmax: 100, ymin: 0, ymax: 1 } };
  const drawn = applyNullModel(track, model, {
    replicates: 20,
    constraint: (path) => east(path) > 0,
    groupConstraint: (paths) => east(paths) > 60,
    treatment: east,
  });
  expect(Math.min(...drawn)).toBeGreaterThan(60);
  expect(() => nullTracks(track, model, { constraint: () => false })).toThrow(/None of 1000 randomizations/);
});

test("the test holds its level under the null, and finds a drift", () => {
  const statistic = (path) => getNumbers(path, "x").at(-1);
  const pValues = getNumbers(
    randomizationTest(
      brownianMotion({ steps: 20, replicates: 400 }),
      { method: "random-crw" },
      { statistic, replicates: 39 },
    ).test,
    "pValue",
  );
  // 20 of 400 are expected, with a standard deviation of 4.4.
  expect(Math.abs(pValues.filter((p) => p <= 0.05).length - 20)).toBeLessThan(13);
  const drifting = brownianMotion({ drift: [0.8, 0] });
  expect(
    toRecords(
      randomizationTest(
        drifting,
        { method: "parametric-crw" },
        { statistic, alternative: "greater", by: "all", replicates: 99 },
      ).test,
    )[0],
  ).toMatchObject({ id: "all", pValue: 0.01 });
});

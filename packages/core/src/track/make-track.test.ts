import fc from "fast-check";
import { expect, test } from "vitest";
import {
  animalRuns,
  burstRuns,
  dropMissingFixes,
  getNumbers,
  makeTrack,
  selectAnimals,
  takeRows,
  WGS84,
} from "../index.js";

test("sorts by animal and time, stably, and drops nothing", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom("a", "b", "007"), fc.nat(5))), (fixes) => {
      const order = fixes.map((_, i) => i);
      const track = makeTrack({ id: fixes.map((f) => f[0]), t: fixes.map((f) => f[1]), x: order, y: order });
      order.sort((i, j) => fixes[i][0].localeCompare(fixes[j][0]) || fixes[i][1] - fixes[j][1]);
      expect([...getNumbers(track, "x")]).toEqual(order);
    }),
  );
});

test("a burst never spans two animals", () => {
  const track = makeTrack({ id: ["a", "a", "b", "b"], burst: [1, 1, 1, 2], x: [0, 1, 2, 3], y: [0, 0, 0, 0] });
  expect(burstRuns(track).map(({ start, end }) => [start, end])).toEqual([
    [0, 2],
    [2, 3],
    [3, 4],
  ]);
  expect(() => animalRuns(takeRows(track, [0, 2, 1]))).toThrow(/makeTrack/);
  expect(() => selectAnimals(track, "c")).toThrow(/a, b/);
});

test("empty ids and failed fixes are counted", () => {
  const track = dropMissingFixes(makeTrack({ id: ["a", null, null], x: [0, 1, 2], y: [0, 0, null] }));
  expect(animalRuns(track).map((run) => run.id)).toEqual(["a", "unnamed"]);
  expect(track.notices.map(({ code }) => code)).toEqual(["empty-ids", "half-located", "missing-fixes"]);
});

test("refuses a latitude off the globe, and a CRS that is not parsed", () => {
  expect(() => makeTrack({ x: [40], y: [120] }, { crs: WGS84 })).toThrow(/swapped/);
  expect(() => makeTrack({ x: [0], y: [0] }, { crs: "EPSG:3035" })).toThrow(/parseCrs/);
});

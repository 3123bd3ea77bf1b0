import { geodesicDestination, makeTrack, parseCrs, toRecords, WGS84, withColumns } from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import * as spoor from "../index.js";
import { hourly, numbers, walks } from "../tracks.fixture.js";

const codes = (result) => result.notices.map(({ code }) => code);

test("a pause has no direction, and the turn after it follows the rule", () => {
  const track = hourly([0, 1, 1, 1], [0, 0, 0, 1]);
  expect(numbers(spoor.steps(track), "ta")).toEqual([NaN, NaN, NaN]);
  expect(numbers(spoor.steps(track, { turn: "last-move" }), "ta")).toEqual([NaN, NaN, Math.PI / 2]);
});

test("failed fixes break or are bridged, and lone fixes are counted", () => {
  const track = withColumns(hourly([0, 1, NaN, 3, 4, 9]), { burst: [1, 1, 1, 1, 1, 2], z: [1, 2, 3, 4, 5, 6] });
  const broken = spoor.steps(track, { keep: "both" });
  expect([numbers(broken, "z_start"), numbers(broken, "z_end"), numbers(broken, "ta")]).toEqual([
    [1, 4],
    [2, 5],
    [NaN, NaN],
  ]);
  expect(codes(broken)).toEqual(["assumed-metres", "lone-fixes", "broken-steps"]);
  expect(numbers(spoor.steps(track, { missing: "bridge", bursts: false }), "dt")).toEqual([3600, 7200, 3600, 3600]);
  expect(spoor.steps(hourly([])).rowCount).toBe(0);
});

test("a geodesic past the pole has no turns, and feet become metres", () => {
  const points = [0, 1, 2, 3].map((k) => geodesicDestination(170, 85, 1.4, k * 4e5));
  const steps = spoor.steps(makeTrack({ x: points.map(([x]) => x), y: points.map(([, y]) => y) }, { crs: WGS84 }));
  expectClose(numbers(steps, "sl"), [4e5, 4e5, 4e5], 1e-12);
  expect(Math.max(...numbers(steps, "ta").slice(1).map(Math.abs))).toBeLessThan(1e-9);
  const feet = makeTrack({ x: [1e6, 1e6 + 3937], y: [2e5, 2e5] }, { crs: parseCrs(2263) });
  expectClose(numbers(spoor.steps(feet), "sl"), [1200], 1e-9);
});

test("lon/lat gives the steps and metrics of the same path when projected", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const track = walks({ animals: 2, fixes: 12, seed });
      const globe = spoor.transformTrack(track, 4326);
      expectClose(numbers(spoor.steps(globe), "sl"), numbers(spoor.steps(track), "sl"), 5e-4);
      expectClose(toRecords(spoor.pathMetrics(globe)), toRecords(spoor.pathMetrics(track)), 1e-3);
    }),
  );
});

test("an animal with one fix, or that never moves, says why it has no metrics", () => {
  const track = makeTrack({ id: [..."abbccccc"], x: [0, 1, 1, 0, 1, 1, 0, 0], y: [0, 1, 1, 0, 0, 1, 1, 0] });
  const [lone, still, square] = toRecords(spoor.pathMetrics(track));
  expect([lone.reason, still.reason]).toEqual([expect.stringMatching(/under 2/), "The animal never moves."]);
  expect(square).toMatchObject({ pathLength: 4, straightness: 0, intensityOfUse: 4, reason: null });
});

test("windows in time are centred, and take a function", () => {
  const track = hourly([0, 1, 3, 6, 10]);
  expect(numbers(spoor.slidingWindow(track, { duration: "2h", stat: "sum" }), "value")).toEqual([3, 6, 9, 7, 4]);
  const widths = spoor.slidingWindow(track, { duration: "2h", stat: (window) => window.rowCount });
  expect(numbers(widths, "value")).toEqual([2, 3, 3, 3, 2]);
});

test("cutting can leave out the matching fixes, and joining undoes bursts", () => {
  const track = withColumns(hourly([0, 1, 2, 3, 4, 5]), { rest: [0, 0, 1, 1, 0, 0] });
  expect(numbers(spoor.cutBursts(track, "rest"), "x")).toEqual([0, 1, 2, 4, 5]);
  const cut = spoor.cutBursts(track, (fix) => fix.rest === 1, { keepFirst: false });
  expect(numbers(cut, "burst")).toEqual([1, 1, 2, 2]);
  expect(spoor.steps(spoor.joinBursts(cut)).rowCount).toBe(3);
  expect(() => spoor.filterBursts(cut, { bursts: [3] })).toThrow(/no burst "3"/);
});

test("tracks bind across systems, and the centroid holds over the date line", () => {
  const walk = walks({ fixes: 3 });
  const later = spoor.transformTrack(spoor.shiftTimes(walk, { offset: "3h" }), 4326);
  expectClose(numbers(spoor.bindTracks([walk, later]), "x"), [...numbers(walk, "x"), ...numbers(walk, "x")], 1e-9);
  expect(() => spoor.bindTracks([walk, spoor.dropTimes(walk)])).toThrow(/dropTimes/);
  const across = makeTrack({ x: [179, -177], y: [0, 0] }, { crs: WGS84 });
  expectClose(numbers(spoor.trackSummary(across), "centroidX"), [-179], 1e-9);
  expect(spoor.trackExtent(hourly([1, NaN, 4]), { buffer: 1 })).toEqual({ xmin: 0, xmax: 5, ymin: -1, ymax: 1 });
});

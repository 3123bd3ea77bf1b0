import { getTexts, makeTrack, WGS84, withColumns } from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import * as spoor from "../index.js";
import { HOUR, hourly, hoursOf, numbers, START, walks } from "../tracks.fixture.js";

const at = (hours: number[]) => hourly(hours, undefined, hours);
const range = (length: number, from = 0) => Array.from({ length }, (_, i) => from + i);

test("resampled steps are on the rate, and resampling again changes nothing", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 600 }), { minLength: 1, maxLength: 80 }), (tenths) => {
      const options = { rate: "1h", tolerance: "13m" };
      const once = spoor.resample(at(tenths.map((tenth) => tenth / 10)), options);
      for (const dt of numbers(spoor.steps(once), "dt")) expect(Math.abs(dt - 3600)).toBeLessThanOrEqual(780);
      expect(spoor.resample(once, options).columns).toEqual(once.columns);
    }),
  );
});

test("resampling keeps bursts apart, and refuses a tolerance as wide as the rate", () => {
  const track = withColumns(at([0, 1, 2, 3]), { burst: ["a", "a", "b", "b"] });
  expect(numbers(spoor.resample(track, { rate: "1h" }), "burst")).toEqual([1, 1, 2, 2]);
  expect(hoursOf(spoor.resample(track, { rate: "2h", start: 1 }))).toEqual([1, 3]);
  expect(() => spoor.resample(track, { rate: "1h", tolerance: "1h" })).toThrow(/not below the rate/);
});

test("the typical rate is the commonest one, not one in between", () => {
  expect(spoor.typicalRate(at([0, 1.01, 2, 3.01, 7, 11, 30]))).toEqual({ rate: "1h", tolerance: "6m" });
  expect(() => spoor.typicalRate(at([0]))).toThrow(/two different times/);
});

test("placing and rounding make any nearly regular track regular", () => {
  const slots = fc.uniqueArray(fc.tuple(fc.nat(60), fc.integer({ min: -2, max: 2 })), {
    minLength: 1,
    selector: ([k]) => k,
  });
  fc.assert(
    fc.property(slots, (fixes) => {
      const options = { rate: "1h" };
      const regular = spoor.roundTimes(
        spoor.placeMissingFixes(at(fixes.map(([k, off]) => k + off / 60)), options),
        options,
      );
      const ks = fixes.map(([k]) => k);
      expect(hoursOf(regular)).toEqual(range(Math.max(...ks) - Math.min(...ks) + 1, Math.min(...ks)));
      expect(numbers(regular, "x").filter(Number.isFinite)).toHaveLength(fixes.length);
      expect(spoor.isRegular(regular)).toBe(true);
    }),
  );
});

test("a fix off the schedule, or an irregular track, names the cure", () => {
  expect(() => spoor.placeMissingFixes(at([0, 1, 2, 2.5]), { rate: "1h" })).toThrow(/30m from.*alignTrack/);
  expect(() => spoor.roundTimes(at([0, 1, 1.01]), { rate: "1h" })).toThrow(/second one/);
  expect(() => spoor.subsample(at([0, 1, 3]), { rate: "2h" })).toThrow(/placeMissingFixes/);
  expect(() => spoor.placeMissingFixes(at([0, 1e5]), { rate: "1s" })).toThrow(/limit/);
});

test("constant-speed rounding moves early and late fixes to where the animal was", () => {
  const rounded = spoor.roundTimes(at([0, 0.95, 2, 3.05, 4]), { rate: "1h", correction: "constant-speed" });
  expectClose(numbers(rounded, "x"), [0, 1, 2, 3, 4], 0.003);
});

test("aligning keeps the nearest fix, and a missed time ends the burst", () => {
  const track = at([0, 0.95, 1.02, 1.5, 3.05]);
  const times = range(4).map((hour) => START + hour * HOUR);
  for (const options of [
    { rate: "1h", origin: START },
    { times, tolerance: "6m" },
  ]) {
    const aligned = spoor.alignTrack(track, options);
    expect([numbers(aligned, "x"), numbers(aligned, "burst"), hoursOf(aligned, "scheduled")]).toEqual([
      [0, 1.02, 3.05],
      [1, 1, 2],
      [0, 1, 3],
    ]);
  }
});

test("a recurring period wraps round midnight, in its own zone, and splits bursts", () => {
  const nights = spoor.selectPeriod(at(range(48)), { field: "hour", from: 23, to: 1, timezone: "Europe/Berlin" });
  expect([hoursOf(nights), numbers(nights, "burst")]).toEqual([
    [21, 22, 45, 46],
    [1, 1, 2, 2],
  ]);
  expect(hoursOf(spoor.selectPeriod(at(range(48)), { from: "2024-05-02T22:00Z" }))).toEqual([46, 47]);
  expect(spoor.selectPeriod(at(range(48)), { field: "weekday", from: 3, to: 4 }).rowCount).toBe(24);
});

test("common limits cut and pad bursts, so that they pair up", () => {
  const days = spoor.cutBursts(at([3, 4, 5, 6, 30, 31, 32, 33]), "dt > 3600");
  const limited = spoor.setLimits(days, { begin: { hour: 5 }, duration: "3h" });
  expect(hoursOf(limited)).toEqual([5, 6, 7, 8, 29, 30, 31, 32]);
  expect(spoor.hasEqualBursts(limited)).toBe(true);
  const matrix = spoor.burstMatrix(limited, "x");
  expect([numbers(matrix, "animal/1"), numbers(matrix, "animal/2")]).toEqual([
    [5, 6, NaN, NaN],
    [NaN, 30, 31, 32],
  ]);
  expect(hoursOf(spoor.setLimits(at([3, 4]), { begin: { month: 5 }, duration: "4h" }))).toEqual(range(5));
});

test("rediscretized steps have the length asked for, in lon/lat too", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 40, max: 300 }), fc.boolean(), (seed, distance, isLonLat) => {
      const walk = walks({ fixes: 25, seed, memory: 0.8 });
      const track = isLonLat ? spoor.transformTrack(walk, 4326) : walk;
      const sl = numbers(spoor.steps(spoor.rediscretize(track, { distance, randomStart: true, seed })), "sl");
      expectClose(
        sl,
        sl.map(() => distance),
        1e-6,
      );
    }),
  );
  const untimed = makeTrack({ x: [0, 25], y: [0, 0] });
  expectClose(numbers(spoor.rediscretize(untimed, { distance: 10, keepEnd: true }), "x"), [0, 10, 20, 25], 1e-12);
});

test("interpolation in time takes the short way over the date line, and leaves long gaps open", () => {
  const track = makeTrack({ t: [0, 4 * HOUR], x: [179, -179], y: [0, 0] }, { crs: WGS84 });
  expectClose(
    numbers(spoor.rediscretize(track, { rate: "1h" }), "x").map(Math.abs),
    [179, 179.5, 180, 179.5, 179],
    1e-12,
  );
  expect(numbers(spoor.rediscretize(at([0, 2, 5]), { rate: "1h", maxGap: "2h" }), "x")).toEqual([0, 1, 2, NaN, NaN, 5]);
});

test("an equatorial equinox has dawn before six and dusk after eighteen, by the sun", () => {
  const t = [0, 5.9, 12, 18.4].map((hour) => Date.UTC(2024, 2, 20) + hour * HOUR);
  const track = makeTrack({ t, x: [0, 0, 0, 0], y: [0, 0, 0, 0] }, { crs: WGS84 });
  expect(getTexts(spoor.timeOfDay(track), "tod")).toEqual(["night", "dawn", "day", "dusk"]);
  const steps = spoor.timeOfDay(spoor.steps(track), { where: "both", twilight: false });
  expect(getTexts(steps, "tod_end")).toEqual(["night", "day", "night"]);
  expect(() => spoor.timeOfDay(at([0, 1]))).toThrow(/--crs/);
});

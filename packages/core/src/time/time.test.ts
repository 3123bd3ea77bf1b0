import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDuration, formatTime, parseDuration, parseTime, zoneOffset } from "../index.js";

test("durations need a unit", () => {
  expect(["10m", "1.5h", "2 days", "-1h30m", { minutes: 10, seconds: 5 }].map((d) => parseDuration(d))).toEqual([
    600, 5400, 172800, -5400, 605,
  ]);
  for (const bad of [10, "10", "", "1M", "5 months", "h", {}]) expect(() => parseDuration(bad)).toThrow(/unit/);
});

test("durations and times survive formatting", () => {
  fc.assert(fc.property(fc.integer(), (ms) => Math.abs(parseDuration(formatDuration(ms / 1000)) - ms / 1000) < 1e-6));
  fc.assert(fc.property(fc.integer({ min: -1e12, max: 4e12 }), (time) => parseTime(formatTime(time)) === time));
});

test("times without an offset are UTC, and dates must exist", () => {
  expect(parseTime("1970-01-01 01:00")).toBe(36e5);
  expect(parseTime("1970-01-01T01:00:00+0100")).toBe(0);
  expect(() => parseTime("2021-02-30")).toThrow(/2021-02-30/);
});

test("a zone's offset changes at the very moment of daylight saving", () => {
  const change = parseTime("2021-03-28T01:00Z");
  expect([change - 1, change].map(zoneOffset("Europe/Berlin"))).toEqual([36e5, 72e5]);
  expect(["UTC", "UTC-5", "+05:45", "Europe/London"].map((zone) => zoneOffset(zone)(0))).toEqual([
    0, -18e6, 207e5, 36e5,
  ]);
  expect(() => zoneOffset("Mars/Olympus")).toThrow(/not a time zone/);
});

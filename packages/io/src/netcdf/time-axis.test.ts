import { expect, test } from "vitest";
import { timeAxis } from "./time-axis.js";

test.each([
  // NCEP's first day, as its own files give it.
  [17_067_072, "hours since 1-1-1 00:00:0.0", "", "1948-01-01T00:00Z"],
  [1.5, "days since 2000-02-28", "standard", "2000-02-29T12:00Z"],
  [366, "days since 1999-02-28", "noleap", "2000-03-01T00:00Z"],
  [390, "days since 2000-01-01", "360_day", "2001-02-01T00:00Z"],
  [60, "minutes since 2000-01-01 00:00:00 -6:00", "gregorian", "2000-01-01T07:00Z"],
  [13, "months since 1960-01-01", "", "1961-02-01T00:00Z"],
])("%d %s (%s) is %s", (value, units, calendar, time) => {
  expect(timeAxis([value], units, calendar, [])).toEqual([Date.parse(time)]);
});

test("gives no times for what it does not know", () => {
  expect([timeAxis([1], "hPa", "", []), timeAxis([1], "days since 2000-01-01", "lunar", [])]).toEqual([null, null]);
});

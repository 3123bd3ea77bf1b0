import { formatTime, getTexts } from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { counts, failure, trackOf } from "../files.fixture.js";
import type { ReadOptions } from "../index.js";
import { isoTime, timeFormatter } from "./iso-time.js";

const read = (cells: readonly string[], options: ReadOptions = {}, header = "time") =>
  trackOf(`lon;lat;${header}\n${cells.map((cell, i) => `9;${40 + i};${cell}\n`).join("")}`, options);
const timesOf = async (...given: Parameters<typeof read>) => getTexts(await read(...given), "t");

test.each([
  "2009-02-13T18:05:00Z",
  "2009-02-13 18:05",
  "2009-02-13T19:05:00.000+01:00",
  "2009-02-13 13:05:00-0500",
  "2009-02-13 20:05:00+02",
  "2009-02-13 18:05:00 UTC",
  "2009-02-13 19:05:00 CET",
  "2009/02/13 18:05:00",
  "2009.02.13 18:05",
  "13.02.2009 18:05",
  "13.02.09 18:05",
  "2.13.09 18:05",
  "2/13/2009 6:05 PM",
  "13-Feb-2009 18:05:00",
  "13-Feb-09 6:05:00 p.m.",
  "Friday, February 13th, 2009 6:05 PM",
  "20090213T180500Z",
  "1234548300",
  "1234548300000",
])("reads %s", async (cell) => {
  expect(await timesOf([cell])).toEqual(["2009-02-13T18:05:00Z"]);
});

test("keeps fractions, and knows midnight from noon", async () => {
  expect(await timesOf(["1/13/2009 12:00 AM", "1/13/2009 12:00:00.25 PM"])).toEqual([
    "2009-01-13T00:00:00Z",
    "2009-01-13T12:00:00.250Z",
  ]);
  expect(await timesOf(["1.23.22"])).toEqual(["2022-01-23T00:00:00Z"]);
});

test.each([
  ["UTC_Date;UTC_Time", "13.02.2009;18:05:00"],
  ["LMT_Date;LMT_Time;UTC_Date;UTC_Time", "2009-02-13;19:05:00;2009-02-13;18:05:00"],
  ["Local Time;GMT Time", "2009-02-13 19:05;2009-02-13 18:05"],
  ["Date;Time;Time (UTC)", "2009-02-13;19:05;2009-02-13 18:05"],
  ["Year;Month;Day;Hour;Minute", "2009;2;13;18;5"],
  ["Year;Julianday;Hour;Minute", "09;44;18;5"],
  ["date;hour;min", "13.02.2009;18;5"],
  ["Time (UTC+1)", "2009-02-13 19:05"],
  ["recorded", "2009-02-13 18:05"],
])("finds the time under %s", async (header, cells) => {
  expect(await timesOf([cells], {}, header)).toEqual(["2009-02-13T18:05:00Z"]);
});

test("settles day and month from the whole column, or asks", async () => {
  expect(await timesOf(["01/02/2009", "01/13/2009"])).toEqual(["2009-01-02T00:00:00Z", "2009-01-13T00:00:00Z"]);
  expect((await failure(read(["01/02/2009", "01/03/2009"]))).message).toMatch(/line 2.*--date-order/);
  expect(await timesOf(["01/02/2009"], { dateOrder: "dmy" })).toEqual(["2009-02-01T00:00:00Z"]);
  expect((await failure(read(["13/02/2009", "02/13/2009"]))).message).toMatch(/line 3/);
});

test("takes UTC with a notice when no zone is given", async () => {
  expect(counts(await read(["2009-02-13 18:05"]))).toEqual({ "assumed-utc": 1 });
});

test("follows daylight saving, and reports times that come twice or never", async () => {
  const timezone = "Europe/Berlin";
  expect(await timesOf(["2021-01-01 12:00", "2021-07-01 12:00"], { timezone })).toEqual([
    "2021-01-01T11:00:00Z",
    "2021-07-01T10:00:00Z",
  ]);
  const autumn = await read(
    ["01:30", "02:00", "02:30", "02:00", "02:30", "03:00"].map((clock) => `2021-10-31 ${clock}`),
    { timezone },
  );
  expect(getTexts(autumn, "t").map((time) => time?.slice(11, 16))).toEqual([
    "23:30",
    "00:00",
    "00:30",
    "01:00",
    "01:30",
    "02:00",
  ]);
  expect(counts(autumn)).toEqual({ "repeated-times": 4 });
  expect(counts(await read(["2021-03-28 02:30"], { timezone }))).toEqual({ "nonexistent-times": 1 });
});

test("refuses times whose dates a spreadsheet cut off", async () => {
  expect((await failure(read(["00:53.0", "15:12.0"], {}, "timestamp"))).message).toMatch(
    /dates and hours are lost.*again/,
  );
});

test("agrees with Date on any time", () => {
  const format = timeFormatter();
  fc.assert(
    fc.property(fc.integer({ min: -4e9, max: 8e9 }), fc.constantFrom(0, 0, 1, 999), (seconds, rest) => {
      const time = 1000 * seconds + rest;
      expect([isoTime(new Date(time).toISOString()), format(time)]).toEqual([time, formatTime(time)]);
    }),
    { numRuns: 2000 },
  );
});

import { bindRows, makeTrack, withColumns } from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as spoor from "../index.js";
import { hourly, numbers, walks } from "../tracks.fixture.js";

const flagged = (track, name: string) => numbers(track, name).flatMap((flag, row) => (flag ? [row] : []));

test("of duplicates, the best DOP stays, then the nearest to the fix before", () => {
  const track = hourly([0, 50, 10, 20, 30], undefined, [0, 1, 1.001, 2, 2]);
  expect(flagged(spoor.flagDuplicates(track), "duplicate")).toEqual([4]);
  expect(flagged(spoor.flagDuplicates(track, { tolerance: "1m" }), "duplicate")).toEqual([1, 4]);
  const withDop = withColumns(track, { dop: [1, 1, 2, null, 9] });
  expect(flagged(spoor.flagDuplicates(withDop, { tolerance: "1m", dop: "dop" }), "duplicate")).toEqual([2, 3]);
});

test("one wild fix anywhere is flagged, and no other", () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 29 }), fc.nat(), fc.boolean(), (wild, seed, isLonLat) => {
      const walk = walks({ fixes: 30, seed });
      const track = withColumns(walk, { x: numbers(walk, "x").map((x, row) => (row === wild ? x + 1e5 : x)) });
      const checked = spoor.flagFastSteps(isLonLat ? spoor.transformTrack(track, 4326) : track, { maxSpeed: 1 });
      expect(flagged(checked, "fastStep")).toEqual([wild]);
    }),
  );
});

test("the squared displacement rate allows a short sprint, and not a long one", () => {
  const track = hourly([0, 0, 360, 36360], undefined, [0, 1, 1.1, 11.1]);
  expect(flagged(spoor.flagFastSteps(track, { maxSdr: 1000 }), "fastStep")).toEqual([3]);
  expect(() => spoor.flagFastSteps(track, {})).toThrow(/maxSpeed or maxSdr/);
});

test("a spike is a round trip, and a fast move onward is not", () => {
  const track = hourly([0, 10, 5000, 20, 30, 5000, 10000, 10010]);
  expect(flagged(spoor.flagRoundTrips(track, { maxSpeed: 1 }), "roundTrip")).toEqual([2]);
});

test("only a long cluster at the very end is a dropped collar", () => {
  const options = { radius: 20, minFixes: 3, minDuration: "3h" };
  expect(flagged(spoor.flagDefunctClusters(hourly([0, 500, 505, NaN, 498, 503]), options), "defunct")).toEqual([
    1, 2, 4, 5,
  ]);
  expect(flagged(spoor.flagDefunctClusters(hourly([0, 500, 505, 498]), options), "defunct")).toEqual([]);
  expect(flagged(spoor.flagDefunctClusters(hourly([0, 1, 2, 1, 0, 500]), options), "defunct")).toEqual([]);
});

test("a later check skips flagged fixes, and dropFlagged counts what goes", () => {
  const spiked = spoor.flagFastSteps(hourly([0, 1, 2, 1e6, 1, 0]), { maxSpeed: 1 });
  const checked = spoor.flagDefunctClusters(spiked, { radius: 5, minDuration: "4h" });
  expect(flagged(checked, "defunct")).toEqual([0, 1, 2, 4, 5]);
  const kept = spoor.dropFlagged(spiked);
  expect([kept.rowCount, kept.columns.has("fastStep"), kept.notices.at(-1)?.count]).toEqual([5, false, 1]);
});

test("animals are never compared with each other", () => {
  const [a, b] = [0, 1e6].map((x, i) => withColumns(hourly([x, x + 1]), { id: [`a${i}`, `a${i}`] }));
  const both = spoor.flagFastSteps(spoor.flagDuplicates(makeTrack(bindRows([a, b]))), { maxSpeed: 1 });
  expect(spoor.dropFlagged(both).rowCount).toBe(4);
});

test("small moves are held, and a fix after a failed one is kept", () => {
  expect(numbers(spoor.holdSmallMoves(hourly([0, 3, 50, NaN, 52, 55]), { minMove: 5 }), "x")).toEqual([
    0,
    0,
    50,
    NaN,
    52,
    52,
  ]);
});

import { makeTrack, toRecords, WGS84 } from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as spoor from "../index.js";
import { hourly, numbers } from "../tracks.fixture.js";

test("regions are those of growing the cells and flooding", () => {
  const cells = fc.array(fc.tuple(fc.nat(25), fc.nat(25)), { minLength: 1, maxLength: 50, size: "max" });
  fc.assert(
    fc.property(cells, fc.nat(2), (points, radius) => {
      const expected = points.map(() => 0);
      const flood = (i: number, region: number): void => {
        expected[i] = region;
        for (const [j, [x, y]] of points.entries())
          if (!expected[j] && Math.max(Math.abs(x - points[i][0]), Math.abs(y - points[i][1])) <= 2 * radius + 1)
            flood(j, region);
      };
      for (const i of points.keys()) if (!expected[i]) flood(i, Math.max(...expected) + 1);
      const track = makeTrack({ x: points.map(([x]) => x), y: points.map(([, y]) => y) });
      expect(numbers(spoor.hotspots(track, { resolution: 1, radius }).track, "region")).toEqual(expected);
    }),
    { numRuns: 200 },
  );
});

test("a region has its fixes, visits, time and hull", () => {
  const track = hourly([0, 4, NaN, 4, 500, 0, 2], [0, 0, NaN, 3, 0, 0, 1], [0, 1, 2, 3, 4, 5, 9]);
  const { regions, visits, polygons } = spoor.hotspots(track, { resolution: 10 });
  expect(toRecords(regions)).toEqual([
    { region: 1, fixes: 5, cells: 1, animals: 1, visits: 2, time: 7 * 3600, area: 6 },
    { region: 2, fixes: 1, cells: 1, animals: 1, visits: 1, time: 0, area: 0 },
  ]);
  expect(numbers(visits, "fixes")).toEqual([3, 1, 2]);
  expect(polygons.features.map(({ geometry }) => geometry.coordinates[0].length)).toEqual([4, 5]);
  expect(numbers(spoor.hotspots(track, { resolution: 10, maxGap: "2h" }).regions, "visits")).toEqual([3, 1]);
});

test("animals share regions, or get their own", () => {
  const track = makeTrack({ id: ["a", "a", "b"], x: [0, 90, 91], y: [0, 0, 0] });
  expect(numbers(spoor.hotspots(track, { resolution: 10 }).regions, "animals")).toEqual([1, 2]);
  expect(numbers(spoor.hotspots(track, { resolution: 10, by: "animal" }).track, "region")).toEqual([1, 2, 1]);
});

test("fine cells across a continent, and a region across the date line", () => {
  const far = makeTrack({ x: [0, 5, 9e6], y: [0, 5, 9e6] });
  expect(numbers(spoor.hotspots(far, { resolution: 10 }).track, "region")).toEqual([1, 1, 2]);
  const across = makeTrack({ x: [179.96, -179.98, 179.99], y: [0, 0, 0.02] }, { crs: WGS84 });
  const [{ fixes, area }] = toRecords(spoor.hotspots(across, { resolution: 0.1 }).regions);
  expect(fixes).toBe(3);
  expect(+area / 1e6).toBeCloseTo((0.06 * 111.32 * 0.02 * 110.574) / 2, 2);
});

test("no located fix gives no region", () => {
  expect(spoor.hotspots(hourly([NaN]), { resolution: 10 }).regions.rowCount).toBe(0);
  expect(() => spoor.hotspots(hourly([0]), {})).toThrow(/resolution or a grid/);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { geodesicBetween, geodesicDestination, metricFrame, parseCrs, transformPoints, WGS84 } from "../index.js";

const points = (...pairs) => ({ x: Float64Array.from(pairs, (p) => p[0]), y: Float64Array.from(pairs, (p) => p[1]) });

test("keeps short lengths anywhere on the globe, the date line and the poles included", () => {
  const place = fc.tuple(fc.constantFrom(-180, -75, 0, 179.999, 350), fc.constantFrom(-89.999, -40, 0, 66, 89.99));
  fc.assert(
    fc.property(place, fc.integer({ min: 0, max: 62 }), ([lon, lat], tenths) => {
      const end = geodesicDestination(lon, lat, tenths / 10, 5000);
      expect(geodesicBetween(lon, lat, ...end).distance).toBeCloseTo(5000, 5);
      const { x, y } = metricFrame(points([lon, lat], end), WGS84);
      expect(Math.hypot(x[1] - x[0], y[1] - y[0])).toBeCloseTo(5000, 0);
    }),
  );
});

test("turns feet into metres, in a CRS that maps to the same place", () => {
  const feet = points([1e6, 2e5]);
  const frame = metricFrame(feet, parseCrs(2263));
  expect(frame.x[0]).toBeCloseTo((1e6 * 1200) / 3937, 6);
  expect(transformPoints(frame, frame.crs, WGS84).x[0]).toBeCloseTo(
    transformPoints(feet, parseCrs(2263), WGS84).x[0],
    9,
  );
});

test("says what it assumed, and when the CRS distorts", () => {
  const codes = (frame) => frame.notices.map((notice) => notice.code);
  expect(codes(metricFrame(points([0, 0]), null))).toEqual(["assumed-metres"]);
  expect(codes(metricFrame(points([0, 7e6]), parseCrs(3857)))).toEqual(["distorted-crs"]);
  expect(codes(metricFrame(points([5e5, 5e6]), parseCrs(32632)))).toEqual([]);
});

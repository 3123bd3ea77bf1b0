import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import {
  containsPoint,
  contourLines,
  contourPolygons,
  convexHull,
  makeGrid,
  overlayPolygons,
  polygonArea,
  WGS84,
  wrapAngle,
  xFromColumn,
  yFromRow,
} from "../index.js";

const box = (x1, y1, x2, y2) => ({
  type: "Polygon",
  coordinates: [
    [
      [x1, y1],
      [x2, y1],
      [x2, y2],
      [x1, y2],
      [x1, y1],
    ],
  ],
});
const surface = (grid, f) =>
  Float64Array.from({ length: grid.width * grid.height }, (_, i) =>
    f(xFromColumn(grid, i % grid.width), yFromRow(grid, Math.floor(i / grid.width))),
  );

test("a ridge's contour is a ring with a hole, of the annulus's area", () => {
  const grid = makeGrid({ xmin: -3, xmax: 3, ymin: -3, ymax: 3 }, { resolution: 0.02 });
  const ring = contourPolygons(
    grid,
    surface(grid, (x, y) => -Math.abs(Math.hypot(x, y) - 2)),
    -0.5,
  );
  expect(ring.coordinates.map((rings) => rings.length)).toEqual([2]);
  expectClose(polygonArea(ring, null), 4 * Math.PI, 1e-4);
});

test("contour polygons hold exactly the cell centres that reach the level", () => {
  const grid = makeGrid({ xmin: 0, xmax: 7, ymin: 0, ymax: 6 }, { resolution: 1 });
  fc.assert(
    fc.property(fc.array(fc.constantFrom(0, 1, 2, 5, Number.NaN), { minLength: 42, maxLength: 42 }), (values) => {
      const shape = contourPolygons(grid, values, 1.5);
      expect([...surface(grid, (x, y) => containsPoint(shape, x, y))]).toEqual(
        values.map((value) => Number(value >= 1.5)),
      );
    }),
  );
});

test("a slope's contour is one open line", () => {
  const grid = makeGrid({ xmin: 0, xmax: 4, ymin: 0, ymax: 3 }, { resolution: 1 });
  expect(
    contourLines(
      grid,
      surface(grid, (x) => x),
      1.75,
    ),
  ).toEqual([
    [
      [1.75, 2.5],
      [1.75, 1.5],
      [1.75, 0.5],
    ],
  ]);
});

test("a hull holds all its points", () => {
  const coordinate = fc.integer({ min: 0, max: 9 });
  fc.assert(
    fc.property(fc.array(fc.tuple(coordinate, coordinate), { minLength: 1 }), (points) => {
      const ring = convexHull({ x: Float64Array.from(points, (p) => p[0]), y: Float64Array.from(points, (p) => p[1]) });
      expect(ring.at(-1)).toEqual(ring[0]);
      expect(points.every(([x, y]) => containsPoint({ type: "Polygon", coordinates: [ring] }, x, y))).toBe(true);
    }),
  );
});

test("overlay gives the areas of boxes, holes included", () => {
  const area = (operation, other) =>
    polygonArea(overlayPolygons([box(4e6, 0, 4e6 + 10, 10)], [other], operation), null);
  const half = box(4e6 + 5, 10, 4e6 + 20, 0);
  expect(["union", "intersection", "difference", "xor"].map((operation) => area(operation, half))).toEqual([
    200, 50, 50, 150,
  ]);
  expect(area("difference", box(4e6 + 2, 2, 4e6 + 4, 4))).toBe(96);
});

test("an eighth of the globe has an eighth of the ellipsoid's area", () => {
  expectClose(
    polygonArea(
      {
        type: "Polygon",
        coordinates: [
          [
            [0, 0],
            [90, 0],
            [0, 90],
            [0, 0],
          ],
        ],
      },
      WGS84,
    ),
    510065621724088 / 8,
    1e-12,
  );
});

test("angles wrap into (−π, π]", () => {
  expectClose(
    [-Math.PI, 3 * Math.PI, 7, -4].map(wrapAngle),
    [Math.PI, Math.PI, 7 - 2 * Math.PI, 2 * Math.PI - 4],
    1e-14,
  );
});

import {
  containsPoint,
  getNumbers,
  makeFeatures,
  overlayPolygons,
  type Polygon,
  type Position,
  pathsOf,
  polygonArea,
  toRecords,
} from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import * as r from "../index.js";
import { boxRing, cellsOf, fromRows, randomRaster, recipes } from "../rasters.fixture.js";

const N = Number.NaN;
const polygon = (...coordinates: Position[][]): Polygon => ({ type: "Polygon", coordinates });
const only = (geometry) => makeFeatures([{ geometry, properties: {} }]);
const blank = fromRows(Array.from({ length: 6 }, () => Array(6).fill(0)));
const coordinate = fc.integer({ min: -100, max: 700 }).map((value) => value / 100 + Math.sin(value) / 1000);
const position = fc.tuple(coordinate, coordinate);

test("a polygon takes the centres that it holds, and covers its exact share of each cell", () => {
  fc.assert(
    fc.property(position, position, position, (a, b, c) => {
      const triangle = polygon([a, b, c, a]);
      const centres = cellsOf(blank).map((_, cell) => r.xyFromCell(blank.grid, cell));
      expect([...r.polygonCells(blank.grid, triangle).cells]).toEqual(
        [...centres.keys()].filter((cell) => containsPoint(triangle, ...centres[cell])),
      );
      const { cells, weights } = r.polygonCells(blank.grid, triangle, { cover: true });
      for (const [cell, [x, y]] of centres.entries()) {
        const part = overlayPolygons(
          [triangle],
          [polygon(boxRing(x - 0.5, y - 0.5, x + 0.5, y + 0.5))],
          "intersection",
        );
        expect(weights[cells.indexOf(cell)] ?? 0).toBeCloseTo(polygonArea(part, null), 5);
      }
    }),
  );
});

test("a line's metres in each cell are those that a fine walk finds", () => {
  fc.assert(
    fc.property(position, position, ([x1, y1], [x2, y2]) => {
      const walked = Array(36).fill(0);
      for (let t = 0.5 / 4000; t < 1; t += 1 / 4000) {
        const cell = r.cellFromRowColumn(
          blank.grid,
          Math.floor(6 - y1 - t * (y2 - y1)),
          Math.floor(x1 + t * (x2 - x1)),
        );
        if (cell >= 0) walked[cell] += Math.hypot(x2 - x1, y2 - y1) / 4000;
      }
      const { cells, lengths } = r.lineCells(blank.grid, [
        [x1, y1],
        [x2, y2],
      ]);
      for (const [cell, length] of walked.entries()) expect(lengths[cells.indexOf(cell)] ?? 0).toBeCloseTo(length, 2);
    }),
  );
});

test("polygons and tables of a raster turn back into it", () => {
  fc.assert(
    fc.property(recipes({ type: "uint8" }), fc.constantFrom("value", "patch", "cell"), (recipe, by) => {
      const raster = randomRaster(recipe);
      const { grid } = raster;
      expect(cellsOf(r.rasterize(r.polygonize(raster, { by }), { grid, field: "value" }))).toEqual(cellsOf(raster));
      expect(cellsOf(r.rasterize(r.rasterToPoints(raster), { grid, field: "a" }))).toEqual(cellsOf(raster));
      const table = r.rasterToTable(raster, { skipMissing: false });
      expect(cellsOf(r.rasterFromTable(table, { resolution: [grid.cellWidth, grid.cellHeight] }))).toEqual(
        cellsOf(raster),
      );
    }),
  );
});

test("extraction weighs cells by their cover or by a line's metres", () => {
  const raster = fromRows([[10, 20, 60]]);
  const value = (geometry, options) => getNumbers(r.extractValues(raster, only(geometry), options), "a")[0];
  const box = polygon(boxRing(0, 0, 1.25, 1));
  expectClose(
    [value(box, {}), value(box, { cover: true }), value(box, { cover: true, stat: "sum" })],
    [10, 12, 15],
    1e-12,
  );
  const line = {
    type: "LineString",
    coordinates: [
      [2.25, 0.5],
      [1, 0.5],
    ],
  };
  expectClose(value(line, { cover: true }), 28, 1e-12);
  expect(
    toRecords(r.extractCells(raster, only(line)))
      .slice(0, 2)
      .map(({ a }) => a),
  ).toEqual([60, 20]);
  expect(value(polygon(boxRing(2.1, 0.1, 2.2, 0.2)), {})).toBe(60);
  expect(() => value(polygon(boxRing(7, 7, 8, 8)), {})).toThrow(expect.objectContaining({ code: "no-overlap" }));
});

test("rasterize joins overlaps by a statistic, and turns text into classes", () => {
  const { grid } = fromRows([[0, 0, 0, 0]]);
  const features = makeFeatures([
    { geometry: polygon(boxRing(0, 0, 2, 1)), properties: { n: 2, kind: "wood" } },
    { geometry: polygon(boxRing(1, 0, 3.2, 1)), properties: { n: 5, kind: "marsh" } },
  ]);
  expect(cellsOf(r.rasterize(features, { grid, field: "n", stat: "sum" }))).toEqual([2, 7, 5, N]);
  expect(cellsOf(r.rasterize(features, { grid, field: "n", method: "touches" }))).toEqual([2, 5, 5, 5]);
  const kinds = r.rasterToTable(r.rasterize(features, { grid, field: "kind" }), { labels: true });
  expect(toRecords(kinds).map(({ kind }) => kind)).toEqual(["wood", "marsh", "marsh"]);
});

test.each([0, 1, 2, 3])("a contour crosses the triangle that missing corner %i leaves", (gap) => {
  for (const field of [
    [0, 4, 0, 4],
    [4, 4, 0, 0],
    [4, 0, 4, 0],
    [0, 0, 4, 4],
  ]) {
    const [a, b, c, d] = field.with(gap, N);
    const [[[x1, y1], [x2, y2]]] = pathsOf(
      r.rasterContours(
        fromRows([
          [a, b],
          [c, d],
        ]),
        { levels: [1] },
      ).features[0].geometry,
    );
    expectClose(Math.hypot(x2 - x1, y2 - y1), field[gap] === 0 ? 0.25 : 0.75, 1e-12);
  }
});

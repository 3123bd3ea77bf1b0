import { type Grid, geodesicBetween, getNumbers } from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import * as r from "../index.js";
import { cellsOf, fromRows, randomRaster, recipes } from "../rasters.fixture.js";

function between(grid: Grid, from: number, to: number): number {
  const [[x1, y1], [x2, y2]] = [from, to].map((cell) => r.xyFromCell(grid, cell));
  return grid.crs?.isLonLat ? geodesicBetween(x1, y1, x2, y2).distance : Math.hypot(x2 - x1, y2 - y1);
}

test("the distance to cells and to points is the least over all targets", () => {
  fc.assert(
    fc.property(recipes({ type: "uint8" }, 12), (recipe) => {
      const raster = randomRaster(recipe);
      const cells = cellsOf(raster);
      const targets = [...cells.keys()].filter((cell) => cells[cell] === 1);
      const expected = cells.map((_, cell) => Math.min(...targets.map((target) => between(raster.grid, cell, target))));
      expectClose(cellsOf(r.distanceToCells(raster, { values: [1], dataType: "float64" })), expected, 1e-9);
      const [x, y] = [0, 1].map((axis) => Float64Array.from(targets, (cell) => r.xyFromCell(raster.grid, cell)[axis]));
      expectClose(cellsOf(r.distanceToPoints(raster, { points: { x, y }, dataType: "float64" })), expected, 1e-9);
    }),
    { numRuns: 200 },
  );
});

test("the grid distance is the shortest path round barriers", () => {
  fc.assert(
    fc.property(recipes({ type: "uint8" }, 7), (recipe) => {
      const raster = randomRaster(recipe);
      const cells = cellsOf(raster);
      const pairs = r.adjacentCells(raster.grid, [...cells.keys()], { directions: 8 });
      const [from, to] = ["from", "to"].map((name) => getNumbers(pairs, name));
      const lengths = Array.from(from, (cell: number, k) => between(raster.grid, cell, to[k]));
      const best = cells.map((value) => (value === 1 ? 0 : Infinity));
      for (const _ of cells) {
        for (const [k, length] of lengths.entries()) {
          if (cells[to[k]] >= 0) best[to[k]] = Math.min(best[to[k]], best[from[k]] + length);
        }
      }
      const found = r.gridDistance(raster, { values: [1], barriers: [Number.NaN] });
      expectClose(
        cellsOf(found),
        best.map((value) => (value < Infinity ? value : null)),
        1e-6,
      );
    }),
  );
});

test("directions run to the target or from it, as angles or bearings", () => {
  const raster = fromRows([
    [0, 1],
    [0, 0],
  ]);
  expectClose(cellsOf(r.directionToCells(raster)), [0, null, Math.PI / 4, Math.PI / 2], 1e-7);
  expectClose(cellsOf(r.directionToCells(raster, { from: true, compass: true })), [270, null, 225, 180], 1e-7);
});

test("a map without targets is an error", () => {
  expect(() => r.distanceToCells(fromRows([[0, Number.NaN]]))).toThrow("no cell to measure to");
});

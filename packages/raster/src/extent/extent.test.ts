import { createTransformer, gridExtent, parseCrs } from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import * as r from "../index.js";
import { cellsOf, fromRows, randomRaster, recipes } from "../rasters.fixture.js";

test("operations that undo each other", () => {
  fc.assert(
    fc.property(recipes(), (recipe) => {
      const raster = randomRaster(recipe);
      const half = { column: 0, row: 0, width: recipe.width, height: Math.ceil(recipe.height / 2) };
      for (const back of [
        r.aggregateRaster(r.disaggregateRaster(raster, { factor: [2, 3] }), { factor: [2, 3] }),
        r.cropRaster(r.extendRaster(raster, { cells: [2, 0] }), { extent: gridExtent(raster.grid) }),
        r.transposeRaster(r.transposeRaster(raster)),
        r.flipRaster(r.flipRaster(raster)),
        r.mosaicRasters([r.cropRaster(raster, { window: half }), raster]),
        r.resampleRaster(raster, { grid: raster.grid }),
      ]) {
        expectClose(cellsOf(back), cellsOf(raster), 1e-9);
        expectClose(gridExtent(back.grid), gridExtent(raster.grid), 1e-12);
      }
    }),
  );
});

test.each([3035, 4326])("projecting to EPSG:%i puts cells within the stated error of their exact places", (code) => {
  const raster = randomRaster({ place: "planar", width: 300, height: 300, type: "float64", gaps: 0, seed: 1 });
  const projected = r.projectRaster(r.calculate(raster, { expression: "x" }), { crs: parseCrs(code) });
  const back = createTransformer(parseCrs(code), parseCrs(32632));
  const errors = cellsOf(projected).flatMap((value, cell) => {
    if (cell % 37 > 0 || !(Math.abs(value - 504500) < 4400)) return [];
    return Math.abs(value - back(...r.xyFromCell(projected.grid, cell))[0]) / 30;
  });
  expect(errors.length).toBeGreaterThan(2000);
  expect(Math.max(...errors)).toBeLessThan(1e-4);
});

test("classes are never averaged", () => {
  const classes = r.asClasses(
    fromRows([
      [1, 9],
      [9, 9],
    ]),
  );
  expect(cellsOf(r.aggregateRaster(classes, { factor: 2 }))).toEqual([9]);
  expect(
    new Set(cellsOf(r.resampleRaster(classes, { grid: r.disaggregateRaster(classes, { factor: 3 }).grid }))),
  ).toEqual(new Set([1, 9]));
});

test("a global grid turns, and is cropped across its edge", () => {
  const world = r.georeference(fromRows([[1, 2, 3, 4]]), {
    extent: { xmin: 0, xmax: 360, ymin: -90, ymax: 90 },
    crs: parseCrs(4326),
  });
  expect(cellsOf(r.rotateLongitudes(world))).toEqual([3, 4, 1, 2]);
  expect(cellsOf(r.cropRaster(world, { extent: { xmin: -90, xmax: 90, ymin: -90, ymax: 90 } }))).toEqual([4, 1]);
});

test("an image that lies on its side is rectified", () => {
  expect(
    cellsOf(
      r.rectifyRaster(
        fromRows([
          [1, 2],
          [3, 4],
        ]),
        { transform: [0, 0, 1, 0, 1, 0] },
      ),
    ),
  ).toEqual([2, 4, 1, 3]);
});

test("a crop to cells is the least rectangle around them", () => {
  const raster = fromRows([
    [0, 1, 2],
    [3, 4, 5],
    [6, 7, 8],
  ]);
  expect(cellsOf(r.cropRaster(raster, { cells: [7, 5] }))).toEqual([4, 5, 7, 8]);
  expect(() => r.cropRaster(raster, { cells: [] })).toThrow("exactly one rectangle");
});

test("parts whose cells do not line up make no mosaic", () => {
  const raster = fromRows([[1, 2]]);
  expect(() => r.mosaicRasters([raster, r.shiftRaster(raster, { dx: 0.5 })])).toThrow(/resample/i);
});

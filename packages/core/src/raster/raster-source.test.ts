import fc from "fast-check";
import { expect, test } from "vitest";
import {
  cellFromXy,
  checkSameGrid,
  copyWindow,
  floatValues,
  loadRaster,
  makeGrid,
  makeRaster,
  tileWindows,
  toSource,
  wholeWindow,
} from "../index.js";

const grid = makeGrid({ xmin: 10, xmax: 80, ymin: 0, ymax: 50 }, { resolution: 10 });
const raster = makeRaster(grid, [{ values: Uint8Array.from({ length: 35 }, (_, i) => i), noData: 3 }]);

test("tiles of any size put the raster together again", async () => {
  const side = fc.integer({ min: 1, max: 9 });
  await fc.assert(
    fc.asyncProperty(side, side, async (width, height) => {
      const whole = new Uint8Array(35);
      for (const window of tileWindows(grid, { width, height })) {
        copyWindow((await toSource(raster).read(window)).layers[0].values, window, whole, wholeWindow(grid));
      }
      expect(whole).toEqual(raster.layers[0].values);
    }),
  );
});

test("cells count from the top left, and the outer edge is inside", () => {
  expect(
    [
      [10, 50],
      [20, 40],
      [80, 0],
      [80.1, 0],
    ].map(([x, y]) => cellFromXy(grid, x, y)),
  ).toEqual([0, 8, 34, -1]);
});

test("no-data becomes NaN", () => {
  expect([...floatValues(raster.layers[0]).subarray(2, 5)]).toEqual([2, Number.NaN, 4]);
});

test("a huge source is refused before it is read, and mismatched grids are both shown", async () => {
  await expect(loadRaster({ ...toSource(raster), grid: { ...grid, width: 1e6, height: 1e6 } })).rejects.toThrow(
    /limit/,
  );
  expect(() => checkSameGrid(grid, { ...grid, xmin: 15 })).toThrow(/x 10 to 80.*x 15 to 85/);
});

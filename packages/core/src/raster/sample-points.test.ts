import fc from "fast-check";
import { expect, test } from "vitest";
import {
  makeGrid,
  makeRaster,
  type Points,
  parseCrs,
  type RasterSource,
  samplePoints,
  sampleSource,
  toSource,
  WGS84,
  type Window,
} from "../index.js";

const at = (...points: [number, number][]): Points => ({
  x: Float64Array.from(points, ([x]) => x),
  y: Float64Array.from(points, ([, y]) => y),
});
const square = makeGrid({ xmin: 0, xmax: 2, ymin: 0, ymax: 2 }, { resolution: 1 });
const bilinear = { method: "bilinear" } as const;

test("bilinear values lie on a plane, hold at the edge, and are missing outside", () => {
  const raster = makeRaster(square, [{ values: [0, 4, 10, 14] }]);
  const points = at([0.75, 1], [0, 2], [2, 0], [2.1, 1], [Number.NaN, 1]);
  expect([...samplePoints(raster, points, bilinear)[0]]).toEqual([6, 0, 14, Number.NaN, Number.NaN]);
});

test("a point is missing only if its own cell is, and the cells present share the weight", () => {
  for (const layer of [{ values: [0, 4, 10, null] }, { values: Uint8Array.of(0, 4, 10, 9), noData: 9 }]) {
    const [values] = samplePoints(makeRaster(square, [layer]), at([0.75, 1.25], [1, 1]), bilinear);
    expect([...values]).toEqual([(3 * 4 + 3 * 10) / 15, Number.NaN]);
  }
});

test("classes are never interpolated", () => {
  const raster = makeRaster(square, [{ values: [1, 5, 1, 5], categories: [] }]);
  expect(samplePoints(raster, at([0.9, 1]), bilinear)[0][0]).toBe(1);
});

test("points are moved into the raster's CRS, and a global grid wraps", () => {
  const globe = makeGrid({ xmin: 0, xmax: 360, ymin: -90, ymax: 90 }, { width: 4, height: 1, crs: WGS84 });
  const raster = makeRaster(globe, [{ values: [0, 1, 2, 90] }]);
  expect([...samplePoints(raster, at([-22.5, 0], [22.5, 0]), bilinear)[0]]).toEqual([67.5, 22.5]);
  expect(samplePoints(raster, at([500000, 0]), { ...bilinear, crs: parseCrs(32632) })[0][0]).toBeCloseTo(36, 6);
});

test("a source gives what memory gives, for any block size", async () => {
  const side = fc.integer({ min: 1, max: 7 });
  const point = fc.tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: -20, max: 20 }));
  const method = fc.constantFrom("nearest" as const, "bilinear" as const);
  const property = fc.asyncProperty(
    side,
    side,
    fc.array(point),
    fc.boolean(),
    method,
    async (width, height, steps, isGlobal, method) => {
      const grid = makeGrid(
        { xmin: -180, xmax: 180, ymin: -90, ymax: 90 },
        { resolution: 30, crs: isGlobal ? WGS84 : null },
      );
      const raster = makeRaster(grid, [{ values: Int16Array.from({ length: 72 }, (_, i) => (i * i) % 11), noData: 3 }]);
      const points = at(...steps.map(([x, y]): [number, number] => [5 * x, 5 * y]));
      const source = { ...toSource(raster), blockSize: { width, height } };
      expect(await sampleSource(source, points, { method })).toEqual(samplePoints(raster, points, { method }));
    },
  );
  await fc.assert(property, { seed: 1 });
});

test("only the blocks under the points are read", async () => {
  const grid = makeGrid({ xmin: 0, xmax: 40000, ymin: 0, ymax: 40000 }, { resolution: 1 });
  const windows: Window[] = [];
  const source: RasterSource = {
    kind: "raster-source",
    grid,
    layers: [{ name: "row", dataType: "float64" }],
    notices: [],
    async read(window) {
      windows.push(window);
      const values = new Float64Array(window.width * window.height).map(
        (_, i) => window.row + Math.floor(i / window.width),
      );
      return makeRaster({ ...grid, ...window }, [{ values }]);
    },
  };
  expect([...(await sampleSource(source, at([10, 39990], [39000, 100.25]), bilinear))[0]]).toEqual([9.5, 39899.25]);
  expect(windows.map(({ width, height }) => width * height)).toEqual([4, 4]);
});

// Where R's value is wrong, each test derives the right one independently, and then reproduces R's from its mistake.
import {
  type Crs,
  floatValues,
  geodesicBetween,
  getNumbers,
  makeGrid,
  makeRaster,
  parseCrs,
  polygonArea,
  type Raster,
  WGS84,
  yFromRow,
} from "@spoor/core";
import { beforeAll, expect, test } from "vitest";
import { describeShared, expectClose, referenceCase } from "#testing";
import * as r from "./index.js";

function input(id: string, crs: Crs): Raster {
  const {
    extent: [xmin, xmax, ymin, ymax],
    ncol,
    nrow,
    values,
  } = referenceCase("raster", id).value;
  return makeRaster(makeGrid({ xmin, xmax, ymin, ymax }, { width: ncol, height: nrow, crs }), [{ values }]);
}

/** The nine cells around one, row by row, or none at the edge. */
function around({ grid: { width, height }, layers }: Raster, cell: number): number[] {
  const [row, column] = [Math.floor(cell / width), cell % width];
  if (row === 0 || column === 0 || row === height - 1 || column === width - 1) return Array(9).fill(Number.NaN);
  return [-width, 0, width].flatMap((down) => [-1, 0, 1].map((across) => layers[0].values[cell + down + across]));
}

describeShared("where R's raster differs", () => {
  let dem: Raster, geo: Raster;
  beforeAll(() => {
    dem = input("input-dem", parseCrs(27573));
    geo = input("input-geo", WGS84);
  });
  const cellsOf = (raster: Raster): number[] => [...raster.layers[0].values.keys()];
  const latitudeOf = (cell: number): number => yFromRow(geo.grid, Math.floor(cell / geo.grid.width));
  const widthAt = (latitude: number): number => geodesicBetween(0, latitude, geo.grid.cellWidth, latitude).distance;
  const heightAt = (latitude: number): number =>
    geodesicBetween(0, latitude - geo.grid.cellHeight / 2, 0, latitude + geo.grid.cellHeight / 2).distance;

  test("R gives lon/lat cells the height that they have at the equator, so its areas are 0.6% low here", () => {
    const { value, tolerance } = referenceCase("raster", "area-lonlat");
    const { features } = r.polygonize(r.calculate(geo, { expression: "cell" }));
    const geodesic = features.map(({ geometry }) => polygonArea(geometry, WGS84));
    const ours = r.cellArea(geo).layers[0].values;
    expectClose(ours, geodesic, 1e-7);
    const inR = cellsOf(geo).map((cell) => (ours[cell] * heightAt(0)) / heightAt(latitudeOf(cell)) / 1e6);
    expectClose(inR, value.values, tolerance / 1000);
  });

  test("that height, and a width measured on a sphere, make R's lon/lat slopes up to 0.6% steep", () => {
    const { value, tolerance } = referenceCase("raster", "terrain-slope-lonlat");
    const horn = (width: typeof widthAt, height: typeof heightAt): number[] =>
      cellsOf(geo).map((cell) => {
        const [a, b, c, d, e, f, g, h, i] = around(geo, cell);
        const east = (c + 2 * f + i - a - 2 * d - g) / (8 * width(latitudeOf(cell)));
        const north = (a + 2 * b + c - g - 2 * h - i) / (8 * height(latitudeOf(cell)));
        return Math.atan(Math.hypot(east, north)) + 0 * e;
      });
    expectClose(r.terrain(geo).layers[0].values, horn(widthAt, heightAt), 1e-7);
    const onSphere = (latitude: number): number => widthAt(0) * Math.cos((latitude * Math.PI) / 180);
    expectClose(
      horn(onSphere, () => heightAt(0)),
      value.values,
      tolerance / 1000,
    );
  });

  test("R's roughness overlooks missing cells, the centre included, unless the north-west one is missing", () => {
    const { value, tolerance } = referenceCase("raster", "terrain-roughness");
    const ours = r.terrain(dem, { measure: "roughness" }).layers[0].values;
    const range = (cells: number[]): number => Math.max(...cells) - Math.min(...cells);
    const windows = cellsOf(dem).map((cell) => around(dem, cell));
    expectClose(ours, windows.map(range), 0);
    const overlooked = cellsOf(dem).filter((cell) => Number.isNaN(ours[cell]) && !Number.isNaN(windows[cell][0]));
    expect(overlooked).toHaveLength(8);
    const inR = Array.from(ours);
    for (const cell of overlooked) inR[cell] = range(windows[cell].filter(Number.isFinite));
    expectClose(inR, value.values, tolerance);
  });

  test("Moran and Geary differ from R's only by the pairs with a missing cell, which R counts in the total weight", () => {
    const values = floatValues(dem.layers[0]);
    const present = [...values.keys()].filter((cell) => !Number.isNaN(values[cell]));
    const inR = (directions: 4 | 8, weights?: number[][]): number[] => {
      const to = getNumbers(r.adjacentCells(dem.grid, present, { directions }), "to");
      const share = to.filter((cell) => !Number.isNaN(values[cell])).length / to.length;
      const table = r.spatialAutocorrelation(dem, { weights });
      return ["moran", "geary"].map((name) => getNumbers(table, name)[0] * share);
    };
    const { value, tolerance } = referenceCase("raster", "autocorrelation");
    expectClose(
      {
        moran: inR(8)[0],
        geary: inR(8)[1],
        moranRook: inR(4, [
          [0, 1, 0],
          [1, 0, 1],
          [0, 1, 0],
        ])[0],
      },
      value,
      tolerance,
    );
  });
});

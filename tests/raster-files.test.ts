import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  allocateCells,
  floatValues,
  gridExtent,
  makeGrid,
  makeRaster,
  parseCrs,
  type Raster,
  toRecords,
} from "@spoor/core";
import { openRaster, readRaster, save } from "@spoor/io/node";
import * as r from "@spoor/raster";
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeShared, describeWithTool, expectClose, referenceCase, sharedPath } from "#testing";

const grid = makeGrid(
  { xmin: 400000, xmax: 418000, ymin: 5104100, ymax: 5120000 },
  { resolution: 30, crs: parseCrs(32632) },
);
const values = new Int16Array(grid.width * grid.height).map((_, cell) =>
  cell % 1013 === 0
    ? -9999
    : 500 + 200 * Math.sin(Math.floor(cell / grid.width) / 17) * Math.cos((cell % grid.width) / 31),
);
const hills = makeRaster(grid, [{ name: "hills", values, noData: -9999 }]);
const gdal = (tool: string, ...args: string[]): string => execFileSync(tool, args, { encoding: "utf8" });

describeWithTool("gdal_translate", "operations that stream from file to file, as GDAL reads them", () => {
  let folder: string;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "spoor-raster-files-"));
    await save(hills, join(folder, "hills.tif"));
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  /** The cells of all bands, with NaN for those that the file marks as missing. */
  function readCells(path: string): Float64Array {
    const { size, bands } = JSON.parse(gdal("gdalinfo", "-json", path));
    gdal("gdal_translate", "-q", "-of", "ENVI", "-co", "INTERLEAVE=BSQ", "-ot", "Float64", path, `${path}.bin`);
    const cells = allocateCells("float64", size[0] * size[1] * bands.length) as Float64Array;
    new Uint8Array(cells.buffer).set(readFileSync(`${path}.bin`));
    return cells.map((value) => (value === bands[0].noDataValue ? Number.NaN : value));
  }

  test.each<[string, number, (raster: r.RasterLike) => r.RasterLike]>([
    ["terrain", 32632, (x) => r.terrain(x, { measure: ["slope", "aspect"] })],
    ["focal", 32632, (x) => r.focal(x, { size: 7, stat: "max" })],
    ["logic", 32632, (x) => r.calculate(x, { expression: "hills > 650" })],
    ["patches", 32632, (x) => r.patches(r.calculate(x, { expression: "hills > 650" }))],
    ["aggregate", 32632, (x) => r.aggregateRaster(x, { factor: [3, 7] })],
    ["europe", 3035, (x) => r.projectRaster(x, { crs: parseCrs(3035) })],
    ["lonlat", 4326, (x) => r.projectRaster(x, { crs: parseCrs(4326), method: "nearest" })],
  ])("%s has the values, grid and CRS of the result in memory", async (name, epsg, operation) => {
    const path = join(folder, `${name}.tif`);
    const source = await openRaster(join(folder, "hills.tif"));
    await save(operation(source), path, { overviews: true });
    await source.close?.();
    const { grid, layers } = operation(hills) as Raster;
    const { size, geoTransform } = JSON.parse(gdal("gdalinfo", "-json", path));
    expect(size).toEqual([grid.width, grid.height]);
    expectClose(geoTransform, [grid.xmin, grid.cellWidth, 0, grid.ymax, 0, -grid.cellHeight], 1e-14);
    expect(gdal("gdalsrsinfo", "-o", "epsg", path).trim()).toBe(`EPSG:${epsg}`);
    expectClose(
      readCells(path),
      layers.flatMap((layer) => Array.from(floatValues(layer))),
      0,
    );
  });

  test("slope is that of gdaldem", () => {
    const path = join(folder, "gdaldem.tif");
    gdal("gdaldem", "slope", "-q", join(folder, "hills.tif"), path);
    expectClose(r.terrain(hills, { unit: "degrees" }).layers[0].values, readCells(path), 1e-6);
  });
});

describeShared("statistics of R's own raster files", () => {
  test("one band, with missing cells", async () => {
    const { value, tolerance } = referenceCase("raster", "read-grd");
    const raster = await readRaster(sharedPath("data/rasters/test.grd"));
    const { xmin, xmax, ymin, ymax } = gridExtent(raster.grid);
    const dim = [raster.grid.height, raster.grid.width, raster.layers.length];
    expectClose({ dim, extent: [xmin, xmax, ymin, ymax], ...toRecords(r.rasterStats(raster))[0] }, value, tolerance);
  });

  test("three named bands", async () => {
    const { value, tolerance } = referenceCase("raster", "read-grd-bands");
    const rows = toRecords(r.rasterStats(await readRaster(sharedPath("data/rasters/rlogo.grd"))));
    expectClose(Object.fromEntries(rows.map(({ layer, mean }) => [layer, mean])), value, tolerance);
  });
});

import { writeFileSync } from "node:fs";
import { floatValues, loadRaster, makeRaster, type Raster, sameGrid } from "@spoor/core";
import { expect, test } from "vitest";
import { describeShared, describeWithTool, sharedPath } from "#testing";
import { counts, failure, reopen, scratch, surface, written } from "../files.fixture.js";
import { bytesSource, datedName, nameRasters, readData } from "../index.js";
import { readRaster, save } from "../node.js";

const { at, run } = scratch();
const cellsOf = ({ layers }: Raster): string[] => layers.map((layer) => floatValues(layer).join());
const same = (found: Raster, wanted: Raster): void => {
  expect(cellsOf(found)).toEqual(cellsOf(wanted));
  expect(sameGrid(found.grid, wanted.grid), JSON.stringify(found.grid)).toBe(true);
};

const FORMATS = [
  ["grd", "RRASTER", 3],
  ["asc", "AAIGrid", 1],
  ["envi", "ENVI -co INTERLEAVE=BIP", 3],
  ["bil", "EHdr", 3],
  ["bip", "ENVI -co INTERLEAVE=BIL", 3],
  ["bsq", "ENVI", 3],
  ["sdat", "SAGA", 1],
  ["rst", "RST", 1],
  ["nc", "netCDF", 1],
] as const;
const MAPS = (layers: number): Raster[] => [
  surface(Uint8Array, { layers }),
  surface(Int16Array, { layers, crs: 3035 }),
  surface(Float32Array, { layers, crs: 5070 }),
];

test.each(FORMATS)("reads back its own .%s", async (extension, _, layers) => {
  for (const map of MAPS(layers))
    same(await loadRaster(await readData(reopen(await written(map, `a.${extension}`)), { kind: "raster" })), map);
});

const TIMES = [Date.UTC(2013, 6, 16), Date.UTC(2013, 7, 1, 6), Date.UTC(2013, 7, 17)];
const three = surface(Float32Array, { layers: 3 });
const SERIES = makeRaster(
  three.grid,
  three.layers.map((layer, i) => ({ ...layer, time: TIMES[i] })),
);

test.each(["nc", "grd", "tif"])("keeps times in .%s", async (extension) => {
  const back = await loadRaster(await readData(reopen(await written(SERIES, `a.${extension}`)), { kind: "raster" }));
  same(back, SERIES);
  expect(back.layers.map(({ time }) => time)).toEqual(TIMES);
});

test("says what a format cannot hold", async () => {
  expect((await failure(written(three, "a.asc"))).code).toBe("too-many-layers");
  expect((await save(surface(Float64Array), at("a.rst"))).map(({ code }) => code)).toEqual(["rounded-cells"]);
  expect((await failure(readData(bytesSource(new Uint8Array(9), "a.bil")))).message).toMatch(/needs "a.hdr"/);
});

test("allocates nothing for a header that claims a huge size", async () => {
  expect(
    (await failure(readData(bytesSource("ncols 9000000\nnrows 9000000\ncellsize 1\n1 2", "a.asc")))).message,
  ).toMatch(/cut short/);
  expect((await failure(readData(bytesSource("ncols 9999999999\nnrows 2\ncellsize 1\n1 2", "a.asc")))).message).toMatch(
    /limit of 16777216/,
  );
});

test("names layers after files, stacks dated ones, and refuses two of one name", async () => {
  const open = async (layers = 1) =>
    readData(reopen(await written(surface(Uint8Array, { layers }), "a.tif")), { kind: "raster" });
  const [a, b, c] = [await open(), await open(), await open()];
  const named = nameRasters([a, b, c], ["ndvi_2013-08-01.tif", "maps/cover.tif", "ndvi_20130716.tif"], {
    categorical: ["cover"],
  });
  expect(named.map(({ layers }) => layers.map(({ name, time, categories }) => [name, time, categories]))).toEqual([
    [
      ["ndvi_2013-07-16", TIMES[0], undefined],
      ["ndvi_2013-08-01", Date.UTC(2013, 7, 1), undefined],
    ],
    [["cover", undefined, []]],
  ]);
  expect((await loadRaster(named[1])).layers[0].name).toBe("cover");
  expect(() => nameRasters([a, b], ["a/dem.tif", "b/dem.asc"])).toThrow(/both give a layer the name "dem"/);
  expect([datedName("MOD13Q1.A2013197.tif")?.time, datedName("tile_12345678.tif")]).toEqual([TIMES[0], null]);
});

describeWithTool("gdal_translate", "grids and GDAL", () => {
  test.each(FORMATS)("GDAL reads our .%s, and we read its %s", async (extension, driver, layers) => {
    for (const [i, map] of MAPS(layers).entries()) {
      await save(map, at(`ours${i}.${extension}`));
      run("gdal_translate", "-q", `ours${i}.${extension}`, "back.tif");
      same(await readRaster(at("back.tif")), map);
      await save(map, at("map.tif"));
      run("gdal_translate", "-q", "-of", ...driver.split(" "), "map.tif", `theirs${i}.${extension}`);
      same(await readRaster(at(`theirs${i}.${extension}`)), map);
    }
  });

  test.each(["NC", "NC2", "NC4", "NC4C"])("a time axis goes through GDAL's %s", async (format) => {
    await save(SERIES, at("series.nc"));
    run(
      "gdal_translate",
      "-q",
      "-co",
      `FORMAT=${format}`,
      ...(format === "NC4" ? ["-co", "COMPRESS=DEFLATE"] : []),
      "series.nc",
      `${format}.nc`,
    );
    const back = await readRaster(at(`${format}.nc`));
    same(back, SERIES);
    expect(back.layers.map(({ time }) => time)).toEqual(TIMES);
  });

  test("GDAL lays our KMZ where the map is", async () => {
    await save(three, at("map.tif"));
    expect(counts({ ...three, notices: await save(three, at("map.kmz")) })).toHaveProperty("picture-only");
    await save(surface(Float32Array), at("map.kmz"));
    const [map, picture] = ["map.tif", "map.kmz"].map(
      (name) => JSON.parse(run("gdalinfo", "-json", name)).wgs84Extent.coordinates[0],
    );
    for (const axis of [0, 1])
      for (const edge of [Math.min, Math.max]) {
        const of = (ring: number[][]): number => edge(...ring.map((position) => position[axis]));
        expect(of(picture)).toBeCloseTo(of(map), 6);
      }
  });

  test("reads the classes that GDAL keeps beside a map", async () => {
    await save(surface(Uint8Array), at("cover.tif"));
    writeFileSync(
      at("cover.tif.aux.xml"),
      '<PAMDataset><PAMRasterBand band="1"><CategoryNames><Category/><Category>wood</Category></CategoryNames></PAMRasterBand></PAMDataset>',
    );
    for (const name of ["cover.rst", "cover.envi"])
      run("gdal_translate", "-q", "-of", name.endsWith("t") ? "RST" : "ENVI", "cover.tif", name);
    for (const name of ["cover.tif", "cover.rst", "cover.envi"])
      expect((await readRaster(at(name))).layers[0].categories).toContainEqual({ value: 1, label: "wood" });
  });
});

describeShared("R's own files", () => {
  test("have the range that their headers state", async () => {
    const values = floatValues((await readRaster(sharedPath("data/rasters/test.grd"))).layers[0]).filter(
      (value) => !Number.isNaN(value),
    );
    expect([Math.min(...values), Math.max(...values)]).toEqual([138.707073391626, 1736.05793034568].map(Math.fround));
    expect((await readRaster(sharedPath("data/rasters/rlogo.grd"))).layers.map(({ name }) => name)).toEqual([
      "red",
      "green",
      "blue",
    ]);
  });
});

import { readFileSync, writeFileSync } from "node:fs";
import {
  floatValues,
  loadRaster,
  makeRaster,
  parseCrs,
  type Raster,
  sameCrs,
  sameGrid,
  toSource,
  transformPoints,
  WGS84,
} from "@spoor/core";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { describeWithTool } from "#testing";
import { failure, reopen, scratch, surface, written } from "../files.fixture.js";
import { bytesSource, readData } from "../index.js";
import { readRaster, save } from "../node.js";

const { at, run } = scratch();
const cellsOf = ({ layers }: Raster): string[] => layers.map((layer) => floatValues(layer).join());
const MAP = surface(Int16Array, { width: 70, height: 45, layers: 2 });

test("keeps names, times, classes, units and missing cells, in the browser's way too", async () => {
  const layer = {
    ...surface(Uint8Array).layers[0],
    name: "<a> & é",
    time: 1e12,
    unit: "m²",
    categories: [{ value: 1, label: "=wood" }],
    colors: { 1: "#00ff00" },
    metadata: { by: "me" },
  };
  const raster = makeRaster(surface(Uint8Array, { crs: "+proj=laea +lat_0=47 +lon_0=9 +datum=WGS84 +units=m" }).grid, [
    layer,
  ]);
  expect(await loadRaster(await readData(reopen(await written(raster, "a.tif")), { kind: "raster" }))).toEqual(raster);
});

test("reads any window as the raster in memory gives it", async () => {
  const raster = surface(Float32Array, { width: 600, height: 300, layers: 2 });
  const source = await readData(reopen(await written(raster, "a.tif", { format: "cog" })), { kind: "raster" });
  const corner = fc.record({
    column: fc.nat(500),
    row: fc.nat(260),
    width: fc.integer({ min: 1, max: 100 }),
    height: fc.integer({ min: 1, max: 40 }),
  });
  await fc.assert(
    fc.asyncProperty(corner, async (window) => {
      expect(cellsOf(await source.read(window, { layers: [1] }))).toEqual(
        cellsOf(await toSource(raster).read(window, { layers: [1] })),
      );
    }),
  );
});

test("refuses a cut-off file when it is opened", async () => {
  const bytes = (await written(MAP, "a.tif")).get("a.tif") as Uint8Array;
  expect((await failure(readData(bytesSource(bytes.subarray(0, -9), "a.tif")))).message).toMatch(/cut short/);
});

describeWithTool("gdal_translate", "GeoTIFF and GDAL", () => {
  beforeAll(() => save(MAP, at("map.tif")).then(() => {}));
  const translated = (words: string): Promise<Raster> => {
    run("gdal_translate", "-q", ...words.replace(/\b[A-Z_]+=/g, "-co $&").split(" "), "map.tif", "out.tif");
    return readRaster(at("out.tif"));
  };

  test.each([
    ...["NONE", "LZW", "DEFLATE", "PACKBITS", "ZSTD"].flatMap((method) => [
      `COMPRESS=${method} BLOCKYSIZE=7`,
      `COMPRESS=${method} TILED=YES BLOCKXSIZE=32 BLOCKYSIZE=16 INTERLEAVE=PIXEL`,
    ]),
    ...["Byte", "UInt16", "Int32", "UInt32", "Int64", "UInt64", "Float32", "Float64"].map(
      (type) => `-ot ${type} -a_nodata 100 COMPRESS=LZW PREDICTOR=2 ENDIANNESS=BIG INTERLEAVE=PIXEL`,
    ),
    "-ot Float32 COMPRESS=DEFLATE PREDICTOR=3 INTERLEAVE=PIXEL",
    "-ot Float64 COMPRESS=ZSTD PREDICTOR=3 INTERLEAVE=BAND",
    "-ot Float64 COMPRESS=LZW BLOCKYSIZE=45 INTERLEAVE=PIXEL",
    "-ot Float32 NBITS=16",
    "-ot Byte NBITS=7",
    "-ot Byte PIXELTYPE=SIGNEDBYTE",
    "BIGTIFF=YES ENDIANNESS=BIG",
    "SPARSE_OK=YES TILED=YES",
    "PROFILE=BASELINE",
    "-of COG BLOCKSIZE=16",
  ])("reads %s", async (words) => {
    const raster = await translated(words);
    expect([cellsOf(raster), sameGrid(raster.grid, MAP.grid)]).toEqual([cellsOf(MAP), true]);
  });

  test("reads LZW whose table fills up", async () => {
    const big = surface(Float64Array, { width: 400, height: 400 });
    await save(big, at("big.tif"));
    run("gdal_translate", "-q", "-co", "COMPRESS=LZW", "-co", "BLOCKYSIZE=400", "big.tif", "lzw.tif");
    expect(cellsOf(await readRaster(at("lzw.tif")))).toEqual(cellsOf(big));
  });

  test("reads JPEG to within its loss", async () => {
    const [{ values }] = (await translated("-b 1 -ot Byte COMPRESS=JPEG JPEG_QUALITY=100")).layers;
    expect(
      Math.max(...Array.from(values, (value, i) => Math.abs(value - MAP.layers[0].values[i]))),
    ).toBeLessThanOrEqual(2);
  });

  test("applies scale and offset, pixel-is-point and south-up", async () => {
    expect([...(await translated("-a_scale 0.5 -a_offset 10")).layers[0].values]).toEqual(
      [...floatValues(MAP.layers[0])].map((value) => value / 2 + 10),
    );
    run("gdal_translate", "-q", "-mo", "AREA_OR_POINT=Point", "map.tif", "point.tif");
    expect(sameGrid((await readRaster(at("point.tif"))).grid, MAP.grid)).toBe(true);
    const flipped = await translated("-a_ullr 400000 5100000 402100 5101350");
    expect([flipped.layers[0].values.slice(0, 70), sameGrid(flipped.grid, MAP.grid)]).toEqual([
      MAP.layers[0].values.slice(-70),
      true,
    ]);
  });

  test("refuses a rotated grid and an Erdas file, each with the command that helps", async () => {
    run("gdal_translate", "-q", "-of", "VRT", "map.tif", "map.vrt");
    writeFileSync(
      at("map.vrt"),
      readFileSync(at("map.vrt"), "utf8").replace(/(<GeoTransform>)[^<]*/, "$1 0, 30, 5, 0, 5, -30"),
    );
    run("gdal_translate", "-q", "map.vrt", "rotated.tif");
    expect((await failure(readRaster(at("rotated.tif")))).message).toMatch(/rotated.*gdalwarp/);
    run("gdal_translate", "-q", "-of", "HFA", "map.tif", "erdas.img");
    expect((await failure(readRaster(at("erdas.img")))).message).toMatch(/Erdas.*gdal_translate "erdas.img"/);
  });

  test.each([
    "+proj=laea +lat_0=47 +lon_0=9 +x_0=1000 +datum=WGS84",
    "+proj=aea +lat_0=23 +lon_0=9 +lat_1=29.5 +lat_2=45.5 +datum=NAD83",
    "+proj=lcc +lat_0=40 +lon_0=9 +lat_1=41 +lat_2=43 +x_0=300000 +datum=NAD83 +units=us-ft",
    "+proj=lcc +lat_0=46 +lat_1=46 +lon_0=9 +k_0=0.999 +ellps=GRS80",
    "+proj=tmerc +lon_0=9 +k=0.9999 +x_0=3500000 +ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7",
    "+proj=sinu +R=6371007.181",
    "+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=20 +datum=WGS84",
    "+proj=merc +lat_ts=30 +datum=WGS84",
    "+proj=moll +datum=WGS84",
    "+proj=utm +zone=33 +south +ellps=intl",
  ])("agrees both ways on where %s lies", async (definition) => {
    run("gdal_translate", "-q", "-a_srs", definition, "map.tif", "theirs.tif");
    await save(surface(Uint8Array, { crs: definition }), at("ours.tif"));
    const point = { x: Float64Array.of(4e5), y: Float64Array.of(51e4) };
    const wanted = transformPoints(point, parseCrs(definition), WGS84);
    for (const crs of [
      (await readRaster(at("theirs.tif"))).grid.crs,
      parseCrs(run("gdalsrsinfo", "-o", "proj4", "ours.tif")),
    ]) {
      const { x, y } = transformPoints(point, crs as typeof WGS84, WGS84);
      expect(Math.hypot(x[0] - wanted.x[0], y[0] - wanted.y[0])).toBeLessThan(1e-8);
    }
  });

  test("does not trust our own CRS note in a file that GDAL has given another", async () => {
    await save(surface(Uint8Array, { crs: "+proj=laea +lat_0=47 +lon_0=9 +datum=WGS84" }), at("ours.tif"));
    run("gdal_translate", "-q", "-a_srs", "+proj=moll +datum=WGS84", "ours.tif", "moved.tif");
    expect(sameCrs((await readRaster(at("moved.tif"))).grid.crs, parseCrs("+proj=moll +datum=WGS84"))).toBe(true);
  });

  test("writes overviews that GDAL finds and that average as its own do, and classes that it shows", async () => {
    const raster = surface(Float32Array, { width: 1040, height: 520 });
    await save(raster, at("cog.tif"), { format: "cog" });
    expect(run("gdalinfo", "cog.tif")).toMatch(/DEFLATE[\s\S]*Block=256x256[\s\S]*Overviews: 520x260, 260x130, 130x65/);
    await save(raster, at("plain.tif"), { compression: "none" });
    run("gdaladdo", "-q", "-r", "average", "plain.tif", "2");
    expect(cellsOf(await readRaster(at("cog.tif"), { overview: 1 }))).toEqual(
      cellsOf(await readRaster(at("plain.tif"), { overview: 1 })),
    );
    await save(
      makeRaster(MAP.grid, [{ ...MAP.layers[0], categories: [{ value: 3, label: "wood" }] }]),
      at("classes.tif"),
    );
    expect(run("gdalinfo", "classes.tif")).toContain("<F>wood</F>");
    await save(MAP, at("classes.tif"));
    expect((await readRaster(at("classes.tif"))).layers[0].categories).toBeUndefined();
  });
});

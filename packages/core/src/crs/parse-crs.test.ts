import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeShared, describeWithTool, referenceCase, sharedPath } from "#testing";
import { createTransformer, parseCrs, sameCrs, WGS84 } from "../index.js";

const PLACES = [
  [3035, 9.9, 54.1],
  [5070, -73.9, 42.7],
  [32736, 31.9, -25],
  [3857, 140, 36],
  [2154, 3.6, 43.7],
  [2193, 175, -41],
  [3577, 134, -24],
  [3413, -150, 75],
  [3031, 51, -70],
  [3005, -123, 52],
  [2263, -73.9, 40.7],
  [31467, 9.9, 54.1],
  [27700, -3.2, 56.9],
  [28992, 5.7, 52],
  [2056, 8.3, 46.8],
];

test("reads the usual spellings of a code", () => {
  for (const text of [3035, "3035", "epsg:3035", " EPSG:3035 ", "+init=epsg:3035", "urn:ogc:def:crs:EPSG::3035"]) {
    expect(parseCrs(text).epsg).toBe(3035);
  }
  expect(parseCrs("urn:ogc:def:crs:OGC:1.3:CRS84")).toBe(WGS84);
  expect(parseCrs(4326)).toEqual(WGS84);
  expect(parseCrs(2263).metresPerUnit).toBeCloseTo(1200 / 3937, 14);
});

test("refuses what it cannot place", () => {
  expect(() => parseCrs("EPSG:999999")).toThrow(/EPSG:999999/);
  for (const text of ["", "utm", "+proj=nothing", 'PROJCS["x"', "+proj=tmerc +nadgrids=BETA2007.gsb"]) {
    expect(() => parseCrs(text)).toThrow(expect.objectContaining({ code: "invalid-crs" }));
  }
});

test("knows one system under two spellings, and tells neighbours apart", () => {
  expect(sameCrs(parseCrs(32632), parseCrs("+proj=tmerc +lon_0=9 +k=0.9996 +x_0=500000 +datum=WGS84"))).toBe(true);
  expect(sameCrs(parseCrs(32632), parseCrs(32633))).toBe(false);
  expect(sameCrs(parseCrs(4230), WGS84)).toBe(false);
  expect(sameCrs(null, WGS84)).toBe(false);
});

describeShared("projections against sf", () => {
  test.each(PLACES)("EPSG:%i", (code, lon, lat) => {
    const { value, tolerance, note } = referenceCase("crs", `epsg-${code}`);
    const moved = createTransformer(WGS84, parseCrs(code))(lon, lat);
    const isWgs84 = parseCrs(code).name.startsWith("WGS 84");
    for (const axis of [0, 1]) {
      const allowed = note.includes("3 m") ? 3 : isWgs84 ? tolerance * Math.abs(value[axis]) : 2;
      expect(Math.abs(moved[axis] - value[axis])).toBeLessThan(allowed);
    }
  });

  test("a shapefile's .prj", () => {
    expect(sameCrs(parseCrs(readFileSync(sharedPath("data/vectors/lux.prj"), "utf8")), WGS84)).toBe(true);
  });
});

describeWithTool("gdalsrsinfo", "WKT as GDAL writes it", () => {
  const wkt = (system, flavour) =>
    spawnSync("gdalsrsinfo", ["--single-line", "-o", flavour, system], { encoding: "utf8" }).stdout;

  test.each(PLACES)("ESRI's WKT of EPSG:%i lands where the code does", (code, lon, lat) => {
    const expected = createTransformer(WGS84, parseCrs(code))(lon, lat);
    const moved = createTransformer(WGS84, parseCrs(wkt(`EPSG:${code}`, "wkt_esri")))(lon, lat);
    expect(Math.hypot(moved[0] - expected[0], moved[1] - expected[1])).toBeLessThan(0.01);
  });

  test.each(["wkt1", "wkt2", "wkt_esri"])("user-defined systems in %s", (flavour) => {
    for (const definition of [
      "+proj=laea +lat_0=50 +lon_0=12 +datum=WGS84 +units=m",
      "+proj=lcc +lat_0=40 +lon_0=-74 +lat_1=41 +lat_2=43 +x_0=300000 +datum=WGS84 +units=us-ft",
      "+proj=stere +lat_0=-90 +lat_ts=-65 +lon_0=20 +datum=WGS84",
    ]) {
      expect(sameCrs(parseCrs(wkt(definition, flavour)), parseCrs(definition)), definition).toBe(true);
    }
  });
});

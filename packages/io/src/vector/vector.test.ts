import { readFileSync, writeFileSync } from "node:fs";
import {
  type Features,
  type Geometry,
  getNumbers,
  getTexts,
  makeFeatures,
  makeTrack,
  parseCrs,
  pathsOf,
  polygonArea,
  type Ring,
  toRecords,
  transformFeatures,
  WGS84,
  withColumns,
} from "@spoor/core";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { describeShared, describeWithTool, sharedPath } from "#testing";
import { counts, failure, fixesOf, PAIR, reopen, scratch, trackOf, written } from "../files.fixture.js";
import { bytesSource, describeFile, readData } from "../index.js";
import { readFeatures, readTrack, save } from "../node.js";

const { at, run } = scratch();
const box = (x: number, y: number, side: number): Ring => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
  [x, y],
];
const HOLED: Geometry = {
  type: "MultiPolygon",
  coordinates: [[box(4321e3, 3210e3, 1000), box(4321200, 3210200, 500).toReversed()], [box(4325e3, 3210e3, 100)]],
};
const RANGES = makeFeatures([{ geometry: HOLED, properties: { id: "<b>é", level: 0.95 } }], { crs: parseCrs(3035) });
const text = async (...given: Parameters<typeof written>) =>
  new TextDecoder().decode((await written(...given)).get(given[1]));

function expectRanges(found: Features): void {
  const { features, crs } = transformFeatures(found, parseCrs(3035));
  expect(polygonArea(features[0].geometry, crs) / 760_000).toBeCloseTo(1, 5);
  expect([features.length, pathsOf(features[0].geometry).length, features[0].properties.level]).toEqual([1, 3, 0.95]);
}

test.each(["a.geojson", "a.shp", "a.kml", "a.kmz", "a.gpx", "a.parquet"])(
  "a track comes back from %s",
  async (name) => {
    const back = await readData(reopen(await written(PAIR, name)));
    expect([back.kind, (back as typeof PAIR).crs?.epsg]).toEqual(["track", 4326]);
    expect(name === "a.gpx" ? fixesOf(back as typeof PAIR) : toRecords(back as typeof PAIR)).toEqual(
      name === "a.gpx" ? fixesOf(PAIR) : toRecords(PAIR),
    );
  },
);

test.each(["a.geojson", "a.shp", "a.kml", "a.gpx", "a.parquet", "a.json"])(
  "odd names stay text in %s",
  async (name) => {
    const id = ["../x", "<b>&amp;", "=1+1", "]]>", "__proto__"];
    const track = withColumns(PAIR, { id });
    expect(getTexts(await readData(reopen(await written(track, name)), { kind: "track" }), "id")).toEqual(id);
  },
);

test.each(["a.geojson", "a.shp", "a.kml"])("polygons keep their holes in %s", async (name) => {
  expectRanges(await readData(reopen(await written(RANGES, name)), { kind: "geometry" }));
});

test("reads a zipped shapefile with its CRS, and describes it", async () => {
  const zip = bytesSource(zipSync(Object.fromEntries(await written(RANGES, "a.shp"))), "ranges.zip");
  expect(toRecords(await describeFile(zip))).toEqual(
    expect.arrayContaining([
      { property: "format", value: "Shapefile, in zip" },
      { property: "crs", value: "ETRS89-extended / LAEA Europe (EPSG:3035)" },
    ]),
  );
});

test("asks for a CRS where a format needs the globe", async () => {
  for (const name of ["a.geojson", "a.kml", "a.gpx"])
    expect((await failure(written({ ...PAIR, crs: null }, name))).message).toMatch(/--crs/);
});

test.each([
  ["the date line", "+proj=laea +lat_0=60 +lon_0=180 +datum=WGS84", 2],
  ["a pole", "+proj=laea +lat_0=90 +lon_0=0 +datum=WGS84", 1],
])("a polygon over %s keeps its area in GeoJSON", async (_, definition, parts) => {
  const ring = Array.from(
    { length: 721 },
    (_each, i) =>
      [
        3e4 + 1e5 * Math.cos(((i % 720) * Math.PI) / 360 + 0.001),
        1e5 * Math.sin(((i % 720) * Math.PI) / 360 + 0.001),
      ] as const,
  );
  const disc = makeFeatures([{ geometry: { type: "Polygon", coordinates: [ring] } }], { crs: parseCrs(definition) });
  const { geometry } = JSON.parse(await text(disc, "a.geojson")).features[0];
  expect([
    geometry.coordinates.length,
    geometry.coordinates.flat(2).every(([x]: number[]) => Math.abs(x) <= 180),
  ]).toEqual([parts, true]);
  expect(polygonArea(geometry, WGS84) / (Math.PI * 1e10)).toBeCloseTo(1, 3);
});

test("cuts a line at the date line", async () => {
  const track = makeTrack({ x: [179, -179], y: [0, 2] }, { crs: WGS84 });
  expect(
    JSON.parse(await text(track, "a.geojson", { format: "geojson-lines" })).features[0].geometry.coordinates,
  ).toEqual([
    [
      [179, 0],
      [180, 1],
    ],
    [
      [-180, 1],
      [-179, 2],
    ],
  ]);
});

test("reads Google's timed tracks", async () => {
  const kml = `<kml xmlns:gx="g"><Placemark><name>Bo</name><gx:Track><when>2020-01-01T00:00:00Z</when><when>2020-01-02T00:00:00+01:00</when><gx:coord>9 47 0</gx:coord><gx:coord>9.5 47.5 0</gx:coord></gx:Track></Placemark></kml>`;
  expect(fixesOf(await trackOf(kml, {}, "wrongly-named.txt"))).toEqual([
    ["Bo", "2020-01-01T00:00:00.000Z", 9, 47],
    ["Bo", "2020-01-01T23:00:00.000Z", 9.5, 47.5],
  ]);
});

test.each([
  [
    "move",
    /^timestamp,location-long,location-lat,individual-local-identifier,tag-local-identifier,individual-taxon-canonical-name,sensor-type,weight\n2021-03-13 06:00:00,9.1234567,47.7654321,007,/,
  ],
  ["ctmm", /^timestamp,location-long,location-lat,individual-local-identifier,weight\n/],
  ["ltraj", /^x,y,date,id,burst,weight\n9.1234567,47.7654321,2021-03-13 06:00:00,007,007,/],
  ["movehmm", /^ID,x,y,time,weight\n/],
  ["bcpa", /^X,Y,Time,id,weight\n/],
])("writes the columns of %s", async (format, start) => {
  const csv = await text(PAIR, "a.csv", { format });
  expect(csv).toMatch(start);
  expect(fixesOf(await trackOf(csv))).toEqual(fixesOf(PAIR));
});

test("reads a model, and refuses JSON that is none", async () => {
  const model = { kind: "model", format: "spoor-test", formatVersion: 1, notices: [], terms: [1.5] } as const;
  expect(await readData(reopen(await written(model, "m.json")))).toEqual(model);
  expect((await failure(readData(bytesSource('{"a":1}', "m.json"), { kind: "model" }))).code).toBe("wrong-kind");
});

function workbook(rows: string, properties = ""): Uint8Array {
  const files = {
    "xl/workbook.xml": `<workbook>${properties}<sheets><sheet name="Notes" r:id="a"/><sheet name="GPS" r:id="b"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="/xl/b.xml"/></Relationships>',
    "xl/sharedStrings.xml":
      "<sst><si><t>id</t></si><si><r><t>Da</t></r><r><t>te</t></r></si><si><t>Time</t></si><si><t>lon</t></si><si><t>lat</t></si></sst>",
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="47"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    "xl/a.xml": '<worksheet><row><c t="inlineStr"><is><t>Read me</t></is></c></row></worksheet>',
    "xl/b.xml": `<worksheet><row r="2">${[0, 1, 2, 3, 4].map((i) => `<c t="s"><v>${i}</v></c>`).join("")}</row>${rows}</worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}

test("reads a workbook's serial dates, formatted or not, in both of its calendars", async () => {
  const row = (style: number, lat: string) =>
    `<row r="4"><c s="3"><v>7</v></c><c s="${style}"><v>39857</v></c><c s="${2 * style}"><v>0.753472222222222</v></c><c><v>9.68</v></c><c r="E4" t="str"><v>${lat}</v></c></row>`;
  for (const style of [0, 1]) {
    const track = await trackOf(workbook(row(style, "47.4")), {}, "a.xlsx");
    expect([fixesOf(track), "other-sheets" in counts(track)]).toEqual([
      [["007", "2009-02-13T18:05:00.000Z", 9.68, 47.4]],
      true,
    ]);
  }
  expect(
    fixesOf(await trackOf(workbook(row(1, "47"), '<workbookPr date1904="1"/>'), { sheet: "GPS" }, "a.xlsx"))[0][1],
  ).toBe("2013-02-14T18:05:00.000Z");
  expect((await failure(trackOf(workbook(row(1, "north")), {}, "a.xlsx"))).message).toMatch(/line 4, column "lat"/);
});

describeWithTool("ogr2ogr", "shapes and OGR", () => {
  test.each(["geojson", "shp", "kml", "kmz"])("polygons go both ways as .%s", async (extension) => {
    await save(RANGES, at(`ours.${extension}`));
    run("ogr2ogr", "-t_srs", "EPSG:4326", `back-${extension}.geojson`, `ours.${extension}`);
    const back = await readFeatures(at(`back-${extension}.geojson`));
    expectRanges({
      ...back,
      features: back.features.map((feature) => ({
        ...feature,
        properties: { level: Number(feature.properties.level) },
      })),
    });
    await save(RANGES, at("ranges.shp"));
    run("ogr2ogr", `theirs.${extension}`, "ranges.shp");
    expectRanges(await readFeatures(at(`theirs.${extension}`)));
  });

  test.each(["geojson", "shp", "kml", "gpx"])("OGR finds our fixes in .%s", async (extension) => {
    await save(PAIR, at(`fixes.${extension}`));
    const csv = run(
      "ogr2ogr",
      "-f",
      "CSV",
      "-lco",
      "GEOMETRY=AS_XY",
      "/vsistdout/",
      `fixes.${extension}`,
      ...(extension === "gpx" ? ["track_points"] : []),
    );
    const back = await trackOf(csv, { id: "none", time: extension === "gpx" ? "time" : "t" });
    const single = await trackOf(await text(PAIR, "a.csv"), { id: "none" });
    expect(fixesOf(back)).toEqual(fixesOf(single));
  });

  test.each(["geojson", "shp", "kml", "xlsx"])("we find OGR's fixes in .%s", async (extension) => {
    writeFileSync(at("source.csv"), (await text(PAIR, "a.csv")).replace("id,t,x,y", "animal,time,lon,lat"));
    writeFileSync(at("source.csvt"), `String,${extension === "shp" ? "String" : "DateTime"},CoordX,CoordY,Real`);
    run("ogr2ogr", "-a_srs", "EPSG:4326", `points.${extension}`, "source.csv");
    expect(fixesOf(await readTrack(at(`points.${extension}`)))).toEqual(fixesOf(PAIR));
  });

  test("we read OGR's GPX, and OGR our lines", async () => {
    await save(PAIR, at("pair.gpx"));
    run("ogr2ogr", "theirs.gpx", "pair.gpx", "track_points");
    expect(getNumbers(await readTrack(at("theirs.gpx")), "t")).toEqual(getNumbers(PAIR, "t"));
    await save(PAIR, at("lines.shp"), { format: "shapefile-lines" });
    expect(run("ogrinfo", "-al", "lines.shp")).toMatch(
      /Feature Count: 2[\s\S]*Zoë[\s\S]*LINESTRING \(9.2 47.8,9.21 47.81\)/,
    );
    expect(readFileSync(at("lines.prj"), "utf8")).toMatch(/^GEOGCS\["GCS_WGS_1984"/);
  });
});

describeShared("a real shapefile", () => {
  test("has the cantons of Luxembourg, with about their stated area", async () => {
    const { features, crs } = await readFeatures(sharedPath("data/vectors/lux.shp"));
    const area = features.reduce((sum, { geometry }) => sum + polygonArea(geometry, crs), 0) / 1e6;
    expect([features.length, crs?.epsg]).toEqual([12, 4326]);
    expect(area / features.reduce((sum, { properties }) => sum + Number(properties.AREA), 0)).toBeCloseTo(1, 1);
  });
});

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  type Axis,
  createRandom,
  type MapLayer,
  type Mark,
  makeFeatures,
  makeFigure,
  makeGrid,
  makeRaster,
  makeTrack,
  parseCrs,
  transformPoints,
  WGS84,
} from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { describeWithTool } from "#testing";
import { timeTicks } from "../chart/ticks.js";
import { channels, THEMES } from "../color/palettes.js";
import { layOut } from "../figure/lay-out.js";
import { mapColors, renderPng, renderSvg } from "../index.js";
import type { Shape } from "../scene/shapes.js";
import { paint } from "./paint.js";

const chart = (marks: Mark[], x: Axis = { label: "x" }, y: Axis = { label: "y" }) =>
  makeFigure("Chart", [{ type: "chart", x, y, marks }]);
const map = (...layers: MapLayer[]) => makeFigure("Map", [{ type: "map", layers }]);
const clipped = (figure) => layOut(figure, {}).shapes.find(({ type }) => type === "clip").shapes;
const texts = (shapes: readonly Shape[]) => shapes.filter((shape) => shape.type === "text");
const walk = (x: number[], y: number[], crs = null) => makeTrack({ id: x.map(() => "a"), x, y }, { crs });

test("a point lies at the ticks of its values, in the unit that the axis names", () => {
  const marks: Mark[] = [{ type: "points", x: [0, 4 * 86_400, 10 * 86_400], y: [0, 3e6, 5e6] }];
  const figure = chart(marks, { label: "Lag", scale: "duration" }, { label: "Area", unit: "m²" });
  const labels = texts(layOut(figure, {}).shapes);
  const [x, y] = clipped(figure)[0].paths[1];
  expect(labels.map(({ text }) => text)).toEqual(expect.arrayContaining(["Lag (days)", "Area (km²)"]));
  expect(labels.find(({ text, anchor }) => text === "4" && anchor === "middle").x).toBeCloseTo(x, 6);
  expect(labels.find(({ text, anchor }) => text === "3" && anchor === "end").y - 4).toBeCloseTo(y, 6);
});

test("time ticks fall on the calendar", () => {
  const ticks = timeTicks(Date.UTC(2019, 9, 20), Date.UTC(2020, 2, 3), 5);
  expect(ticks.map(({ label }) => label)).toEqual(["Nov 2019", "Dec", "Jan 2020", "Feb", "Mar"]);
  expect(ticks[2].value).toBe(Date.UTC(2020, 0, 1));
});

test("a missing value breaks a line and a band", () => {
  const [x, y] = [
    [0, 1, 2, 3, 4],
    [1, 2, NaN, 2, 1],
  ];
  const shapes = clipped(
    chart([
      { type: "line", x, y },
      { type: "band", x, low: [0, 0, 0, 0, 0], high: y },
    ]),
  );
  expect(shapes.map(({ paths }) => paths.map(({ length }) => length))).toEqual([
    [4, 4],
    [8, 8],
  ]);
});

test("any numbers give finite coordinates", () => {
  const value = fc.oneof(fc.double({ min: -1e12, max: 1e12 }), fc.constantFrom(0, NaN, Infinity));
  const scale = fc.constantFrom("linear", "log", "time", "duration");
  const property = fc.property(fc.array(fc.tuple(value, value), { maxLength: 6 }), scale, (rows, kind) => {
    const [x, y] = [rows.map((row) => row[0]), rows.map((row) => row[1])];
    const marks: Mark[] = [
      { type: "line", x, y },
      { type: "bars", x1: x, x2: y, y },
      { type: "band", x, low: x, high: y },
    ];
    expect(renderSvg(chart(marks, { label: "x", scale: kind }, { label: "y", scale: kind }))).not.toMatch(
      /NaN|Infinity/,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("names stay text, and PNG says which letters it lacks", async () => {
  const figure = chart([{ type: "points", x: [1], y: [1], series: '<script>"鹿"\u0000' }]);
  expect(renderSvg(figure)).toContain("&#60;script&#62;&#34;鹿&#34; <");
  expect((await renderPng(figure)).notices).toMatchObject([{ code: "missing-letters", count: 1 }]);
});

test.each([4326, 3857, 32632])("the scale bar measures the ground in EPSG:%i", (code) => {
  // At 60° N, a degree of longitude is 55.8 km on WGS 84.
  const { x, y } = transformPoints({ x: Float64Array.of(9, 9.1), y: Float64Array.of(60, 60) }, WGS84, parseCrs(code));
  const figure = map({ type: "track", track: walk([...x], [...y], parseCrs(code)), show: "path" });
  const { shapes } = layOut(figure, {});
  const at = shapes.findIndex((shape) => shape.type === "text" && shape.text === "1 km");
  const [[bar], [line]] = [shapes[at - 1].paths, clipped(figure)[0].paths];
  expect((line[2] - line[0]) / (bar[4] - bar[2])).toBeCloseTo(5.58, 2);
});

test("a track at the date line stays together, and no path joins two bursts", () => {
  const track = makeTrack(
    { id: ["a", "a", "a", "a"], burst: [1, 1, 2, 2], x: [179.9, -179.9, 179.8, 179.9], y: [0, 0, 0.1, 0.1] },
    { crs: WGS84 },
  );
  const { paths } = clipped(map({ type: "track", track, show: "path" }))[0];
  expect(paths.map(({ length }) => length)).toEqual([4, 4]);
  expect((paths[0][2] - paths[0][0]) / (paths[1][2] - paths[1][0])).toBeCloseTo(2, 6);
});

test("an animal has one colour in its track and its range", () => {
  const track = makeTrack({ id: ["a", "b"], x: [0, 1], y: [0, 1] });
  const features = makeFeatures([{ geometry: { type: "Point", coordinates: [0, 0] }, properties: { id: "b" } }]);
  const [fixes, ranges] = mapColors([
    { type: "track", track },
    { type: "features", features },
  ]);
  expect([fixes.colorAt(0), fixes.colorAt(1), ranges.colorAt(0)]).toEqual([0, 1, 1].map((k) => THEMES.light.series[k]));
});

test("200,000 fixes take less than 500 kB", () => {
  const random = createRandom(1);
  const wander = (at = 0) => Array.from({ length: 200_000 }, () => (at = 0.99 * at + 100 * random.normal()));
  const svg = renderSvg(map({ type: "track", track: walk(wander(), wander()) }));
  expect(svg).toContain("<image");
  expect(svg.length).toBeLessThan(500_000);
});

test("the painter covers a shape's area, without its hole", () => {
  const area = (shape: Shape) =>
    paint([shape], { x: 0, y: 0, width: 100, height: 100 }, 1, () => []).rgba.reduce(
      (sum, value, i) => sum + (i % 4 === 3 ? value / 255 : 0),
      0,
    );
  const paths = [
    [10, 10, 90, 10, 10, 70],
    [20, 20, 30, 20, 30, 30, 20, 30],
  ];
  expect(area({ type: "path", paths, fill: "#000000" }) / 2300).toBeCloseTo(1, 2);
  expect(
    area({ type: "path", paths: [[20, 20, 50, 60]], stroke: "#000000", width: 10 }) / (500 + 25 * Math.PI),
  ).toBeCloseTo(1, 2);
});

describeWithTool("gdallocationinfo", "a PNG, as GDAL reads it", () => {
  test.each([32632, 4326])("has each cell's colour under a fix that lies in it, on a map in EPSG:%i", async (code) => {
    const crs = parseCrs(32632);
    const colors = { 1: "#ff0000", 2: "#00ff00", 3: "#0000ff", 4: "#ffff00" };
    const grid = makeGrid({ xmin: 7e5, xmax: 702e3, ymin: 52e5, ymax: 5202e3 }, { resolution: 1000, crs });
    const raster: MapLayer = { type: "raster", raster: makeRaster(grid, [{ values: [1, 2, 3, 4], colors }]) };
    const track = walk([700_900, 701_100, 700_900, 701_100], [5_201_100, 5_201_100, 5_200_900, 5_200_900], crs);
    const figure = makeFigure("", [
      { type: "map", crs: parseCrs(code), layers: [raster, { type: "track", track, show: "fixes" }] },
    ]);
    const folder = mkdtempSync(join(tmpdir(), "spoor-png-"));
    const file = join(folder, "map.png");
    writeFileSync(file, (await renderPng(figure, { scale: 1 })).bytes);
    const input = clipped(figure)[1]
      .paths.map(([x, y]) => `${Math.round(x + 8)} ${Math.round(y + (y < 250 ? 8 : -30))}\n`)
      .join("");
    const read = execFileSync("gdallocationinfo", ["-valonly", file], { input, encoding: "utf8" });
    rmSync(folder, { recursive: true });
    expect(read.trim().split("\n").map(Number)).toEqual(Object.values(colors).flatMap(channels));
  });
});

import { createRegistry, makeGrid, makeRaster, runAnalysis } from "@spoor/core";
import { expect, test } from "vitest";
import * as plot from "../index.js";
import plugin from "../plugin.js";

const values = [2, 3, 3, 4, 5, 5, 6, 7, 8, 9, 11, 40];
const grid = makeGrid({ xmin: 0, xmax: 4, ymin: 0, ymax: 3 }, { resolution: 1 });
const raster = makeRaster(grid, [
  { name: "a", unit: "m", values },
  { name: "b", values: values.map((_, i) => (i + 1) ** 2) },
  { name: "c", values: Uint8Array.from(values, (_, i) => i % 3), noData: 2, categories: [{ value: 1, label: "wood" }] },
]);
const a = { layers: ["a"] };

test("boxes have Tukey's hinges and whiskers", async () => {
  const [whiskers, box, outliers] = (await plot.rasterBoxesFigure(raster, a)).panels[0].marks;
  expect([whiskers.y1[0], box.low[0], box.middle[0], box.high[0], whiskers.y1[1]]).toEqual([2, 3.5, 5.5, 8.5, 11]);
  expect(outliers.y).toEqual([40]);
  const [zoned] = (await plot.rasterBoxesFigure(raster, { ...a, by: makeRaster(grid, [raster.layers[2]]) })).panels;
  expect(zoned.marks.flatMap(({ middle }) => middle ?? [])).toEqual([5, 6]);
});

test("the density is the sum of Gaussian kernels", async () => {
  const { x, y } = (await plot.rasterDensityFigure(raster, a)).panels[0].marks[1];
  const width = 0.9 * ((8.25 - 3.75) / 1.34) * 12 ** -0.2;
  const exact = (at) =>
    values.reduce((sum, v) => sum + Math.exp(-0.5 * ((at - v) / width) ** 2), 0) /
    (12 * width * Math.sqrt(2 * Math.PI));
  for (const [i, at] of x.entries()) expect(y[i]).toBeCloseTo(exact(at), 4);
});

test("bars count classes by name, without missing cells", async () => {
  const [{ x, marks }] = (await plot.rasterBarsFigure(raster, { layers: ["c"] })).panels;
  expect([x.categories, marks[0].y]).toEqual([
    ["0", "wood"],
    [4, 4],
  ]);
});

test("pairs give Pearson's r", async () => {
  expect((await plot.rasterPairsFigure(raster)).panels[1].title).toBe("r = 0.78");
});

test("a large raster is sampled evenly across tiles, and the plot says so", async () => {
  const wide = makeGrid({ xmin: 0, xmax: 5000, ymin: 0, ymax: 1 }, { resolution: 1 });
  const large = makeRaster(wide, [{ values: Float32Array.from({ length: 5000 }, (_, i) => i) }]);
  const figure = await plot.rasterFigure(large, { maxCells: 5 });
  expect([...figure.panels[0].layers[0].raster.layers[0].values]).toEqual([500, 1500, 2500, 3500, 4500]);
  expect(figure.notices).toMatchObject([{ code: "cells-sampled", count: 5 }]);
  expect((await plot.rasterHistogramFigure(large, { maxCells: 5 })).panels[0].y.label).toBe("Sampled cells");
  await expect(plot.rasterBarsFigure(large)).rejects.toMatchObject({ code: "too-many-classes" });
  await expect(plot.rasterFigure(large, { labels: true })).rejects.toMatchObject({ code: "too-large" });
});

test("contours and their bands meet where a plane has the level", async () => {
  const plane = makeRaster(grid, [{ values: values.map((_, i) => (i % 4) + 0.5) }]);
  const { features } = (await plot.rasterContoursFigure(plane, { levels: [1.25] })).panels[0].layers[1].features;
  expect(features[0].geometry.coordinates.flat().map(([x]) => x)).toEqual([1.25, 1.25, 1.25]);
  const bands = (await plot.rasterContoursFigure(plane, { levels: [1.25], filled: true })).panels[0].layers[0].raster;
  expect(bands.layers[0].values.indexOf(1) * bands.grid.cellWidth).toBeCloseTo(1.25, 6);
});

test("an RGB image takes its channels in the order given", async () => {
  const { layers } = (await plot.rasterRgbFigure(raster, { layers: ["b", "a", "c"] })).panels[0];
  const [{ colorAt }] = plot.mapColors(layers);
  expect([colorAt(10), colorAt(11)]).toEqual(["#790b01", null]);
});

test.each(createRegistry().use(plugin).analyses)("$id draws values, and a raster with none", async (analysis) => {
  const empty = makeRaster(
    grid,
    ["a", "b", "c"].map((name) => ({ name, values: values.map(() => NaN) })),
  );
  for (const input of [raster, empty]) {
    const { outputs } = await runAnalysis(analysis, { raster: input }, { parameters: { title: "Mine" } });
    const svg = plot.renderSvg(outputs.figure, { width: 340, theme: "dark" });
    expect(svg).toContain("<title>Mine</title>");
    expect(svg.replace(/href="[^"]*"/g, "")).not.toMatch(/NaN|Infinity/);
  }
});

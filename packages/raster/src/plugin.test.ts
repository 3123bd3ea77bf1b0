import { type Analysis, loadRaster, runAnalysis } from "@spoor/core";
import { checkPlugin, type PluginExample } from "@spoor/core/conformance";
import { expect, test } from "vitest";
import * as r from "./index.js";
import plugin from "./plugin.js";
import { cellsOf, randomRaster, shapesOn } from "./rasters.fixture.js";

const recipe = { place: "planar", width: 12, height: 10, type: "int16", gaps: 0.02, seed: 1 } as const;
const raster = randomRaster(recipe);
const other = r.updateLayers(randomRaster({ ...recipe, seed: 2 }), { name: "b" });
const features = shapesOn(raster.grid);
const INPUTS = {
  raster,
  other,
  features,
  rasters: [raster, other],
  zones: other,
  like: other,
  polygons: features,
  points: r.rasterToPoints(raster, { cells: [3, 50] }),
  table: r.rasterToTable(raster),
};

/** What a command cannot do without, as it is typed. */
const PARAMETERS = {
  calculate: { expression: "a + b" },
  reclassify: { breaks: "-Inf,2,Inf" },
  "substitute-values": { from: "1,NA", to: "7" },
  "clamp-raster": { max: "3" },
  "flow-path": { start: "500100,5100100" },
  "buffer-cells": { radius: "40" },
  "buffer-features": { radius: "40" },
  "project-raster": { toCrs: "EPSG:3035" },
  "extend-raster": { cells: "1" },
  "rectify-raster": { transform: "500000,30,1,5100000,1,-30" },
};
const OPTIONAL = { "mask-raster": "features", "crop-raster": "features", "resample-raster": "like" };

function exampleOf({ id, inputs: declared }: Analysis): PluginExample {
  const names = Object.keys(declared).filter((name) => !declared[name].optional || OPTIONAL[id] === name);
  const inputs = Object.fromEntries(names.map((name) => [name, INPUTS[name]]));
  if (id === "rotate-longitudes") inputs.raster = randomRaster({ ...recipe, place: "global" });
  return { inputs, parameters: PARAMETERS[id] };
}

test("the plugin conforms", async () => {
  const examples = Object.fromEntries(plugin.analyses.map((analysis) => [analysis.id, exampleOf(analysis)]));
  expect(await checkPlugin(plugin, { examples })).toEqual([]);
});

test.each(plugin.analyses)("$id runs, and gives every output that it declares", async (analysis) => {
  const { inputs, parameters } = exampleOf(analysis);
  const { outputs } = await runAnalysis(analysis, inputs, { parameters });
  expect(Object.keys(outputs)).toEqual(Object.keys(analysis.outputs));
  const size = outputs.raster
    ? cellsOf(await loadRaster(outputs.raster)).filter(Number.isFinite).length
    : (outputs.table?.rowCount ?? outputs.features.features.length);
  expect(size).toBeGreaterThan(0);
});

test.each([
  ["focal", { size: "7", stat: "max" }, () => r.focal(raster, { size: 7, stat: "max" })],
  ["terrain", { measure: "slope" }, () => r.terrain(raster)],
])("the command %s is the library's function", async (id, parameters, expected) => {
  const { outputs } = await runAnalysis(
    plugin.analyses.find((analysis) => analysis.id === id),
    { raster },
    { parameters },
  );
  expect((await loadRaster(outputs.raster)).layers).toEqual(expected().layers);
});

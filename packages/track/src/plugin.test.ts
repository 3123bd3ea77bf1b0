import { makeGrid, makeRaster, padExtent, runAnalysis } from "@spoor/core";
import { checkPlugin } from "@spoor/core/conformance";
import { expect, test } from "vitest";
import { fixHistogramFigure, trackExtent, trackFigure } from "./index.js";
import plugin from "./plugin.js";
import { numbers, START, walks } from "./tracks.fixture.js";

const track = walks({ animals: 2, fixes: 48, memory: 0.5 });
const grid = makeGrid(padExtent(trackExtent(track), 100), { resolution: 200, crs: track.crs });
const map = makeRaster(grid, [
  { name: "z", time: START, values: new Float32Array(grid.width * grid.height).map((_, i) => i) },
]);

const PARAMETERS = {
  clean: { maxSpeed: 0.06, roundTripSpeed: 0.01, defunctRadius: 10, afterCapture: "2h" },
  resample: { rate: "2h" },
  regularize: { rate: "30m" },
  align: { rate: "2h" },
  subsample: { rate: "2h" },
  rediscretize: { distance: 100 },
  "select-period": { field: "hour", from: "22", to: "4" },
  "set-limits": { hour: 5, duration: "3h" },
  "shift-times": { offset: "-1h" },
  "cut-bursts": { where: "sl > 200" },
  "sliding-window": { size: 5 },
  "find-fixes": { where: "speed > 0.05" },
  "extract-by-time": { maxGap: "1d" },
  "first-passage": { radii: [100, 200] },
  "residence-time": { radius: 100, maxAbsence: "2h" },
  segment: { method: "markov", means: [50, 200], sds: [50], replicates: 5 },
  hotspots: { resolution: 100 },
  "scan-resolutions": { resolutions: [50, 100] },
};

const analyses = plugin.analyses ?? [];
const examples = Object.fromEntries(
  analyses.map(({ id, inputs }) => {
    const given = Object.keys(inputs).filter((name) => !inputs[name].optional);
    const values = Object.fromEntries(given.map((name) => [name, name === "track" ? track : map]));
    return [id, { inputs: values, parameters: PARAMETERS[id] }];
  }),
);
const run = (id: string, parameters) =>
  runAnalysis(
    analyses.find((a) => a.id === id),
    { track },
    { parameters },
  );

test("every analysis conforms", async () => {
  expect(await checkPlugin(plugin, { examples })).toEqual([]);
});

test("commands keep the columns that scripts rely on", async () => {
  const names = async (id: string) => [...Object.values((await run(id, PARAMETERS[id])).outputs)[0].columns.keys()];
  expect((await names("steps")).slice(0, 10).join()).toBe("id,burst,t1,t2,x1,y1,x2,y2,sl,ta");
  expect((await names("first-passage")).join()).toBe("id,t,radius,time");
  expect((await names("hotspots")).join()).toBe("id,t,x,y,region");
});

test("the number of replicates reaches the test", async () => {
  const { table } = (await run("independence", { variable: "dx", alternative: "less", replicates: 3 })).outputs;
  expect(numbers(table, "pValue")).toEqual([0.25, 0.25]);
});

test("a parameter that would have no effect is refused", async () => {
  await expect(run("steps", { tolerance: "1m" })).rejects.toThrow(/--rate/);
  await expect(run("segment", { means: [1, 2] })).rejects.toThrow(/--method markov/);
});

test("figures have a panel per animal, and say when some are not shown", () => {
  const [{ layers }] = trackFigure(track, { by: "burst", ends: true, raster: map }).panels;
  expect(layers.map(({ type }) => type)).toEqual(["raster", "track", "features"]);
  const crowd = fixHistogramFigure(walks({ animals: 15, fixes: 5 }), { value: "dx / sqrt(dt)" });
  expect([crowd.panels.length, crowd.notices[0].count]).toEqual([12, 3]);
});

import { expect, test } from "vitest";
import { checkPlugin } from "../conformance.js";
import { getNumbers, makeTable, makeTrack } from "../index.js";

const counts = (n) => ({ counts: makeTable({ n }) });
const sound = {
  id: "east",
  title: "Eastings",
  summary: "Each fix's x.",
  inputs: { track: { type: "track", description: "The fixes." } },
  parameters: {},
  outputs: { counts: { type: "table", description: "A row per fix." } },
  split: { by: "animal" },
  run: ({ track }) => counts(getNumbers(track, "x")),
};

function check(change: object, head: object = {}) {
  const track = makeTrack({ id: ["a", "b"], x: [1, 2], y: [3, 4] });
  const plugin = { name: "trial", version: "1.0.0", apiVersion: 1, analyses: [{ ...sound, ...change }], ...head };
  return checkPlugin(plugin, { examples: { east: { inputs: { track } } } });
}

test("a sound plugin has no problems", async () => expect(await check({})).toEqual([]));

const replicated = {
  split: { by: "replicate", parameter: "n" },
  parameters: { n: { type: "number", default: 2, description: "N." } },
};

test.each([
  ["kebab-case", { id: "East" }],
  ["has a command of this name", { id: "list" }],
  ["no example", { id: "west" }],
  ["no summary", { summary: "" }],
  ['keep the name "time"', { parameters: { time: { type: "time", description: "When." } } }],
  ["default is not allowed", { parameters: { k: { type: "number", min: 1, default: 0, description: "K." } } }],
  ["first output is no raster", { split: { by: "tile" } }],
  ['gave no "counts"', { run: () => ({}) }],
  ["changed its inputs", { run: ({ track }) => counts(getNumbers(track, "x").fill(0)) }],
  ["not plain data", { run: (inputs) => ({ counts: { ...sound.run(inputs).counts, print() {} } }) }],
  ["second run", { run: () => counts([Math.random()]) }],
  ["split by animal", { run: ({ track }) => counts([track.rowCount]) }],
  ["split by replicate", { ...replicated, run: () => counts([0, 1]) }],
  ["example failed", { run: ({ track }) => counts(getNumbers(track, "z")) }],
])("it finds: %s", async (problem, change) => expect((await check(change)).join("\n")).toContain(problem));

test("it finds another API version and a bad format", async () => {
  expect(await check({}, { apiVersion: 2 })).toEqual([expect.stringContaining("plugin API 2")]);
  const writers = [{ id: "x", title: "X", extensions: ["X"], kinds: ["table"] }];
  expect(await check({}, { writers })).toEqual([expect.stringContaining("with the dot")]);
});

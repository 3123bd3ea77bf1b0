import { expect, test } from "vitest";
import { createRegistry, defineAnalysis, makeTable, makeTrack, runAnalysis, toRecords } from "../index.js";

const count = defineAnalysis({
  id: "count",
  title: "Count",
  summary: "Counts fixes.",
  inputs: { track: { type: "track", description: "Fixes." } },
  parameters: { factors: { type: "numbers", above: 0, default: [1], description: "Multipliers." } },
  outputs: { counts: { type: "table", description: "Counts." } },
  run: ({ track }, { factors }) => ({ counts: makeTable({ n: factors.map((factor) => factor * track.rowCount) }) }),
});
const plugin = { name: "one", version: "1.0.0", apiVersion: 1, analyses: [count] };
const track = makeTrack({ x: [0, 1, null], y: [0, 1, null] });

test("a duplicate id or another API version is refused, and leaves the registry as it was", () => {
  const registry = createRegistry().use(plugin);
  expect(() => registry.use({ ...plugin, name: "two" })).toThrow(/one and two both have "count"/);
  expect(() => registry.use({ name: "new", version: "1", apiVersion: 2 })).toThrow(/Update Spoor/);
  expect(registry.plugins).toEqual([plugin]);
  expect(() => registry.analysis("cout")).toThrow(/Did you mean count/);
});

test("a run reads parameters from text, and counts the failed fixes that it set aside", async () => {
  const { outputs, notices } = await runAnalysis(count, { track }, { parameters: { factors: "1, 2.5" } });
  expect(toRecords(outputs.counts)).toEqual([{ n: 2 }, { n: 5 }]);
  expect(notices).toMatchObject([{ code: "missing-fixes", count: 1 }]);
});

test.each([
  [{}, {}, "missing-input"],
  [{ track: makeTable({}) }, {}, "invalid-input"],
  [{ track }, { factor: 1 }, "unknown-option"],
  [{ track }, { factors: "1,,2" }, "invalid-option"],
  [{ track }, { factors: "0" }, "invalid-option"],
])("bad run %# is refused", async (inputs, parameters, code) => {
  await expect(runAnalysis(count, inputs, { parameters })).rejects.toMatchObject({ code });
});

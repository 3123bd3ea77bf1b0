import { getNumbers, makeTrack, timeColumn } from "@spoor/core";
import { checkPlugin } from "@spoor/core/conformance";
import { expect, test } from "vitest";
import { countRevisits } from "./count-revisits.js";
import plugin from "./plugin.js";

const track = makeTrack({
  id: ["Ada", "Ada", "Ada", "Ada", "Ada", "Bo"],
  t: timeColumn([0, 1, 2, 3, 24, 48].map((hour) => hour * 3_600_000)),
  x: [0, 500, 10, 900, 20, 0],
  y: [0, 0, 0, 0, 0, 0],
});

test("the plugin works in every host", async () => {
  expect(await checkPlugin(plugin, { examples: { revisits: { inputs: { track } } } })).toEqual([]);
});

test("a short absence is no new visit, and another animal's visit does not count", () => {
  const count = (minAway: string) => [...getNumbers(countRevisits(track, { radius: 100, minAway }), "revisits")];
  expect(count("1h")).toEqual([2, 0, 2, 0, 2, 0]);
  expect(count("12h")).toEqual([1, 0, 1, 0, 1, 0]);
});

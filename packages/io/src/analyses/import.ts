import { defineAnalysis } from "@spoor/core/plugin";

/** The host does the reading, as for every analysis. This one shows what came of it. */
export const importTrack = defineAnalysis({
  id: "import",
  title: "Read collar files into one tidy track",
  summary: "The located fixes by animal and time: id, t in UTC, x and y in the file's CRS, and the other columns.",
  inputs: { track: { type: "track", description: "The fixes, in one file or several." } },
  parameters: {},
  outputs: { track: { type: "track", description: "One row per located fix." } },
  run: ({ track }) => ({ track }),
});

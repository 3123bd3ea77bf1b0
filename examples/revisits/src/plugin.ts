import { defineAnalysis, type Plugin } from "@spoor/core/plugin";

const revisits = defineAnalysis({
  id: "revisits",
  title: "Revisits to a place",
  summary: "How often each animal came back to the circle around each of its fixes.",
  inputs: { track: { type: "track", description: "The fixes, with times." } },
  parameters: {
    radius: { type: "number", above: 0, default: 100, unit: "m", description: "The radius of a place." },
    minAway: { type: "duration", default: "12h", description: "The least absence before a return counts." },
  },
  outputs: {
    fixes: { type: "track", description: "The track, with the column revisits." },
    map: { type: "figure", description: "The fixes, coloured by their revisits." },
  },
  split: { by: "animal" },
  async run({ track }, parameters, { onProgress, signal }) {
    // Loaded only now, so that listing the commands stays quick.
    const { countRevisits } = await import("./count-revisits.js");
    const { makeFigure } = await import("@spoor/core");
    const fixes = countRevisits(track, { ...parameters, onProgress, signal });
    const layer = { type: "track", track: fixes, show: "fixes", colorBy: "revisits" } as const;
    return { fixes, map: makeFigure("Revisits", [{ type: "map", layers: [layer] }]) };
  },
});

const plugin: Plugin = { name: "spoor-revisits", version: "1.0.0", apiVersion: 1, analyses: [revisits] };

export default plugin;

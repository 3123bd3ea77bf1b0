import { defineAnalysis } from "@spoor/core/plugin";
import { loadLibrary, refuseUnused, TRACK_WITH_FAILURES } from "./declare.js";

export const cleanAnalysis = defineAnalysis({
  id: "clean",
  title: "Clean a track",
  summary: "Flags capture effects, duplicates, impossible speeds, round trips and a dropped collar's last cluster.",
  inputs: TRACK_WITH_FAILURES,
  parameters: {
    afterCapture: { type: "duration", description: "Flag this much at the start of each animal's track." },
    beforeRecovery: { type: "duration", description: "Flag this much at its end." },
    duplicateWithin: { type: "duration", default: "0s", description: "Fixes this close in time are duplicates." },
    dop: { type: "text", description: "A column of DOP. Of duplicates, the fix with the lowest stays." },
    maxSpeed: { type: "number", above: 0, unit: "m/s", description: "Flag fixes that take a greater speed to reach." },
    maxSdr: { type: "number", above: 0, unit: "m²/s", description: "The same, by squared displacement rate." },
    roundTripSpeed: {
      type: "number",
      above: 0,
      unit: "m/s",
      description: "Flag spikes that are reached and left above this speed.",
    },
    roundTripRatio: {
      type: "number",
      min: 1,
      description: "How many times longer than the direct way a spike's legs are; 5 by default.",
    },
    defunctRadius: { type: "number", min: 0, unit: "m", description: "Flag a last cluster within this distance." },
    defunctDuration: { type: "duration", description: "The least time that the cluster lasts; 1d by default." },
    defunctFixes: { type: "number", min: 2, integer: true, description: "Its fewest fixes; 5 by default." },
    drop: { type: "boolean", default: false, description: "Remove the flagged fixes, and not only mark them." },
    minMove: { type: "number", min: 0, unit: "m", description: "With --drop: hold the position during shorter steps." },
  },
  outputs: {
    track: { type: "track", description: "The fixes with one column per flag, or without the flagged ones." },
    figure: { type: "figure", description: "A map of each animal's flagged fixes." },
  },
  async run({ track }, parameters, context) {
    const library = await loadLibrary();
    const { afterCapture: start, beforeRecovery: end, maxSpeed, maxSdr, minMove } = parameters;
    const { roundTripSpeed, roundTripRatio, defunctRadius, defunctDuration, defunctFixes } = parameters;
    if (!parameters.drop) refuseUnused({ minMove }, "--drop");
    let flagged = start || end ? library.flagCaptureEffects(track, { start, end }) : track;
    if (track.columns.has("t"))
      flagged = library.flagDuplicates(flagged, { tolerance: parameters.duplicateWithin, dop: parameters.dop });
    if (maxSpeed || maxSdr) flagged = library.flagFastSteps(flagged, { maxSpeed, maxSdr });
    if (roundTripSpeed) flagged = library.flagRoundTrips(flagged, { maxSpeed: roundTripSpeed, ratio: roundTripRatio });
    else refuseUnused({ roundTripRatio }, "--round-trip-speed");
    if (defunctRadius === undefined) refuseUnused({ defunctDuration, defunctFixes }, "--defunct-radius");
    else {
      const cluster = { radius: defunctRadius, minDuration: defunctDuration, minFixes: defunctFixes };
      flagged = library.flagDefunctClusters(flagged, cluster);
    }
    const kept = parameters.drop ? library.dropFlagged(flagged) : flagged;
    return {
      track: minMove === undefined ? kept : library.holdSmallMoves(kept, { minMove }),
      figure: context.wants("figure") ? library.flagsFigure(flagged) : undefined,
    };
  },
});

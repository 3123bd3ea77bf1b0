import { defineAnalysis, SpoorError } from "@spoor/core/plugin";
import { loadLibrary, refuseUnused, SEED, TRACK, TRACK_WITH_FAILURES, trackCommand, VALUE } from "./declare.js";

const CROSSING = {
  type: "choice",
  choices: ["adehabitat", "exact"],
  default: "adehabitat",
  description: "Where a step crosses the circle: as adehabitatLT has it, or at the true intersection.",
} as const;

const count = (description: string) => ({ type: "number", min: 1, integer: true, description }) as const;

function normalModels(means: readonly number[] = [], sds: readonly number[] = []): { mean: number; sd: number }[] {
  if (means.length > 0 && sds.length !== 1 && sds.length !== means.length)
    throw new SpoorError(
      "invalid-option",
      `There are ${sds.length} sds for ${means.length} means.`,
      "Give one, or one each.",
    );
  return means.map((mean, i) => ({ mean, sd: sds[i] ?? sds[0] }));
}

export const behaviourAnalyses = [
  defineAnalysis({
    id: "first-passage",
    title: "First-passage time",
    summary: "The time to cross a circle around each fix, and the scale at which it varies most.",
    inputs: TRACK,
    split: { by: "animal" },
    parameters: {
      radii: { type: "numbers", above: 0, unit: "m", required: true, description: "The radii of the circles." },
      crossing: CROSSING,
    },
    outputs: {
      table: { type: "table", description: "The time in seconds, for each fix and radius." },
      summary: { type: "table", description: "The mean and the variance of the log, for each animal and radius." },
      figure: { type: "figure", description: "That summary against the radius, or the times of a single radius." },
    },
    async run({ track }, parameters, context) {
      const library = await loadLibrary();
      const table = library.firstPassage(track, {
        ...parameters,
        onProgress: context.onProgress,
        signal: context.signal,
      });
      const radius = parameters.radii.length === 1 ? parameters.radii[0] : undefined;
      return {
        table,
        summary: context.wants("summary") ? library.firstPassageSummary(table) : undefined,
        figure: context.wants("figure") ? library.firstPassageFigure(table, { radius }) : undefined,
      };
    },
  }),
  trackCommand({
    id: "residence-time",
    title: "Residence time",
    summary: "The time spent in a circle around each fix, with returns after short absences.",
    inputs: TRACK,
    split: { by: "animal" },
    parameters: {
      radius: { type: "number", above: 0, unit: "m", required: true, description: "The radius of the circle." },
      maxAbsence: { type: "duration", required: true, description: "The longest absence after which a return counts." },
      crossing: { ...CROSSING, default: "exact" },
    },
    result: "The fixes with residenceTime, in seconds.",
    make: (library, { track }, options) => library.residenceTime(track, options),
    figure: [
      "Residence time along each track.",
      (library, track) =>
        library.fixSeriesFigure(track, { value: "residenceTime", title: "Residence time", show: "line" }),
    ],
  }),
  defineAnalysis({
    id: "segment",
    title: "Segment a track",
    summary: "Splits each burst where its behaviour changes, by Lavielle's contrast or by Markov models.",
    inputs: TRACK_WITH_FAILURES,
    split: { by: "animal" },
    parameters: {
      method: { type: "choice", choices: ["lavielle", "markov"], default: "lavielle", description: "The method." },
      value: VALUE,
      segments: count("The number of segments. By default it is chosen from the data."),
      maxSegments: count("The most segments to try; 20 by default."),
      contrast: {
        type: "choice",
        choices: ["mean", "var", "meanvar"],
        description: "For lavielle: what changes; the mean by default.",
      },
      minLength: count("For lavielle: the fewest values in a segment; 10 by default."),
      stride: count("For lavielle: segments start at multiples of this."),
      threshold: { type: "number", above: 0, description: "For lavielle: the least curvature; 0.75 by default." },
      means: { type: "numbers", description: "For markov: the means of normal models of the value." },
      sds: { type: "numbers", above: 0, description: "For markov: their standard deviation, or one each." },
      densities: { type: "text", description: "For markov: further models, as expressions between semicolons." },
      replicates: { type: "number", min: 0, integer: true, description: "For markov: shuffles; 100 by default." },
      seed: SEED,
    },
    outputs: {
      segments: { type: "table", description: "One row per segment." },
      track: { type: "track", description: "The fixes with their segment." },
      scores: { type: "table", description: "The score of each number of segments." },
      figure: { type: "figure", description: "The series with its segments, and a map." },
      choice: { type: "figure", description: "The score against the number of segments." },
    },
    async run({ track }, parameters, context) {
      const library = await loadLibrary();
      const { method, contrast, minLength, stride, threshold, means, sds, densities, replicates } = parameters;
      if (method === "markov") refuseUnused({ contrast, minLength, stride, threshold }, "--method lavielle");
      else refuseUnused({ means, sds, densities, replicates }, "--method markov");
      const models = [...normalModels(means, sds), ...(densities?.split(";") ?? [])];
      if (method === "markov" && models.length < 2)
        throw new SpoorError(
          "missing-option",
          "There are under two models.",
          "Give --means and --sds, or --densities.",
        );
      const options = { ...parameters, onProgress: context.onProgress, signal: context.signal, models };
      const result =
        method === "markov" ? library.segmentMarkov(track, options) : library.segmentLavielle(track, options);
      return {
        segments: result.segments,
        track: result.track,
        scores: result.scores,
        figure: context.wants("figure") ? library.segmentationFigure(result, { label: parameters.value }) : undefined,
        choice: context.wants("choice") ? library.segmentScoresFigure(result) : undefined,
      };
    },
  }),
];

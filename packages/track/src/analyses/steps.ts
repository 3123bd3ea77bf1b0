import type { Steps } from "@spoor/core";
import {
  RATE,
  refuseUnused,
  TOLERANCE,
  TRACK,
  TRACK_WITH_FAILURES,
  TURN,
  tableCommand,
  trackCommand,
  VALUE,
} from "./declare.js";

const BY = {
  type: "choice",
  choices: ["animal", "burst"],
  default: "animal",
  description: "What gets a row.",
} as const;

export const stepAnalyses = [
  tableCommand({
    id: "steps",
    title: "Steps",
    summary: "Lengths and turns between successive fixes, optionally after resampling to a fix rate.",
    inputs: TRACK,
    parameters: {
      rate: { ...RATE, description: "Resample to this interval first, such as 30m." },
      tolerance: TOLERANCE,
      turn: TURN,
      keep: {
        type: "choice",
        choices: ["start", "end", "both"],
        description: "Carry the other columns over from this end of each step.",
      },
    },
    result: "One row per step.",
    make({ resample, steps }, { track }, { rate, tolerance, turn, keep }) {
      if (!rate) refuseUnused({ tolerance }, "--rate");
      return steps(rate ? resample(track, { rate, tolerance }) : track, { turn, keep });
    },
    figure: ["Histograms of lengths and turns.", (library, steps) => library.stepsFigure(steps as Steps)],
  }),
  trackCommand({
    id: "describe",
    title: "Describe fixes",
    summary: "Adds to each fix the length, duration, speed, direction and turn of its step, and its net displacement.",
    inputs: TRACK_WITH_FAILURES,
    parameters: {
      turn: TURN,
      zero: {
        type: "choice",
        choices: ["east", "north", "west", "south"],
        default: "east",
        description: "Where the direction is 0.",
      },
      clockwise: { type: "boolean", default: false, description: "Count the direction clockwise." },
      fullCircle: { type: "boolean", default: false, description: "Give the direction from 0 to 2π." },
      value: { ...VALUE, default: "nsd", description: `What the figure shows. ${VALUE.description}` },
    },
    result: "The fixes with dx, dy, sl, dt, speed, direction, ta and nsd.",
    make: (library, { track }, options) => library.describeFixes(track, options),
    figure: [
      "The value against time.",
      (library, track, { value }) => library.fixSeriesFigure(track, { value, show: "line" }),
    ],
  }),
  tableCommand({
    id: "track-summary",
    title: "Summary of a track",
    summary: "The fixes, failed fixes, period and extent of each animal, or those of each burst.",
    inputs: TRACK_WITH_FAILURES,
    parameters: { by: BY },
    result: "One row per animal or burst.",
    make: (library, { track }, { by }) => (by === "burst" ? library.burstSummary(track) : library.trackSummary(track)),
  }),
  tableCommand({
    id: "metrics",
    title: "Path metrics",
    summary: "Path length, straightness, mean squared distance, intensity of use, sinuosity and turn autocorrelation.",
    inputs: TRACK,
    split: { by: "animal" },
    parameters: { by: BY },
    result: "One row per animal or burst.",
    make: (library, { track }, options) => library.pathMetrics(track, options),
    figure: ["Each animal's metrics.", (library, metrics) => library.pathMetricsFigure(metrics)],
  }),
  tableCommand({
    id: "sliding-window",
    title: "Sliding window",
    summary: "A statistic of a step descriptor in a window that slides along each burst.",
    inputs: TRACK_WITH_FAILURES,
    split: { by: "animal" },
    parameters: {
      size: { type: "number", min: 1, integer: true, description: "The window's whole width, in fixes." },
      duration: { type: "duration", description: "The window's whole width, in time." },
      value: VALUE,
      stat: {
        type: "choice",
        choices: ["mean", "median", "sd", "sum", "min", "max"],
        default: "mean",
        description: "The statistic.",
      },
    },
    result: "One row per window.",
    make: (library, { track }, options) => library.slidingWindow(track, options),
    figure: ["The statistic against time.", (library, table) => library.slidingWindowFigure(table)],
  }),
  tableCommand({
    id: "find-fixes",
    title: "Find fixes",
    summary: "The fixes that meet a condition.",
    inputs: TRACK_WITH_FAILURES,
    parameters: { where: { type: "text", required: true, description: "A condition, such as 'speed > 0.5'." } },
    result: "The fixes, with their row and their index in the burst.",
    make: (library, { track }, { where }) => library.findFixes(track, where),
  }),
];

import type { Parameters } from "@spoor/core/plugin";

export const REPORT_PARAMETERS = {
  title: { type: "text", description: "The page's heading. By default the track file's name." },
  levels: {
    type: "numbers",
    above: 0,
    below: 1,
    default: [0.5, 0.95],
    description: "The isopleths of the home ranges.",
  },
  rate: {
    type: "duration",
    description: "The duration of a step, such as 30m. By default it is worked out from the data.",
  },
  tolerance: { type: "duration", description: "How far a step's duration may differ from the rate." },
  formula: {
    type: "text",
    description: "The terms of the selection model. By default the covariates, sl, log(sl) and cos(ta).",
  },
  controls: { type: "number", integer: true, min: 1, default: 20, description: "Available steps per observed step." },
  seed: { type: "number", integer: true, default: 1, description: "The seed of the available steps." },
} as const satisfies Parameters;

import {
  type Features,
  type ModelDocument,
  type ParameterValues,
  type ProgressOptions,
  SpoorError,
  type Track,
} from "@spoor/core";
import { asCtmmModels } from "@spoor/ctmm";
import { ctmmOptions, ctmmParameters } from "@spoor/ctmm/plugin";
import { akde } from "../estimators/akde.js";
import { type KdeOptions, kde } from "../estimators/kde.js";
import { occurrence, rollingOccurrence } from "../estimators/occurrence.js";
import { locoh } from "../polygons/locoh.js";
import { mcp } from "../polygons/mcp.js";
import type { HomeRanges } from "../ranges/home-ranges.js";
import { bandwidthParameters, rangeParameters } from "./parameters.js";

const MODEL = ["fitted", "resolution", ...Object.keys(ctmmParameters)];
const PATH = [...MODEL, "maxGap", "window", "stride"];
const OWN_OPTIONS: Readonly<Record<string, readonly string[]>> = {
  mcp: [],
  kde: ["boundary", "resolution", "bandwidth", ...Object.keys(bandwidthParameters)],
  locoh: ["k", "r", "a"],
  akde: [...MODEL, "boundary", "weighted", "debias", "confidence", "interval"],
  occurrence: PATH,
  "brownian-bridge": PATH.filter((name) => name !== "model"),
};

function readBandwidth(text: string | undefined): KdeOptions["bandwidth"] {
  const numbers = text?.split(",").map(Number) ?? [Number.NaN];
  return numbers.some(Number.isNaN) || numbers.length > 2
    ? (text as KdeOptions["bandwidth"])
    : [numbers[0], numbers[1] ?? numbers[0]];
}

/** Runs the estimator that the parameters name. An option of another estimator is refused, not ignored. */
export function runEstimator(
  inputs: { readonly track: Track; readonly boundary?: Features; readonly fitted?: ModelDocument },
  values: ParameterValues<typeof rangeParameters>,
  { onProgress, signal }: ProgressOptions,
): HomeRanges {
  const { track, boundary } = inputs;
  const { method } = values;
  const defaults = rangeParameters as Readonly<Record<string, { readonly default?: unknown; readonly type: string }>>;
  for (const [name, value] of Object.entries({ ...inputs, ...values })) {
    const owners = Object.keys(OWN_OPTIONS).filter((owner) => OWN_OPTIONS[owner].includes(name));
    if (!value || value === defaults[name]?.default || owners.length === 0 || owners.includes(method)) continue;
    throw new SpoorError(
      "invalid-option",
      `${name} has no meaning for ${method}.`,
      `Leave it out, or use the method ${owners.join(" or ")}.`,
    );
  }
  const fitted = inputs.fitted && asCtmmModels(inputs.fitted);
  const options = { ...values, ...ctmmOptions(values), boundary, fitted, onProgress, signal };
  if (method === "mcp") return mcp(track, options);
  if (method === "locoh") return locoh(track, options);
  if (method === "kde") return kde(track, { ...options, bandwidth: readBandwidth(values.bandwidth) });
  if (method === "akde") return akde(track, options);
  if (values.window && (values.by || values.period)) {
    throw new SpoorError(
      "invalid-option",
      "A rolling window cannot be split by a column or period.",
      "Give one or the other.",
    );
  }
  return (values.window ? rollingOccurrence : occurrence)(
    track,
    method === "occurrence" ? options : { ...options, model: "bm" },
  );
}

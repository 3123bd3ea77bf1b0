import { checkChoice, checkNumber, SpoorError, variance } from "@spoor/core";
import { densityIsopleths } from "../density/density-contours.js";
import { type KernelOptions, kernelDensity } from "../density/kernel-density.js";
import { checkFixes, type Sample } from "../ranges/estimate-ranges.js";
import { lscvScores } from "./lscv.js";
import { plugInBandwidth } from "./plug-in.js";

/** A way to choose a bandwidth. "scaled" is the least one that keeps the range in `parts` pieces (Kie 2013). */
export type BandwidthMethod = "reference" | "scaled" | "plug-in" | "lscv";

/** How a bandwidth is chosen. */
export interface BandwidthOptions {
  /** Choose it after giving both axes unit variance ("unitvar"), or y the variance of x ("xvar"). "none" by default. */
  readonly rescale?: "none" | "unitvar" | "xvar";
  /** For "plug-in": raise it to the power 5/6, as amt does. The result then depends on the unit of length. */
  readonly correct?: boolean;
  /** For "lscv": the bandwidths to compare, in metres. By default 100, from 0.1 to 2 times the reference one. */
  readonly candidates?: readonly number[];
  /** For "lscv": the "global" minimum (the default), or the "local" one with the widest bandwidth. */
  readonly minimum?: "global" | "local";
  /** For "scaled": the most pieces that the highest level may have; 1 by default. */
  readonly parts?: number;
}

export interface Bandwidth {
  readonly x: number;
  readonly y: number;
  /** Why the choice is doubtful. */
  readonly doubt: string | null;
  readonly scores?: { readonly bandwidth: number; readonly score: number }[];
}

function crossValidate(
  sample: Sample,
  stretch: number,
  reference: number,
  options: BandwidthOptions,
): Omit<Bandwidth, "y"> {
  const given = options.candidates
    ?.map((h) => checkNumber("A candidate bandwidth", h, { above: 0 }))
    .sort((a, b) => a - b);
  const candidates = given ?? Array.from({ length: 100 }, (_, k) => reference * (0.1 + (1.9 * k) / 99));
  checkNumber("The number of candidates", candidates.length, { min: 3 });
  const values = lscvScores({ x: sample.frame.x, y: sample.frame.y.map((y) => y / stretch) }, candidates);
  const dips = [...values.keys()].filter((k) => values[k] < values[k - 1] && values[k] <= values[k + 1]);
  const isLocal = checkChoice("minimum", options.minimum ?? "global", ["global", "local"]) === "local";
  const best = (isLocal ? dips.at(-1) : undefined) ?? values.indexOf(Math.min(...values));
  const end = best === 0 ? "lower" : best === values.length - 1 ? "upper" : null;
  const doubt =
    end &&
    `LSCV did not converge: its minimum is at the ${end} end of the search, ${Number(candidates[best].toPrecision(3))} m.`;
  return { x: candidates[best], doubt, scores: candidates.map((bandwidth, k) => ({ bandwidth, score: values[k] })) };
}

function leastUnbroken(
  sample: Sample,
  stretch: number,
  reference: number,
  options: BandwidthOptions & KernelOptions,
): Omit<Bandwidth, "y"> {
  const parts = checkNumber("parts", options.parts ?? 1, { min: 1, integer: true });
  const quiet = { ...sample, notify: (): void => {} };
  const holds = (h: number): boolean => {
    const density = kernelDensity(quiet, sample.frame, null, [h * h, 0, (h * stretch) ** 2], options);
    return densityIsopleths(density, [Math.max(...sample.levels)])[0].geometry.coordinates.length <= parts;
  };
  if (!holds(reference))
    return { x: reference, doubt: `Even the reference bandwidth gives more than ${parts} parts, so it was kept.` };
  // Down in tenths to the first break, as the count of parts need not rise steadily; then halve that last interval.
  let tenths = 9;
  while (tenths > 0 && holds((reference * tenths) / 10)) tenths--;
  if (tenths === 0)
    return {
      x: reference / 10,
      doubt: "The range stays whole at the end of the search, a tenth of the reference bandwidth.",
    };
  let [low, high] = [(reference * tenths) / 10, (reference * (tenths + 1)) / 10];
  while (high - low > 0.002 * reference) {
    if (holds((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return { x: high, doubt: null };
}

/** The kernel's standard deviation along x and y for one range. */
export function chooseBandwidth(
  sample: Sample,
  method: BandwidthMethod,
  options: BandwidthOptions & KernelOptions,
): Bandwidth {
  checkChoice("bandwidth", method, ["reference", "scaled", "plug-in", "lscv"]);
  const rescale = checkChoice("rescale", options.rescale ?? "none", ["none", "unitvar", "xvar"]);
  checkFixes(sample, 5);
  const { x, y } = sample.frame;
  const [sdX, sdY] = [x, y].map((values) => Math.sqrt(variance(values)));
  if (rescale !== "none" && !(sdX > 0 && sdY > 0))
    throw new SpoorError("no-movement", "The fixes lie on one line.", "Do not rescale.");
  const stretch = rescale === "unitvar" ? sdY / sdX : 1;
  if (method === "plug-in") {
    const units = rescale === "none" ? [1, 1] : rescale === "unitvar" ? [sdX, sdY] : [1, sdY / sdX];
    const [hx, hy] = [x, y].map((values, k) => (plugInBandwidth(values) / units[k]) ** (options.correct ? 5 / 6 : 1));
    return { x: hx * units[0], y: rescale === "xvar" ? hy : hy * units[1], doubt: null };
  }
  const reference = (rescale === "none" ? Math.sqrt((sdX * sdX + sdY * sdY) / 2) : sdX) * x.length ** (-1 / 6);
  const search = method === "lscv" ? crossValidate : leastUnbroken;
  const found = method === "reference" ? { x: reference, doubt: null } : search(sample, stretch, reference, options);
  return { ...found, y: found.x * stretch };
}

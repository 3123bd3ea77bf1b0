import type { Features, Parameters, ParameterValues, Track } from "@spoor/core";
import { defineAnalysis } from "@spoor/core/plugin";
import type { NullModel } from "../null-models/null-model.js";
import type { NullModelOptions } from "../null-models/null-tracks.js";
import { replicates, seed } from "./parameters.js";

const inputs = {
  track: { type: "track", description: "The observed paths." },
  within: {
    type: "geometry",
    optional: true,
    description: "Polygons that every fix of a randomized path must lie in.",
  },
} as const;

const nullParameters = {
  method: {
    type: "choice",
    choices: ["shift-rotation", "random-crw", "parametric-crw", "capture-sites"],
    default: "shift-rotation",
    description: "The null model. capture-sites takes each animal's first fix as its site.",
  },
  shift: {
    type: "boolean",
    default: true,
    description: "shift-rotation: move the path within the extent of the polygons, or of all fixes.",
  },
  rotate: {
    type: "boolean",
    default: true,
    description: "shift-rotation, capture-sites: turn the path about its centroid.",
  },
  shuffleTurns: { type: "boolean", default: true, description: "random-crw: shuffle the turns." },
  shuffleLengths: { type: "boolean", default: true, description: "random-crw: shuffle the step lengths." },
  scale: {
    type: "number",
    above: 0,
    unit: "m/√s",
    description: "parametric-crw: the scale of the lengths; the path's own by default.",
  },
  persistence: {
    type: "number",
    min: 0,
    max: 1,
    default: 0,
    description: "parametric-crw: the mean cosine of the turns.",
  },
  maxAttempts: {
    type: "number",
    min: 1,
    integer: true,
    default: 1000,
    description: "The draws after which a path that does not fit the polygons is an error.",
  },
  seed,
} as const satisfies Parameters;

async function readNullModel(
  track: Track,
  within: Features | undefined,
  values: ParameterValues<typeof nullParameters>,
): Promise<[NullModel, NullModelOptions]> {
  const { containsPoint, geometryExtent, getNumbers, requireCrs, transformFeatures } = await import("@spoor/core");
  const options = { seed: values.seed, maxAttempts: values.maxAttempts };
  if (!within) return [values as NullModel, options];
  const moved =
    within.crs && (track.crs || within.crs.isLonLat)
      ? transformFeatures(within, requireCrs(track.crs, "A constraint in lon/lat"))
      : within;
  const shapes = moved.features.map(({ geometry }) => geometry);
  const constraint = (path: Track): boolean => {
    const y = getNumbers(path, "y");
    return getNumbers(path, "x").every((x, i) => shapes.some((shape) => containsPoint(shape, x, y[i])));
  };
  return [{ ...values, extent: geometryExtent(shapes) } as NullModel, { ...options, constraint }];
}

export const nullModelAnalyses = [
  defineAnalysis({
    id: "null-model",
    title: "Null-model paths",
    summary: "Randomized versions of each animal's path.",
    inputs,
    parameters: { ...nullParameters, replicates },
    outputs: {
      track: { type: "track", description: "The paths, with the animal and replicate of each." },
      figure: { type: "figure", description: "A map of them." },
    },
    split: { by: "replicate", parameter: "replicates" },
    async run({ track, within }, parameters, { replicates: only, onProgress, signal }) {
      const [{ nullTracks }, { pathFigure }] = await Promise.all([import("../index.js"), import("./read-inputs.js")]);
      const [model, options] = await readNullModel(track, within, parameters);
      const paths = nullTracks(track, model, {
        ...options,
        replicates: parameters.replicates,
        only,
        onProgress,
        signal,
      });
      return { track: paths, figure: pathFigure("Null-model paths", paths) };
    },
  }),
  defineAnalysis({
    id: "randomization-test",
    title: "Randomization test of habitat use",
    summary: "Whether a map's mean value at the fixes differs from that along randomized paths.",
    inputs: {
      ...inputs,
      covariate: { type: "raster", flag: true, description: "The map. Fixes off it do not count." },
    },
    parameters: {
      ...nullParameters,
      replicates: { ...replicates, default: 999 },
      by: {
        type: "choice",
        choices: ["animal", "all"],
        default: "animal",
        description: "Test each animal, or all together.",
      },
      alternative: {
        type: "choice",
        choices: ["two-sided", "greater", "less"],
        default: "two-sided",
        description: "How the observed mean may differ.",
      },
    },
    outputs: {
      test: { type: "table", description: "The observed and expected mean, and the p-value." },
      simulated: { type: "table", description: "The mean of each replicate." },
      figure: { type: "figure", description: "Their histograms, with the observed mean." },
    },
    async run({ track, within, covariate }, parameters, { onProgress, signal }) {
      const [{ randomizationTest }, { getNumbers, loadRaster, mean, samplePoints }, { extractCovariates }] =
        await Promise.all([import("../index.js"), import("@spoor/core"), import("@spoor/track")]);
      const map = await loadRaster(covariate, { signal });
      // This refuses a map that misses the track, and one of categories, which have no mean.
      getNumbers(extractCovariates(track, map), map.layers[0].name);
      const statistic = (path: Track): number =>
        mean(samplePoints(map, { x: getNumbers(path, "x"), y: getNumbers(path, "y") }, { crs: path.crs })[0]);
      const [model, options] = await readNullModel(track, within, parameters);
      return { ...randomizationTest(track, model, { ...parameters, ...options, statistic, onProgress, signal }) };
    },
  }),
];

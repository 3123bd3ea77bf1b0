import { type Analysis, SpoorError } from "@spoor/core/plugin";
import { PRECISION, RASTER, RASTERS, rasterCommand, toGroups, toPair } from "./declare.js";

/** Numbers from text, where NA is missing and Inf is infinite. */
function toNumbers(name: string, texts: readonly string[]): number[] {
  return texts.map((text) => {
    const value = text === "" ? Number.NaN : Number(text.replace(/Inf$/, "Infinity"));
    if (!Number.isNaN(value) || text === "NA") return value;
    throw new SpoorError("invalid-option", `${name} holds "${text}".`, "Give numbers, Inf, -Inf, or NA for missing.");
  });
}

export const algebraAnalyses: readonly Analysis[] = [
  rasterCommand({
    id: "calculate",
    title: "Raster algebra",
    summary: "Evaluates an expression in every cell. Each layer is named after its file.",
    inputs: RASTERS,
    parameters: {
      expression: {
        type: "text",
        required: true,
        description:
          "Such as 'ifelse(forest == 1, elevation, NA)'. 'value' is each layer in turn; x and y are known too.",
      },
      name: { type: "text", description: "The name of the result's layer." },
      ...PRECISION,
    },
    result: "The expression's value in each cell.",
    make: (spoor, { rasters }, options) => spoor.calculate(spoor.stackLayers(rasters), options),
  }),
  rasterCommand({
    id: "reclassify",
    title: "Reclassify",
    summary: "Turns intervals of values into classes or other values.",
    inputs: RASTER,
    parameters: {
      breaks: {
        type: "texts",
        description: "Rising borders of classes, which are numbered from 1, such as 0,500,1000,Inf.",
      },
      ranges: { type: "texts", description: "Triples of from, to and the new value, such as 0,500,NA,500,Inf,1." },
      closed: {
        type: "choice",
        choices: ["right", "left", "both"],
        default: "right",
        description: "Which end belongs to an interval.",
      },
      includeEnds: {
        type: "boolean",
        default: false,
        description: "Close the outermost interval at its open end too.",
      },
    },
    result: "The new values.",
    make: (spoor, { raster }, { breaks, ranges, ...options }) =>
      spoor.reclassify(raster, {
        ...options,
        breaks: breaks && toNumbers("breaks", breaks),
        ranges:
          ranges &&
          toGroups("ranges", toNumbers("ranges", ranges), 3).map(([from, to, becomes]) => [from, to, becomes]),
      }),
  }),
  rasterCommand({
    id: "substitute-values",
    title: "Substitute values",
    summary: "Replaces single values, such as the codes of a land-cover map.",
    inputs: RASTER,
    parameters: {
      from: { type: "texts", required: true, description: "The values to replace; NA is missing." },
      to: { type: "texts", required: true, description: "A new value for each, or one for all." },
      others: { type: "text", description: "The new value of all others, or NA. By default they stay." },
    },
    result: "The new values.",
    make(spoor, { raster }, { from, to, others }) {
      const values = toNumbers("to", to);
      return spoor.substituteValues(raster, {
        from: toNumbers("from", from),
        to: values.length === 1 ? values[0] : values,
        others: others === undefined ? "keep" : toNumbers("others", [others])[0],
      });
    },
  }),
  rasterCommand({
    id: "mask-raster",
    title: "Mask a raster",
    summary: "Hides the cells outside polygons, or where another raster is missing.",
    inputs: {
      ...RASTER,
      mask: { type: "raster", optional: true, description: "A raster on the same grid." },
      features: { type: "geometry", optional: true, description: "Polygons, in any CRS." },
    },
    parameters: {
      maskValues: { type: "texts", default: ["NA"], description: "The values of the mask that hide a cell." },
      inverse: { type: "boolean", default: false, description: "Hide the other cells instead." },
      value: { type: "number", description: "What hidden cells become; missing by default." },
    },
    result: "The masked raster.",
    make(spoor, { raster, mask, features }, options) {
      const by = mask ?? features;
      if (!by || (mask && features))
        throw new SpoorError(
          "missing-input",
          "Masking needs exactly one mask.",
          "Give --mask RASTER or --features FILE.",
        );
      return spoor.maskRaster(raster, {
        ...options,
        mask: by,
        maskValues: toNumbers("maskValues", options.maskValues),
      });
    },
  }),
  rasterCommand({
    id: "cover-rasters",
    title: "Cover gaps",
    summary: "Fills the missing cells of the first raster from the next ones.",
    inputs: RASTERS,
    parameters: {},
    result: "The filled raster.",
    make: (spoor, { rasters }) => spoor.coverRasters(rasters),
  }),
  rasterCommand({
    id: "clamp-raster",
    title: "Clamp a raster",
    summary: "Keeps values within limits.",
    inputs: RASTER,
    parameters: {
      min: { type: "number", description: "The lower limit." },
      max: { type: "number", description: "The upper limit." },
      drop: { type: "boolean", default: false, description: "Make values beyond the limits missing." },
    },
    result: "The clamped raster.",
    make: (spoor, { raster }, options) => spoor.clampRaster(raster, options),
  }),
  rasterCommand({
    id: "scale-raster",
    title: "Standardize a raster",
    summary: "Subtracts each layer's mean and divides by its standard deviation.",
    inputs: RASTER,
    parameters: {
      centre: { type: "boolean", default: true, description: "Subtract the mean." },
      scale: { type: "boolean", default: true, description: "Divide by the standard deviation." },
      ...PRECISION,
    },
    result: "The standardized raster.",
    seesWholeMap: true,
    make: (spoor, { raster }, options) => spoor.scaleRaster(raster, options),
  }),
  rasterCommand({
    id: "stretch-raster",
    title: "Stretch a raster",
    summary: "Stretches each layer linearly over a range.",
    inputs: RASTER,
    parameters: {
      range: { type: "numbers", default: [0, 255], description: "The least and greatest value of the result." },
      quantiles: {
        type: "numbers",
        min: 0,
        max: 1,
        default: [0, 1],
        description: "The quantiles that go to those ends.",
      },
      ...PRECISION,
    },
    result: "The stretched raster.",
    seesWholeMap: true,
    make: (spoor, { raster }, options) =>
      spoor.stretchRaster(raster, {
        ...options,
        range: toPair("range", options.range),
        quantiles: toPair("quantiles", options.quantiles),
      }),
  }),
];

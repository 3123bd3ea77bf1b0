import type { Analysis } from "@spoor/core/plugin";
import { PRECISION, RASTER, RASTERS, rasterCommand, STAT } from "./declare.js";

export const layerAnalyses: readonly Analysis[] = [
  rasterCommand({
    id: "select-layers",
    title: "Select or stack layers",
    summary: "Some or all layers of one or more rasters, as one raster.",
    inputs: RASTERS,
    parameters: {
      layers: { type: "texts", description: "Names, or indices from 0. All by default." },
      drop: { type: "boolean", default: false, description: "Keep the other layers instead." },
    },
    result: "The chosen layers.",
    make(spoor, { rasters }, { layers, drop }) {
      const stack = spoor.stackLayers(rasters);
      const isIndex = (text: string): boolean => /^\d+$/.test(text) && stack.layers.every(({ name }) => name !== text);
      return layers
        ? spoor.selectLayers(stack, { layers: layers.map((text) => (isIndex(text) ? Number(text) : text)), drop })
        : stack;
    },
  }),
  rasterCommand({
    id: "convert-raster",
    title: "Change a raster's type",
    summary: "Changes how cells are stored, which values mean missing, or their scale.",
    inputs: RASTER,
    parameters: {
      dataType: {
        type: "choice",
        choices: ["uint8", "int8", "uint16", "int16", "uint32", "int32", "float32", "float64"],
        description: "The new type. Values are rounded to fit an integer.",
      },
      noData: { type: "number", integer: true, description: "What marks a missing cell in an integer type." },
      missingValues: { type: "numbers", description: "Values of the input that stand for missing." },
      scale: { type: "number", default: 1, description: "Multiply by this." },
      offset: { type: "number", default: 0, description: "Then add this." },
    },
    result: "The converted raster.",
    make: (spoor, { raster }, options) => spoor.convertRaster(raster, options),
  }),
  rasterCommand({
    id: "indicator-layers",
    title: "A layer for each class",
    summary: "Splits a map of classes into layers of 1 and 0.",
    inputs: RASTER,
    parameters: { classes: { type: "numbers", description: "The classes; by default all that occur." } },
    result: "One layer per class.",
    seesWholeMap: true,
    make: (spoor, { raster }, options) => spoor.indicatorLayers(raster, options),
  }),
  rasterCommand({
    id: "summarize-layers",
    title: "Summarize layers",
    summary: "A statistic of each cell across layers, or by period.",
    inputs: RASTERS,
    parameters: {
      ...STAT,
      by: {
        type: "choice",
        choices: ["year", "month", "day", "monthOfYear"],
        description: "Group dated layers by this period.",
      },
      ...PRECISION,
    },
    result: "One layer, or one per period.",
    make: (spoor, { rasters }, options) => spoor.summarizeLayers(spoor.stackLayers(rasters), options),
  }),
  rasterCommand({
    id: "roll-layers",
    title: "Moving window across layers",
    summary: "A statistic in a moving or growing window of layers, to smooth or accumulate a series.",
    inputs: RASTERS,
    parameters: {
      size: {
        type: "number",
        integer: true,
        min: 1,
        description: "The layers in the window. Without it, all layers so far.",
      },
      align: {
        type: "choice",
        choices: ["around", "to", "from"],
        default: "around",
        description: "Where the window lies.",
      },
      circular: { type: "boolean", default: false, description: "Let the last layer be followed by the first." },
      ...STAT,
      ...PRECISION,
    },
    result: "One layer for each of the input's.",
    make: (spoor, { rasters }, options) => spoor.rollLayers(spoor.stackLayers(rasters), options),
  }),
  rasterCommand({
    id: "fill-layer-gaps",
    title: "Fill gaps in a series",
    summary: "Fills each cell's missing layers from those before and after.",
    inputs: RASTERS,
    parameters: {
      method: {
        type: "choice",
        choices: ["linear", "previous", "next", "nearest"],
        description: "Linear by default, and nearest for classes.",
      },
      ends: {
        type: "choice",
        choices: ["missing", "nearest"],
        default: "missing",
        description: "What lies before the first value and after the last.",
      },
      ...PRECISION,
    },
    result: "The filled series.",
    make: (spoor, { rasters }, options) => spoor.fillLayerGaps(spoor.stackLayers(rasters), options),
  }),
  rasterCommand({
    id: "which-layer",
    title: "Layer of the extreme",
    summary: "The layer that holds each cell's greatest or least value, such as the date of peak greenness.",
    inputs: RASTERS,
    parameters: { stat: { type: "choice", choices: ["max", "min"], default: "max", description: "The extreme." } },
    result: "Indices of layers, from 0.",
    make: (spoor, { rasters }, options) => spoor.whichLayer(spoor.stackLayers(rasters), options),
  }),
  rasterCommand({
    id: "color-raster",
    title: "Colour a raster",
    summary: "One layer as an image of red, green and blue.",
    inputs: RASTER,
    parameters: {
      colors: {
        type: "texts",
        description: "A ramp of #rrggbb from low to high. By default the layer's own colours, or greys.",
      },
      breaks: { type: "numbers", description: "Borders, one more than the colours, for steps." },
      alpha: { type: "boolean", default: false, description: "Add a layer of opacity." },
    },
    result: "Layers of bytes.",
    seesWholeMap: true,
    make: (spoor, { raster }, options) => spoor.colorRaster(raster, options),
  }),
];

import { checkChoice, type DataType, type LayerInfo, type ProgressOptions, SpoorError } from "@spoor/core";
import type { RasterLike } from "./raster-like.js";

/** The options of an operation that computes new values. */
export interface ComputeOptions extends ProgressOptions {
  /** How the result is stored: by default float32 if its input is, and else float64. Arithmetic is always in doubles. */
  readonly dataType?: "float32" | "float64";
}

export function layerInfo(layer: LayerInfo): LayerInfo {
  const { values: _, ...info } = layer as LayerInfo & { values?: unknown };
  return info;
}

/** A layer of new numbers, which keeps only the name and time of the one that it is made from. */
export function computedLayer(
  from: Pick<LayerInfo, "name" | "time"> & { readonly dataType?: DataType },
  options: ComputeOptions = {},
  unit?: string,
): LayerInfo {
  const dataType = checkChoice("dataType", options.dataType ?? (from.dataType === "float32" ? "float32" : "float64"), [
    "float32",
    "float64",
  ]);
  return {
    name: from.name,
    dataType,
    ...(from.time === undefined ? {} : { time: from.time }),
    ...(unit ? { unit } : {}),
  };
}

/** A layer of 1, 0 and missing. */
export function flagLayer(from: Pick<LayerInfo, "name" | "time">): LayerInfo {
  return { ...computedLayer(from), dataType: "uint8", noData: 255 };
}

/** A layer of whole numbers and missing. */
export function integerLayer(from: Pick<LayerInfo, "name" | "time">): LayerInfo {
  return { ...computedLayer(from), dataType: "int32", noData: -(2 ** 31) };
}

export const INTEGER_RANGES: Partial<Record<DataType, readonly [number, number]>> = {
  uint8: [0, 255],
  int8: [-128, 127],
  uint16: [0, 65535],
  int16: [-32768, 32767],
  uint32: [0, 2 ** 32 - 1],
  int32: [-(2 ** 31), 2 ** 31 - 1],
};

function canHold({ dataType, noData }: LayerInfo, value: number): boolean {
  const range = INTEGER_RANGES[dataType];
  if (!range) return dataType === "float64" || Object.is(Math.fround(value), value);
  if (Number.isNaN(value)) return noData !== undefined;
  return Number.isInteger(value) && value >= range[0] && value <= range[1] && value !== noData;
}

/** The same layer, in a wider type if its own cannot hold its cells beside these values (by default, missing). */
export function layerHolding(layer: LayerInfo, values: readonly number[] = [Number.NaN]): LayerInfo {
  const { noData: _, ...info } = layerInfo(layer);
  const own = INTEGER_RANGES[layer.dataType] ?? [0.5];
  const wider: LayerInfo[] = [
    { ...info, dataType: "int16", noData: -32768 },
    { ...info, dataType: "int32", noData: -(2 ** 31) },
  ];
  if (values.every((value) => canHold(layer, value))) return layerInfo(layer);
  return (
    wider.find((type) => [...own, ...values].every((value) => canHold(type, value))) ?? { ...info, dataType: "float64" }
  );
}

/** The first layer, in a type that holds the cells of all of them, and missing. It has the classes of all. */
export function commonLayer(layers: readonly LayerInfo[]): LayerInfo {
  const [first] = layers;
  const classes = new Map(
    layers.toReversed().flatMap((layer) => layer.categories?.map((c) => [c.value, c] as const) ?? []),
  );
  const info = first.categories
    ? { ...first, categories: [...classes.values()].sort((a, b) => a.value - b.value) }
    : first;
  if (layers.every(({ dataType, noData }) => dataType === first.dataType && noData === first.noData)) {
    return layerHolding(info);
  }
  const { noData: _, ...rest } = layerInfo(info);
  return { ...rest, dataType: "float64" };
}

/** Throws unless a raster has exactly one layer. */
export function onlyLayer(raster: RasterLike, role: string): LayerInfo {
  if (raster.layers.length === 1) return raster.layers[0];
  throw new SpoorError(
    "too-many-layers",
    `${role} has ${raster.layers.length} layers: ${raster.layers.map(({ name }) => name).join(", ")}.`,
    "Choose one, with selectLayers (spoor select-layers).",
  );
}

/** Throws unless a second raster has one layer, or one for each of the first's. */
export function checkPaired(first: RasterLike, second: RasterLike): void {
  if (second.layers.length === 1 || second.layers.length === first.layers.length) return;
  throw new SpoorError(
    "layer-mismatch",
    `One raster has ${first.layers.length} layers and the other ${second.layers.length}.`,
    "Give the second one layer, or as many as the first.",
  );
}

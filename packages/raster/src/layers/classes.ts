import {
  type Category,
  type Column,
  categoryColumn,
  type LayerInfo,
  numberColumn,
  type ProgressOptions,
  SpoorError,
} from "@spoor/core";
import { substituteValues } from "../algebra/substitute-values.js";
import { derive } from "../blocks/derive.js";
import { finish, type Job } from "../blocks/job.js";
import type { Derived, RasterLike, Summarized } from "../blocks/raster-like.js";
import { flagLayer, onlyLayer } from "../blocks/result-layers.js";
import { scan } from "../blocks/scan.js";
import { updateLayers } from "./update-layers.js";

const MAX_CLASSES = 65_536;

/** Each layer's classes that occur, with the labels that it already has for them. */
function* findClasses(raster: RasterLike, options: ProgressOptions): Job<Category[][]> {
  const found = raster.layers.map(() => new Set<number>());
  yield* scan([raster], options, (cells) => {
    for (const [layer, values] of cells.entries()) {
      for (let i = 0; i < values.length; i++)
        if (values[i] !== values[i - 1] && !Number.isNaN(values[i])) found[layer].add(values[i]);
      if (found[layer].size <= MAX_CLASSES) continue;
      const cause = `Layer "${raster.layers[layer].name}" has more than the limit of ${MAX_CLASSES} classes.`;
      throw new SpoorError("too-many-classes", cause, "Reclassify it first.");
    }
  });
  return found.map((values, layer) => {
    const known = new Map(raster.layers[layer].categories?.map((category) => [category.value, category]));
    return [...values].sort((a, b) => a - b).map((value) => known.get(value) ?? { value, label: String(value) });
  });
}

/** Marks every layer as classes, and lists those that occur. */
export function asClasses<R extends RasterLike>(raster: R, options: ProgressOptions = {}): Summarized<Derived<R>, R> {
  function* job(): Job<Derived<R>> {
    return updateLayers(
      raster,
      (yield* findClasses(raster, options)).map((categories) => ({ categories })),
    );
  }
  return finish([raster], job());
}

/** Options of `classAttribute`. */
export interface ClassAttributeOptions extends ProgressOptions {
  /** A column of the layer's attribute table. */
  readonly attribute: string;
}

/** Replaces each class by one of its attributes: numbers by numbers, and text by new classes. */
export function classAttribute<R extends RasterLike>(raster: R, options: ClassAttributeOptions): Derived<R> {
  const { attribute } = options;
  const { categories = [], name } = onlyLayer(raster, "The map of classes");
  const known = [...new Set(categories.flatMap(({ attributes = {} }) => Object.keys(attributes)))];
  if (!known.includes(attribute)) {
    throw new SpoorError(
      "unknown-attribute",
      `The classes of "${name}" have no attribute "${attribute}".`,
      `They have: ${known.join(", ") || "none"}.`,
    );
  }
  const entries = categories.map(({ attributes }) => attributes?.[attribute] ?? null);
  const isText = entries.some((entry) => typeof entry === "string");
  const { codes, levels } = categoryColumn(entries.map((entry) => (entry === null ? null : String(entry))));
  const to = entries.map((entry, i) => (entry === null ? Number.NaN : isText ? codes[i] + 1 : Number(entry)));
  const result: RasterLike = substituteValues(raster, {
    ...options,
    from: categories.map(({ value }) => value),
    to,
    others: "missing",
  });
  const classes = isText ? levels.map((label, i) => ({ value: i + 1, label })) : undefined;
  return updateLayers(result, { name: attribute, categories: classes }) as Derived<R>;
}

/** Options of `indicatorLayers`. */
export interface IndicatorLayersOptions extends ProgressOptions {
  /** By default, all that occur. */
  readonly classes?: readonly number[];
  /** Make the cells of other classes missing instead of 0. */
  readonly zeroAsMissing?: boolean;
}

const MAX_INDICATORS = 1000;

/** One layer of 1 and 0 for each class, named after it. Their focal or aggregated means are the classes' shares. */
export function indicatorLayers<R extends RasterLike>(
  raster: R,
  options: IndicatorLayersOptions = {},
): Summarized<Derived<R>, R> {
  const layer = onlyLayer(raster, "The map of classes");
  function* job(): Job<Derived<R>> {
    const classes = options.classes ?? (yield* findClasses(raster, options))[0].map(({ value }) => value);
    if (classes.length === 0 || classes.length > MAX_INDICATORS) {
      throw new SpoorError(
        "too-many-classes",
        `Layer "${layer.name}" has ${classes.length} classes.`,
        `Give from 1 to ${MAX_INDICATORS}.`,
      );
    }
    const other = options.zeroAsMissing ? Number.NaN : 0;
    const label = (value: number): string => layer.categories?.find((c) => c.value === value)?.label ?? String(value);
    return derive(
      [raster],
      {
        layers: classes.map((value) => flagLayer({ name: `${layer.name}_${label(value)}`, time: layer.time })),
        byLayer: true,
        kernel({ cells: [cells], out: [out], layer: index }) {
          for (let i = 0; i < out.length; i++)
            out[i] = cells[i] === classes[index] ? 1 : Number.isNaN(cells[i]) ? Number.NaN : other;
        },
      },
      options,
    );
  }
  return finish([raster], job());
}

/** A layer's values as a column: the labels of classes if `useLabels` and it has some, and numbers otherwise. */
export function valueColumn(layer: LayerInfo, values: Float64Array, useLabels: boolean | undefined): Column {
  if (!useLabels || !layer.categories) return numberColumn(values, layer.unit);
  const labels = new Map(layer.categories.map(({ value, label }) => [value, label]));
  for (const value of values) if (!labels.has(value) && !Number.isNaN(value)) labels.set(value, String(value));
  return categoryColumn(
    Array.from(values, (value) => labels.get(value) ?? null),
    [...new Set(labels.values())],
  );
}

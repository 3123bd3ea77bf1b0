import {
  type Cell,
  type Features,
  type Geometry,
  getNumbers,
  groupRows,
  makeFeatures,
  overlayPolygons,
  pathsOf,
  polygonsOf,
} from "@spoor/core";
import { createSummarizer, type Statistic } from "../summary/statistic.js";
import { propertyTable } from "../vector/burn-values.js";
import { pickProperties } from "./bind-features.js";

/** Options of `dissolveFeatures`. */
export interface DissolveFeaturesOptions {
  /** The properties whose values make a group. By default all features are one. */
  readonly by?: readonly string[];
  /** A statistic for each numeric property that is to be kept, such as `{ population: "sum" }`. */
  readonly stats?: Readonly<Record<string, Statistic>>;
  /** Only gather each group's polygons, and keep the borders between them. */
  readonly keepBorders?: boolean;
}

function merge(geometries: readonly Geometry[], keepBorders: boolean | undefined): Geometry {
  if (geometries.every(({ type }) => type.endsWith("Point")))
    return { type: "MultiPoint", coordinates: geometries.flatMap(pathsOf).flat() };
  if (geometries.every(({ type }) => type.endsWith("LineString")))
    return { type: "MultiLineString", coordinates: geometries.flatMap(pathsOf) };
  return keepBorders
    ? { type: "MultiPolygon", coordinates: geometries.flatMap(polygonsOf) }
    : overlayPolygons(geometries, [], "union");
}

/** Merges each group of features into one. */
export function dissolveFeatures(features: Features, options: DissolveFeaturesOptions = {}): Features {
  const { by = [], stats = {} } = options;
  const table = propertyTable(features);
  const summaries = Object.entries(stats).map(([name, stat]) => ({
    name,
    values: getNumbers(table, name),
    summarize: createSummarizer(stat, {}),
  }));
  const merged = groupRows(table, by).map(({ rows }) => {
    const members = Array.from(rows, (row) => features.features[row]);
    const summarized = summaries.map(({ name, values, summarize }): [string, Cell] => {
      const present = Float64Array.from(rows, (row) => values[row]).filter((value) => !Number.isNaN(value));
      const result = summarize(present, present.length, rows.length);
      return [name, Number.isNaN(result) ? null : result];
    });
    return {
      geometry: merge(
        members.map(({ geometry }) => geometry),
        options.keepBorders,
      ),
      properties: { ...pickProperties(members[0].properties, by), ...Object.fromEntries(summarized) },
    };
  });
  return makeFeatures(merged, { crs: features.crs, notices: features.notices });
}

import { type Features, type MultiPolygon, makeFeatures } from "@spoor/core";
import type { HomeRanges } from "./home-ranges.js";
import { movePolygons } from "./move-polygons.js";

/**
 * The ranges as polygons with holes, in the track's CRS: one feature per range and level, with `id`, `level`, `area`
 * (m²) and `method`. With `bounds`, AKDE adds the contours of its interval, told apart by `bound`.
 */
export function isopleths(ranges: HomeRanges, options: { readonly bounds?: boolean } = {}): Features<MultiPolygon> {
  const { method, crs, notices } = ranges;
  const features = ranges.ranges.flatMap((range) =>
    range.isopleths.flatMap((isopleth) => {
      const bounds = options.bounds
        ? { low: isopleth.low, estimate: isopleth, high: isopleth.high }
        : { estimate: isopleth };
      return Object.entries(bounds).flatMap(([bound, shape]) => {
        if (!shape) return [];
        const group = range.group === null ? null : { group: range.group };
        const properties = { id: range.id, ...group, level: isopleth.level, area: shape.area, method };
        return {
          geometry: movePolygons(shape.geometry, range.crs, crs),
          properties: options.bounds ? { ...properties, bound } : properties,
        };
      });
    }),
  );
  return makeFeatures(features, { crs, notices });
}

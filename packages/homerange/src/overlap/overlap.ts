import {
  type Cell,
  checkChoice,
  checkpoint,
  type Features,
  fromRecords,
  type MultiPolygon,
  mergeNotices,
  overlayPolygons,
  type ProgressOptions,
  polygonArea,
  polygonsOf,
  requireCrs,
  SpoorError,
  type Table,
} from "@spoor/core";
import type { HomeRange, HomeRanges } from "../ranges/home-ranges.js";
import { movePolygons } from "../ranges/move-polygons.js";
import { type CutDensity, cutDensity, densityOverlap } from "./density-overlap.js";

/** Options of `overlap`. */
export interface OverlapOptions extends ProgressOptions {
  /** "all" ordered pairs (the default), or each range with the next one: of the same animal, if they were split. */
  readonly pairs?: "all" | "consecutive";
  /** Cut each density to the level's isopleth and scale it to 1 before comparing. True by default. */
  readonly conditional?: boolean;
  /** Compare each range with each of these, and not with one another. They need the same levels. */
  readonly others?: HomeRanges;
}

const sharedArea = (a: MultiPolygon, b: MultiPolygon): number =>
  polygonArea(overlayPolygons([a], [b], "intersection"), null);

function pairsOf({ ranges }: HomeRanges, options: OverlapOptions): [HomeRange, HomeRange][] {
  const pairs = checkChoice("pairs", options.pairs ?? "all", ["all", "consecutive"]);
  return ranges.flatMap((range, i) => {
    const next = ranges.slice(i + 1, i + 2).filter(({ id, group }) => group === null || id === range.id);
    const partners = options.others?.ranges ?? (pairs === "all" ? ranges.filter((other) => other !== range) : next);
    return partners.map((other): [HomeRange, HomeRange] => [range, other]);
  });
}

/**
 * The overlap of pairs of ranges at each level. `area` is the m² that they share, and `share` the part of the range of
 * `id` that the range of `otherId` covers. Methods with a density add `phr` (the other's probability of being in this
 * range), `vi` (volume of intersection), `ba` (Bhattacharyya's affinity), `udoi` and `hd` (2 − 2·ba).
 */
export function overlap(ranges: HomeRanges, options: OverlapOptions = {}): Table {
  const { others = ranges } = options;
  if (!others.crs !== !ranges.crs) requireCrs(null, "Overlap with ranges that have a CRS");
  if (ranges.levels.some((level) => !others.levels.includes(level))) {
    throw new SpoorError(
      "invalid-option",
      "The other ranges lack some of the levels.",
      "Estimate both at the same levels.",
    );
  }
  const pairs = pairsOf(ranges, options);
  if (pairs.length === 0) {
    throw new SpoorError(
      "too-few-ranges",
      "There is no pair of ranges to compare.",
      "Give several animals, or split one with by or period.",
    );
  }
  const cuts = new Map<HomeRange, CutDensity[]>();
  const cut = (range: HomeRange, k: number): CutDensity | undefined => {
    const { density } = range;
    if (density && !cuts.has(range))
      cuts.set(
        range,
        ranges.levels.map((level) => cutDensity(density, options.conditional === false ? 1 : level)),
      );
    return cuts.get(range)?.[k];
  };
  const rows = pairs.flatMap(([range, other], done) => {
    checkpoint(options, done, pairs.length);
    return ranges.levels.map((level, k): Record<string, Cell> => {
      const row = {
        id: range.id,
        group: range.group,
        otherId: other.id,
        otherGroup: other.group,
        level,
        reason: range.reason ?? other.reason,
      };
      const [own, theirs] = [range, other].map(({ isopleths }) =>
        isopleths.find((isopleth) => isopleth.level === level),
      );
      if (!own || !theirs) return { ...row, reason: own ? other.reason : range.reason };
      const area = sharedArea(own.geometry, movePolygons(theirs.geometry, other.crs, range.crs));
      const [first, second] = [cut(range, k), cut(other, k)];
      return {
        ...row,
        area,
        share: Math.min(1, area / own.area),
        ...(first && second && densityOverlap(first, second)),
      };
    });
  });
  const isSplit = rows.some((row) => row.group !== null || row.otherGroup !== null);
  const hasDensity = [ranges, others].every(({ method }) => method !== "mcp" && method !== "locoh");
  const columns = [
    ...(isSplit ? ["id", "group", "otherId", "otherGroup"] : ["id", "otherId"]),
    ...["level", "area", "share", ...(hasDensity ? ["phr", "vi", "ba", "udoi", "hd"] : []), "reason"],
  ];
  return fromRecords(rows, {
    columns,
    units: { "m²": ["area"] },
    notices: mergeNotices(ranges.notices, others.notices),
  });
}

/**
 * The overlap of each range with each of some polygons: the shared `area` (m²), its `share` of the range and its
 * `featureShare` of the polygon. `feature` is the polygon's property `label`, or else its index.
 */
export function featureOverlap(
  ranges: HomeRanges,
  features: Features,
  options: { readonly label?: string } = {},
): Table {
  if (features.crs?.isLonLat) requireCrs(ranges.crs, "Overlap with polygons in lon/lat");
  const { label } = options;
  if (label !== undefined)
    checkChoice("label", label, [...new Set(features.features.flatMap(({ properties }) => Object.keys(properties)))]);
  const rows = ranges.ranges.flatMap(({ id, group, crs, isopleths, reason }) =>
    features.features.flatMap(({ geometry, properties }, index) => {
      const shape = movePolygons(
        { type: "MultiPolygon", coordinates: polygonsOf(geometry) },
        features.crs ?? ranges.crs,
        crs,
      );
      return ranges.levels.map((level, k) => {
        const row = { id, group, feature: label === undefined ? index : properties[label], level, reason };
        if (!isopleths[k]) return row;
        const area = sharedArea(isopleths[k].geometry, shape);
        return {
          ...row,
          area,
          share: Math.min(1, area / isopleths[k].area),
          featureShare: Math.min(1, area / polygonArea(shape, null)),
        };
      });
    }),
  );
  const key = ranges.ranges.some(({ group }) => group !== null) ? ["id", "group"] : ["id"];
  const columns = [...key, "feature", "level", "area", "share", "featureShare", "reason"];
  return fromRecords(rows, {
    columns,
    units: { "m²": ["area"] },
    notices: mergeNotices(ranges.notices, features.notices),
  });
}

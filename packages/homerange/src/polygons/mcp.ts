import { convexHull, mean, ringArea, SpoorError, sortedQuantile, sortedValues, type Track } from "@spoor/core";
import { checkFixes, estimateRanges } from "../ranges/estimate-ranges.js";
import type { HomeRanges, Isopleth, RangeOptions } from "../ranges/home-ranges.js";

/**
 * Minimum convex polygons (Mohr 1947): at each level, the hull of that share of the fixes nearest to their centroid.
 *
 * @example
 * rangeAreas(mcp(track, { levels: [0.5, 1] }));
 */
export function mcp(track: Track, options: RangeOptions = {}): HomeRanges {
  return estimateRanges(track, "mcp", options, (sample) => {
    checkFixes(sample, 3);
    const { x, y } = sample.frame;
    const [centreX, centreY] = [mean(x), mean(y)];
    const squares = x.map((value, i) => (value - centreX) ** 2 + (y[i] - centreY) ** 2);
    const sorted = sortedValues(squares);
    const isopleths = sample.levels.map((level): Isopleth => {
      const limit = sortedQuantile(sorted, level);
      const near = (_: number, i: number): boolean => squares[i] <= limit;
      const kept = { x: x.filter(near), y: y.filter(near) };
      const ring = convexHull(kept);
      const coordinates = ring.length < 4 ? [] : [[ring]];
      const area = ring.length < 4 ? 0 : ringArea(ring);
      return { level, area, geometry: { type: "MultiPolygon", coordinates }, share: kept.x.length / x.length };
    });
    const flat = isopleths.filter(({ area }) => area === 0).map(({ level }) => level);
    if (flat.length === 0) return { isopleths };
    const reason = `At level ${flat.join(" and ")} the fixes are too few or on one line, and enclose no area.`;
    if (flat.length === isopleths.length) throw new SpoorError("too-few-fixes", reason, "");
    sample.notify("no-area", reason);
    return { isopleths, reason };
  });
}

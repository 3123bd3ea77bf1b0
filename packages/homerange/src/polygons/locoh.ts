import {
  checkNumber,
  convexHull,
  type MultiPolygon,
  overlayPolygons,
  type Points,
  polygonArea,
  type Ring,
  ringArea,
  SpoorError,
  type Track,
} from "@spoor/core";
import Flatbush from "flatbush";
import { checkFixes, estimateRanges } from "../ranges/estimate-ranges.js";
import type { HomeRanges, Isopleth, RangeOptions } from "../ranges/home-ranges.js";
import { unionHulls } from "./union-hulls.js";

/** Options of `locoh`. Give one of `k`, `r` and `a`; with none, k is 10. */
export interface LocohOptions extends RangeOptions {
  /** Each hull holds its root and this many nearest fixes. */
  readonly k?: number;
  /** Each hull holds the fixes within this many metres of its root. */
  readonly r?: number;
  /** Each hull holds the nearest fixes whose distances from its root sum to at most this many metres. */
  readonly a?: number;
}

const MAX_MEMBERS = 50_000_000;

function neighbourFinder({ x, y }: Points, { k = 10, r, a }: LocohOptions): (root: number) => number[] {
  const index = new Flatbush(x.length, 8);
  for (let i = 0; i < x.length; i++) index.add(x[i], y[i]);
  index.finish();
  if (r !== undefined)
    return (root) =>
      index.search(
        x[root] - r,
        y[root] - r,
        x[root] + r,
        y[root] + r,
        (i) => (x[i] - x[root]) ** 2 + (y[i] - y[root]) ** 2 <= r * r,
      );
  if (a === undefined) return (root) => index.neighbors(x[root], y[root], k + 1);
  let count = 16;
  return (root) => {
    for (; ; count *= 2) {
      const nearest = index.neighbors(x[root], y[root], count);
      let sum = 0;
      const end = nearest.findIndex((i) => {
        sum += Math.hypot(x[i] - x[root], y[i] - y[root]);
        return sum > a;
      });
      if (end < 0 && count < x.length) continue;
      count = Math.ceil(1.3 * (end < 0 ? x.length : end)) + 4;
      return end < 0 ? nearest : nearest.slice(0, end);
    }
  };
}

/** Every fix's hull by rising area, each with the share of the fixes that it and those before it hold. */
function sortedHulls(points: Points, options: LocohOptions): { ring: Ring; area: number; share: number }[] {
  const { x, y } = points;
  const neighbours = neighbourFinder(points, options);
  let total = 0;
  const hulls = Array.from(x, (_, root) => {
    const members = Int32Array.from(neighbours(root));
    total += members.length;
    if (total > MAX_MEMBERS)
      throw new SpoorError(
        "too-large",
        `The hulls hold more than the limit of ${MAX_MEMBERS} fixes in all.`,
        "Use a smaller k, r or a.",
      );
    const own = { x: new Float64Array(members.length), y: new Float64Array(members.length) };
    for (let k = 0; k < members.length; k++) {
      own.x[k] = x[members[k]];
      own.y[k] = y[members[k]];
    }
    const ring = convexHull(own);
    return { members, ring, area: ring.length < 4 ? 0 : ringArea(ring) };
  }).sort((first, second) => first.area - second.area);
  const isHeld = new Uint8Array(x.length);
  let held = 0;
  return hulls.map(({ members, ring, area }) => {
    for (const i of members) {
      held += 1 - isHeld[i];
      isHeld[i] = 1;
    }
    return { ring, area, share: held / x.length };
  });
}

/**
 * Local convex hulls (Getz et al. 2007). Hulls join by rising area, and a level takes the first union whose `share` of
 * the fixes is nearest to it.
 */
export function locoh(track: Track, options: LocohOptions = {}): HomeRanges {
  const given = (["k", "r", "a"] as const).filter((name) => options[name] !== undefined);
  if (given.length > 1)
    throw new SpoorError("invalid-option", `LoCoH got ${given.join(" and ")}.`, "Give one of k, r and a.");
  for (const name of given) checkNumber(name, options[name], name === "k" ? { min: 2, integer: true } : { above: 0 });
  return estimateRanges(track, "locoh", options, (sample) => {
    checkFixes(sample, (options.r ?? options.a) ? 3 : (options.k ?? 10) + 1);
    const hulls = sortedHulls(sample.frame, options);
    if (hulls[hulls.length - 1].area === 0)
      throw new SpoorError("no-movement", "No hull encloses any area.", "Use a larger k, r or a.");
    const found = new Map<number, Isopleth>();
    let geometry: MultiPolygon = { type: "MultiPolygon", coordinates: [] };
    let joined = 0;
    for (const level of [...sample.levels].sort((low, high) => low - high)) {
      const last = hulls.reduce(
        (best, { share }, i) => (Math.abs(share - level) < Math.abs(hulls[best].share - level) ? i : best),
        0,
      );
      const added = hulls
        .slice(joined, last + 1)
        .filter(({ area }, i, all) => area > 0 && !isSameRing(all[i].ring, all[i - 1]?.ring));
      geometry = overlayPolygons([geometry, unionHulls(added.map(({ ring }) => ring))], [], "union");
      joined = last + 1;
      found.set(level, { level, geometry, area: polygonArea(geometry, null), share: hulls[last].share });
    }
    return { isopleths: sample.levels.map((level) => found.get(level) as Isopleth) };
  });
}

function isSameRing(ring: Ring, other: Ring | undefined): boolean {
  return ring.length === other?.length && ring.every(([x, y], k) => x === other[k][0] && y === other[k][1]);
}

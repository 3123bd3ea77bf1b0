import { checkChoice, type Track, toRadians } from "@spoor/core";
import { trackPoints } from "../tracks/convert.js";

/**
 * Where a step crosses a circle: at the "exact" intersection, or where "adehabitat" (adehabitatLT) puts it. The two can
 * differ by a part of that one step.
 */
export type CrossingRule = "adehabitat" | "exact";

/**
 * "linear" lets the distance from the centre change evenly along the step. "mirrored" is exact unless the step first
 * nears the centre, and then crosses as early as its mirror image would.
 */
export type CrossingFormula = "exact" | "linear" | "mirrored";

/** The formula for a rule, given the one that adehabitatLT has for the method at hand. */
export function crossingFormula(rule: CrossingRule, theirs: CrossingFormula): CrossingFormula {
  return checkChoice("crossing", rule, ["adehabitat", "exact"]) === "exact" ? "exact" : theirs;
}

const [AXIS, ECCENTRICITY2, MEAN_RADIUS] = [6378137, 0.00669437999014, 6371008.8];

/** Fixes in blocks of 2⁴, 2⁸ and 2¹² lie in balls, so that a walk skips the blocks that are wholly inside a circle. */
const SHIFTS = [4, 8, 12];

/**
 * Located fixes, for walks out of a circle around one of them. Lon/lat becomes earth-centred coordinates, in which a
 * geodesic circle is a ball, so that no projection distorts a path across an ocean.
 */
export class CirclePath {
  private readonly points: Float64Array;
  /** For each level: x, y, z and the radius of each block. */
  private readonly balls: Float64Array[];
  private readonly isLonLat: boolean;

  constructor(track: Track) {
    this.isLonLat = track.crs?.isLonLat === true;
    const { x, y } = trackPoints(track);
    const scale = track.crs?.metresPerUnit ?? 1;
    const points = new Float64Array(3 * x.length);
    for (let i = 0; i < x.length; i++) {
      if (this.isLonLat) {
        const [lon, lat] = [toRadians(x[i]), toRadians(y[i])];
        const normal = AXIS / Math.sqrt(1 - ECCENTRICITY2 * Math.sin(lat) ** 2);
        points[3 * i] = normal * Math.cos(lat) * Math.cos(lon);
        points[3 * i + 1] = normal * Math.cos(lat) * Math.sin(lon);
        points[3 * i + 2] = normal * (1 - ECCENTRICITY2) * Math.sin(lat);
      } else {
        points[3 * i] = scale * x[i];
        points[3 * i + 1] = scale * y[i];
      }
    }
    this.points = points;
    this.balls = SHIFTS.map((shift) => {
      const balls = new Float64Array(4 * ((x.length >> shift) + 1));
      for (let i = 0; i < x.length; i++)
        for (let axis = 0; axis < 3; axis++) balls[4 * (i >> shift) + axis] += points[3 * i + axis] / (1 << shift);
      for (let i = 0; i < x.length; i++) {
        const at = 4 * (i >> shift);
        balls[at + 3] = Math.max(balls[at + 3], Math.sqrt(this.squaredTo(i, balls, at)) + 1e-6);
      }
      return balls;
    });
  }

  private squaredTo(row: number, others: Float64Array, at: number): number {
    const dx = others[at] - this.points[3 * row];
    const dy = others[at + 1] - this.points[3 * row + 1];
    const dz = others[at + 2] - this.points[3 * row + 2];
    return dx * dx + dy * dy + dz * dz;
  }

  /** The straight-line radius that the other methods take, for a radius in metres over the ground. */
  chord(radius: number): number {
    return this.isLonLat ? 2 * MEAN_RADIUS * Math.sin(Math.min(radius / (2 * MEAN_RADIUS), Math.PI / 2)) : radius;
  }

  isInside(centre: number, row: number, radius: number): boolean {
    return this.squaredTo(centre, this.points, 3 * row) <= radius * radius;
  }

  /** The first row outside the circle, going from `from` by `way` (1 or −1), or `stop` if there is none before it. */
  firstOutside(centre: number, from: number, way: number, stop: number, radius: number): number {
    let row = from;
    while ((stop - row) * way > 0) {
      if (!this.isInside(centre, row, radius)) return row;
      const edge = way > 0 ? row : row + 1;
      let stride = 1;
      for (let level = 0; level < SHIFTS.length && (edge & ((1 << SHIFTS[level]) - 1)) === 0; level++) {
        const at = 4 * (row >> SHIFTS[level]);
        const room = radius - this.balls[level][at + 3];
        if (room < 0 || this.squaredTo(centre, this.balls[level], at) > room * room) break;
        stride = 1 << SHIFTS[level];
      }
      row += way * stride;
    }
    return stop;
  }

  /** The share of the way from the row `inside` to the row `outside` at which the circle is crossed. */
  crossing(centre: number, inside: number, outside: number, radius: number, formula: CrossingFormula): number {
    if (formula === "linear") {
      const near = Math.sqrt(this.squaredTo(centre, this.points, 3 * inside));
      return (radius - near) / (Math.sqrt(this.squaredTo(centre, this.points, 3 * outside)) - near);
    }
    const { points } = this;
    let a = 0;
    let b = 0;
    let c = -radius * radius;
    for (let axis = 0; axis < 3; axis++) {
      const offset = points[3 * inside + axis] - points[3 * centre + axis];
      const step = points[3 * outside + axis] - points[3 * inside + axis];
      a += step * step;
      b += offset * step;
      c += offset * offset;
    }
    if (formula === "mirrored") b = Math.abs(b);
    return (Math.sqrt(Math.max(0, b * b - a * c)) - b) / a;
  }
}

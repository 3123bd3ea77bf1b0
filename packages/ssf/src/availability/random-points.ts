import {
  bindRows,
  type Crs,
  checkChoice,
  checkNumber,
  createRandom,
  dropMissingFixes,
  type Features,
  getNumbers,
  makeTrack,
  mergeNotices,
  type Notice,
  type Points,
  type Random,
  type Raster,
  requireCrs,
  SpoorError,
  splitAnimals,
  type Track,
  transformPoints,
} from "@spoor/core";
import { type HomeRanges, mcp } from "@spoor/homerange";
import { makeRegion, polygonRegion, type Region } from "./region.js";

/** How points are laid out. A regular or hexagonal lattice has a random offset, and about the number asked for. */
export interface PointLayoutOptions {
  readonly method?: "random" | "regular" | "hexagonal";
  readonly seed?: number;
}

/** Options of `randomPoints`. */
export interface RandomPointsOptions extends PointLayoutOptions {
  /** What was available: each animal's range at its highest level, polygons, or a mask. By default its 100% MCP. */
  readonly within?: HomeRanges | Features | Raster;
  /** Available points for each fix; 10 by default. */
  readonly controls?: number;
}

const MAX_TRIES = 200_000_000;

function layOut(region: Region, count: number, { method = "random" }: PointLayoutOptions, random: Random): Points {
  checkChoice("method", method, ["random", "regular", "hexagonal"]);
  const { xmin, xmax, ymin, ymax } = region.extent;
  if (!((count * (xmax - xmin) * (ymax - ymin)) / region.area <= MAX_TRIES)) {
    const cause = `Placing ${count} points in this region takes more than the limit of ${MAX_TRIES} tries.`;
    throw new SpoorError("too-large", cause, "Ask for fewer points, or use a region whose parts lie closer together.");
  }
  const [x, y]: number[][] = [[], []];
  const keep = (tried: Points): void => {
    for (const [i, isInside] of region.contains(tried).entries()) {
      if (!isInside) continue;
      x.push(tried.x[i]);
      y.push(tried.y[i]);
    }
  };
  if (method === "random") {
    const between = (low: number, high: number): Float64Array =>
      new Float64Array(4096).map(() => low + (high - low) * random.uniform());
    while (x.length < count) keep({ x: between(xmin, xmax), y: between(ymin, ymax) });
    return { x: Float64Array.from(x.slice(0, count)), y: Float64Array.from(y.slice(0, count)) };
  }
  const squash = method === "hexagonal" ? Math.sqrt(3) / 2 : 1;
  const side = Math.sqrt(region.area / count / squash);
  const [left, bottom] = [xmin - side * random.uniform(), ymin + side * squash * random.uniform()];
  for (let row = 0; bottom + row * side * squash < ymax; row++) {
    const shift = method === "hexagonal" ? (row % 2) / 2 : 0;
    const line = new Float64Array(Math.ceil((xmax - left) / side) + 1).map((_, k) => left + (k + shift) * side);
    keep({ x: line, y: line.map(() => bottom + row * side * squash) });
  }
  return { x: Float64Array.from(x), y: Float64Array.from(y) };
}

const move = (points: Points, from: Crs | null, to: Crs | null): Points =>
  from && to ? transformPoints(points, from, to) : points;

/** `count` points, even in area, within polygons or a mask's cells that are neither missing nor 0, in its CRS. */
export function pointsWithin(
  region: Features | Raster,
  options: PointLayoutOptions & { readonly count: number },
): Track {
  const crs = region.kind === "raster" ? region.grid.crs : region.crs;
  const plane = makeRegion(region, crs);
  const count = checkNumber("count", options.count, { min: 1, integer: true });
  const { x, y } = move(layOut(plane, count, options, createRandom(options.seed ?? 1, "points")), plane.crs, crs);
  return makeTrack({ x, y }, { crs });
}

function rangeRegion(ranges: HomeRanges, id: string): Region | string {
  const own = ranges.ranges.filter((range) => range.id === id);
  if (own.length !== 1) {
    throw new SpoorError(
      "invalid-option",
      `There are ${own.length} ranges of "${id}".`,
      "Give one range for each animal of the track.",
    );
  }
  const widest = own[0].isopleths[ranges.levels.indexOf(Math.max(...ranges.levels))];
  return widest?.area > 0 ? polygonRegion(widest.geometry, own[0].crs) : (own[0].reason ?? "Its range has no area.");
}

/**
 * Each animal's fixes (`case` 1) and available points (`case` 0), as a track without times for `extractCovariates` and
 * `fitRsf`. The fixes' other columns are not carried over, as the available points have no values for them.
 */
export function randomPoints(
  track: Track,
  options: RandomPointsOptions = {},
): Track & { readonly failures: readonly { readonly id: string; readonly reason: string }[] } {
  const controls = checkNumber("controls", options.controls ?? 10, { above: 0 });
  const located = dropMissingFixes(track);
  const within = options.within ?? mcp(located, { levels: [1] });
  const common = within.kind === "home-ranges" ? null : makeRegion(within, track.crs);
  if (within.kind !== "home-ranges" && (within.kind === "raster" ? within.grid : within).crs?.isLonLat)
    requireCrs(track.crs, "A region in lon/lat");
  const notices: Notice[] = mergeNotices(located.notices, within.notices);
  const failures: { id: string; reason: string }[] = [];
  const parts = [...splitAnimals(located)].flatMap(([id, animal]) => {
    const region = common ?? rangeRegion(within as HomeRanges, id);
    if (typeof region === "string") {
      failures.push({ id, reason: region });
      return [];
    }
    const used = { x: getNumbers(animal, "x"), y: getNumbers(animal, "y") };
    const count = options.within
      ? animal.rowCount - region.contains(move(used, track.crs, region.crs)).reduce((sum, flag) => sum + flag, 0)
      : 0;
    if (count === animal.rowCount) {
      failures.push({ id, reason: "No fix lies within the available region. Check the CRS of both." });
      return [];
    }
    if (count > 0)
      notices.push({
        code: "fixes-outside",
        message: `${id}: ${count} fixes lie outside the available region, and still count as used.`,
        animal: id,
        count,
      });
    const drawn = layOut(
      region,
      Math.ceil(controls * animal.rowCount),
      options,
      createRandom(options.seed ?? 1, "points", id),
    );
    return [used, move(drawn, region.crs, track.crs)].map(({ x, y }, k) => {
      const ids = { type: "category", codes: new Int32Array(x.length), levels: [id] } as const;
      return makeTrack({ id: ids, x, y, case: new Uint8Array(x.length).fill(1 - k) }, { crs: track.crs });
    });
  });
  if (parts.length === 0)
    throw new SpoorError(
      "empty-region",
      "No animal has available points.",
      failures[0]?.reason ?? "The track is empty.",
    );
  notices.push(
    ...failures.map(({ id, reason }) => ({ code: "animal-skipped", message: `${id}: ${reason}`, animal: id })),
  );
  return { ...bindRows(parts), failures, notices: mergeNotices(notices) };
}

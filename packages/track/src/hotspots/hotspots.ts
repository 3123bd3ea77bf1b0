import {
  burstRuns,
  type Cell,
  convexHull,
  type Duration,
  type Features,
  fromRecords,
  getCategories,
  getNumbers,
  makeFeatures,
  mergeNotices,
  type Notice,
  type Polygon,
  polygonArea,
  requireTimes,
  type Table,
  type Track,
  withColumns,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import { checkOverlap } from "../covariates/covariate-columns.js";
import { milliseconds } from "../time/milliseconds.js";
import { trackPoints } from "../tracks/convert.js";
import { countNotice } from "../tracks/count-notice.js";
import { withUnits } from "../tracks/with-units.js";
import { type Labelling, labelRegions, type RegionOptions, regionRuns } from "./label-regions.js";

/** Options of `hotspots`. */
export interface HotspotsOptions extends RegionOptions {
  /** A longer time between two fixes ends a visit. By default only the end of a burst does. */
  readonly maxGap?: Duration;
}

/** The regions that fixes gather in. */
export interface Hotspots {
  /** The fixes with their `region`, numbered from 1 in the order of first use, or missing. */
  readonly track: Track;
  /** One row per region: its `fixes`, `cells`, `animals`, `visits`, the `time` spent in seconds, and its hull's `area`. */
  readonly regions: Table;
  /** One row per unbroken stay of an animal: `id`, `region`, `fixes`, `from`, `to` and `time`. */
  readonly visits: Table;
  /** The convex hull of each region's fixes, with its row of `regions`. */
  readonly polygons: Features<Polygon>;
  readonly notices: readonly Notice[];
}

interface Visit {
  readonly id: string;
  readonly region: number;
  readonly first: number;
  last: number;
  fixes: number;
}

/** A failed fix does not end a visit, and a located one anywhere else does. */
function visitsOf(track: Track, region: Float64Array, maxGap: Duration | undefined): Visit[] {
  const x = getNumbers(track, "x");
  const t = maxGap === undefined ? null : requireTimes(track, "maxGap");
  const limit = maxGap === undefined ? Infinity : milliseconds(maxGap, "maxGap");
  const visits: Visit[] = [];
  for (const { id, start, end } of burstRuns(track)) {
    let open: Visit | null = null;
    for (let row = start; row < end; row++) {
      if (Number.isNaN(x[row])) continue;
      if (open && (open.region !== region[row] || (t && t[row] - t[open.last] > limit))) open = null;
      if (Number.isNaN(region[row])) continue;
      if (!open) {
        open = { id, region: region[row], first: row, last: row, fixes: 0 };
        visits.push(open);
      }
      open.last = row;
      open.fixes++;
    }
  }
  return visits;
}

/** The hull of some fixes, or of their cells if the fixes enclose nothing. */
function outline({ grid, points, cells }: Labelling, members: number[]): { polygon: Polygon; isHull: boolean } {
  const [x, y] = [points.x, points.y].map((all) => Float64Array.from(members, (i) => all[i]));
  const hull = convexHull({ x, y });
  if (hull.length >= 4) return { polygon: { type: "Polygon", coordinates: [hull] }, isHull: true };
  const own = [...new Set(members.map((i) => cells.cellOf[i]))];
  const corners = {
    x: Float64Array.from(
      own.flatMap((i) => [-0.5, 0.5, 0.5, -0.5].map((d) => xFromColumn(grid, cells.columns[i] + d))),
    ),
    y: Float64Array.from(own.flatMap((i) => [-0.5, -0.5, 0.5, 0.5].map((d) => yFromRow(grid, cells.rows[i] + d)))),
  };
  return { polygon: { type: "Polygon", coordinates: [convexHull(corners)] }, isHull: false };
}

/**
 * Finds the regions of occupied cells that touch at a side or a corner. The time spent in one is the sum of its visits,
 * each from its first fix to its last. Only occupied cells are kept, so fine cells across a continent cost nothing.
 */
export function hotspots(track: Track, options: HotspotsOptions): Hotspots {
  const crs = options.grid?.crs ?? track.crs;
  const map = options.grid && { grid: options.grid, layers: [{ name: "grid" }] };
  const assumed = map ? checkOverlap(track, map, [trackPoints(track)]) : [];
  const region = new Float64Array(track.rowCount).fill(Number.NaN);
  const { codes } = getCategories(track, "id");
  const found = regionRuns(track, options.by).flatMap((run) => {
    const labelling = labelRegions(track, run, options);
    const members = Array.from({ length: labelling.count }, (): number[] => []);
    for (const [i, number] of labelling.regions.entries()) {
      if (number === 0) continue;
      members[number - 1].push(i);
      region[run.start + i] = number;
    }
    return members.map((own, k) => ({
      key: { ...(options.by === "animal" && { id: run.id }), region: k + 1 },
      fixes: own.length,
      cells: new Set(own.map((i) => labelling.cells.cellOf[i])).size,
      animals: new Set(own.map((i) => codes[run.start + i])).size,
      visits: 0,
      time: 0,
      ...outline(labelling, own),
    }));
  });
  const t = track.columns.has("t") ? getNumbers(track, "t") : null;
  const keyOf = (id: string | undefined, number: number): string => `${number} ${options.by === "animal" ? id : ""}`;
  const byKey = new Map(found.map((entry) => [keyOf(entry.key.id, entry.key.region), entry]));
  const visits = visitsOf(track, region, options.maxGap).map(({ id, region, first, last, fixes }) => {
    const time = t ? (t[last] - t[first]) / 1000 : Number.NaN;
    const entry = byKey.get(keyOf(id, region)) as (typeof found)[number];
    entry.visits++;
    entry.time += time;
    return { id, region, fixes, time, ...(t && { from: new Date(t[first]), to: new Date(t[last]) }) };
  });
  const features = found.map(({ key, polygon, isHull, time, ...counts }) => {
    const area = isHull ? polygonArea(polygon, crs) : 0;
    return {
      geometry: polygon,
      properties: { ...key, ...counts, time: t ? time : null, area } as Record<string, Cell>,
    };
  });
  const outside = trackPoints(track).x.filter((x, row) => !Number.isNaN(x) && Number.isNaN(region[row])).length;
  const flat = found.filter(({ isHull }) => !isHull).length;
  const message = `The resolution is in degrees, since the track is in lon/lat: ${options.resolution}° is about ${Number(((options.resolution ?? 0) * 111.2).toPrecision(3))} km from north to south.`;
  const notices = mergeNotices(
    track.notices,
    assumed,
    !options.grid && crs?.isLonLat ? [{ code: "resolution-in-degrees", message }] : [],
    countNotice("no-region", "Fixes in no region", outside),
    countNotice("flat-regions", "Regions whose fixes enclose no area, and whose polygon outlines their cells", flat),
  );
  const columns = ["region", "fixes", "cells", "animals", "visits", "time", "area"];
  const rows = features.map(({ properties }) => properties);
  const regions = fromRecords(rows, { columns: options.by === "animal" ? ["id", ...columns] : columns, notices });
  return {
    track: { ...withColumns(track, { region }), notices },
    regions: withUnits(regions, { s: ["time"], "m²": ["area"] }),
    visits: fromRecords(visits, { columns: ["id", "region", "fixes", ...(t ? ["from", "to", "time"] : [])], notices }),
    polygons: makeFeatures(features, { crs, notices }),
    notices,
  };
}

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { getTexts, makeTrack, parseCrs, toDegrees, toRadians, toRecords, WGS84, wrapAngle } from "@spoor/core";
import { expect, test } from "vitest";
import {
  describeShared,
  describeWithTool,
  expectClose,
  referenceCase,
  sharedFixes,
  sharedPath,
  sharedRows,
} from "#testing";
import * as spoor from "./index.js";
import { gdalRaster, HOUR, numbers } from "./tracks.fixture.js";

const deer = () => sharedFixes("deer.csv", { crs: 3035 });
const lupe = () => sharedFixes("fisher.csv", { animal: "Lupe", crs: 5070 });
const regular = () => spoor.resample(lupe(), { rate: "10m", tolerance: "1m" });
const described = (options = {}) => spoor.describeFixes(spoor.joinBursts(deer()), options);
const iso = (times: number[]) => times.map((time) => new Date(time).toISOString());
const first = (table) => toRecords(table)[0];

function stork(file: string, x: string, y: string, epsg: number) {
  const rows = sharedRows(`tracks/${file}`);
  return makeTrack({ x: rows.map((row) => +row[x]), y: rows.map((row) => +row[y]) }, { crs: parseCrs(epsg) });
}
const long = () => stork("stork-long.csv", "long", "lat", 4326);
const short = () => stork("stork-short.csv", "x", "y", 32632);

function matches(id: string, compute: () => unknown): void {
  test(id, () => {
    const { value, tolerance } = referenceCase("track", id);
    expectClose(compute(), value, tolerance);
  });
}

/** Labels renumbered by first appearance, so that equal partitions are equal. */
function partition(labels: (number | null)[]): (number | null)[] {
  const order = [...new Set(labels.filter((label) => label !== null && !Number.isNaN(label)))];
  return labels.map((label) => (order.includes(label) ? order.indexOf(label) : null));
}

function partitions(id: string, compute: () => spoor.Hotspots): void {
  test(id, () => {
    expect(partition(numbers(compute().track, "region"))).toEqual(partition(referenceCase("hotspots", id).value));
  });
}

describeShared("amt's values", () => {
  matches("steps-by-burst", () => {
    const steps = spoor.steps(deer());
    const burst_ = getTexts(steps, "burst").map(Number);
    return { burst_, sl_: numbers(steps, "sl"), direction_p: numbers(steps, "direction"), ta_: numbers(steps, "ta") };
  });
  matches("direction-compass", () =>
    numbers(described({ zero: "north", clockwise: true, fullCircle: true }), "direction").slice(0, 30),
  );
  matches("speed", () => numbers(described(), "speed").slice(0, 30));
  matches("nsd", () => numbers(described(), "nsd").slice(0, 30));
  matches("centroid", () => {
    const { centroidX, centroidY } = first(spoor.trackSummary(deer()));
    return { x_: centroidX, y_: centroidY };
  });
  matches("sampling-rate", () => {
    const row = first(spoor.samplingRate(lupe()));
    return { ...Object.fromEntries(Object.entries(row).map(([key, s]) => [key, +s / 60])), n: row.count, unit: "min" };
  });
  matches("resample", () => ({ t: iso(numbers(regular(), "t")), burst: numbers(regular(), "burst") }));
  matches("filter-min-n-burst", () => spoor.filterBursts(regular(), { minFixes: 5 }).rowCount);
  matches("remove-capture-effect", () => {
    const t = numbers(spoor.dropFlagged(spoor.flagCaptureEffects(lupe(), { start: "2d", end: "1d" })), "t");
    return iso([t[0], t.at(-1)]);
  });
  matches("metrics", () => {
    const row = first(spoor.pathMetrics(deer()));
    return { ...row, cumDist: row.pathLength, totDist: row.netDistance, intensityUse: row.intensityOfUse };
  });
  matches("sinuosity", () => first(spoor.pathMetrics(deer())).sinuosity);
  matches("transform", () => {
    const moved = spoor.transformTrack(deer(), 4326);
    return { x_: numbers(moved, "x").slice(0, 5), y_: numbers(moved, "y").slice(0, 5) };
  });
  test("geodesic-steps", () => {
    const { value, tolerance } = referenceCase("track", "geodesic-steps");
    const steps = spoor.steps(long());
    const length = numbers(steps, "sl").slice(0, 400);
    const bearing = numbers(steps, "direction").map((angle) => toDegrees(wrapAngle(Math.PI / 2 - angle)));
    const moving = (_: number, i: number) => length[i] > 0;
    expectClose(length, value.length, tolerance);
    expectClose(bearing.filter(moving), value.bearing.filter(moving), tolerance);
  });
  test("sun-elevation", () => {
    const elevation = numbers(spoor.timeOfDay(deer()), "sunElevation");
    const { value } = referenceCase("track", "sun-elevation");
    for (const [i, degrees] of value.entries())
      expect(Math.abs(elevation[i] - toRadians(degrees))).toBeLessThan(toRadians(0.6));
  });
  test("time-of-day", () => {
    // The case lets a fix within minutes of a boundary fall on either side, and two dawn fixes are within one minute.
    const { value } = referenceCase("track", "time-of-day");
    const shifted = ["-2m", "0m", "2m"].map((offset) =>
      getTexts(spoor.timeOfDay(spoor.shiftTimes(deer(), { offset })), "tod"),
    );
    for (const [period, count] of Object.entries<number>(value)) {
      const isIn = shifted[0].map((_, row) => shifted.map((periods) => periods[row] === period));
      expect(isIn.filter((votes) => votes.every(Boolean)).length).toBeLessThanOrEqual(count);
      expect(isIn.filter((votes) => votes.some(Boolean)).length).toBeGreaterThanOrEqual(count);
    }
    const counts = ["day", "dusk"].map((period) => shifted[1].filter((found) => found === period).length);
    expect(counts).toEqual([value.day, value.dusk]);
  });
  matches("daylight-far-from-greenwich", () =>
    [
      [175, -41],
      [-150, 61],
      [15, 78],
    ].map(([lon, lat]) => {
      const t = Array.from({ length: 24 }, (_, hour) => Date.UTC(2020, 5, 15) + hour * HOUR);
      const track = makeTrack({ t, x: t.map(() => lon), y: t.map(() => lat) }, { crs: WGS84 });
      return getTexts(spoor.timeOfDay(track), "tod").filter((period) => period === "day").length;
    }),
  );
  matches("movebank-export", () => {
    const text = gunzipSync(readFileSync(sharedPath("data/tracks/movebank-leroy.csv.gz"))).toString();
    const [header, ...rows] = text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.replaceAll('"', "").split(","));
    const column = (name: RegExp) => rows.map((row) => row[header.findIndex((cell) => name.test(cell))]);
    const [x, y] = [/^location.long/, /^location.lat/].map((name) => column(name).map(Number.parseFloat));
    const { fixes, missing } = first(spoor.trackSummary(makeTrack({ x, y }, { crs: WGS84 })));
    return { rows: fixes, located: fixes - missing, hidden: column(/^visible/).filter((v) => v === "false").length };
  });
  test("the collars' rates are recognized", () => {
    expect(spoor.typicalRate(deer())).toEqual({ rate: "6h", tolerance: "36m" });
    expect(spoor.typicalRate(lupe()).rate).toBe("2m");
  });
  describeWithTool("gdalinfo", "on maps", () => {
    matches("extract-points", () =>
      numbers(spoor.extractCovariates(lupe(), gdalRaster("elevation", 5070)), "elevation").slice(0, 100),
    );
    matches("extract-steps-both", () => {
      const steps = spoor.extractCovariates(spoor.steps(deer()), gdalRaster("forest", 3035), { where: "both" });
      return { forest_start: numbers(steps, "forest_start"), forest_end: numbers(steps, "forest_end") };
    });
  });
});

describeShared("rsMove's values", () => {
  partitions("regions-long", () => spoor.hotspots(long(), { resolution: 0.1 }));
  partitions("regions-short", () => spoor.hotspots(short(), { resolution: 30 }));
  test("resolution-scan", () => {
    const scan = spoor.scanResolutions(short(), { resolutions: [5, 10, 20, 30] });
    const [cells, regions, resolution] = ["cells", "regions", "resolution"].map((name) => numbers(scan, name));
    expect({ "nr.pixels": cells, "nr.regions": regions, resolution }).toEqual(
      referenceCase("hotspots", "resolution-scan").value,
    );
  });
  describeWithTool("gdalinfo", "on a map's cells", () => {
    const onMap = (options) => () =>
      spoor.hotspots(short(), { grid: gdalRaster("2013-07-16_ndvi", 32632).grid, ...options });
    partitions("label-on-raster", onMap({ radius: 60 }));
    partitions("label-min-pixels", onMap({ minCells: 2 }));
    partitions("label-min-points", onMap({ minFixes: 3 }));
  });
});

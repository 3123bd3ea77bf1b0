import { dropMissingFixes, getTexts, selectAnimals, toRecords } from "@spoor/core";
import { expect, test } from "vitest";
import { describeShared, describeWithTool, expectClose, referenceCase, sharedFixes } from "#testing";
import * as spoor from "./index.js";
import { gdalRaster, numbers } from "./tracks.fixture.js";

const [boar, ibex, bear, roe] = ["boar", "ibex", "bear", "roe-deer"].map((name) => () => sharedFixes(`${name}.csv`));
const gus = () => sharedFixes("porpoise.csv", { animal: "GUS" });
const albatross = () => sharedFixes("albatross.csv", { animal: "balise.11378" });
const firstIbex = () => selectAnimals(ibex(), "A153");
const schedule = { rate: "4h", origin: "2003-06-01T02:00Z" };
const lengths = (track) => numbers(spoor.steps(track), "sl");
const iso = (times: number[]) => times.map((time) => new Date(time).toISOString());
const xyt = (track) => ({
  burst: getTexts(track, "burst"),
  date: iso(numbers(track, "t")),
  x: numbers(track, "x"),
  y: numbers(track, "y"),
});
const numbered = (prefix: string, values: unknown[]) => Object.fromEntries(values.map((v, i) => [prefix + (i + 1), v]));
const paused = (turn) =>
  spoor.describeFixes(spoor.holdSmallMoves(bear(), { minMove: 15, afterMissing: "discard" }), { turn });
const models = Array.from({ length: 10 }, (_, i) => ({ mean: Math.round((130000 * i) / 9), sd: 5000 }));

function matches(id: string, compute: () => unknown): void {
  test(id, () => {
    const { value, tolerance } = referenceCase("trajectory", id);
    expectClose(compute(), value, tolerance);
  });
}

/** For the cases whose notes hold times to some milliseconds. */
function matchesWithin(id: string, milliseconds: number, compute: () => ReturnType<typeof xyt>): void {
  test(id, () => {
    const { value, tolerance } = referenceCase("trajectory", id);
    const { date, ...rest } = value;
    const found = compute();
    expectClose(found, rest, tolerance);
    const offsets = found.date.map((time, i) => Math.abs(Date.parse(time) - Date.parse(date[i])));
    expect(Math.max(...offsets)).toBeLessThanOrEqual(milliseconds);
  });
}

describeShared("adehabitatLT's values", () => {
  matches("descriptors", () => {
    const fixes = spoor.describeFixes(boar(), { turn: "last-move" });
    const names = { dx: "dx", dy: "dy", dist: "sl", dt: "dt", R2n: "nsd", "abs.angle": "direction", "rel.angle": "ta" };
    const columns = Object.entries(names).map(([theirs, ours]) => [theirs, numbers(fixes, ours)]);
    return { burst: getTexts(fixes, "burst"), ...Object.fromEntries(columns) };
  });
  matches("turns-after-pause-remove", () => {
    const [x, y, ta] = ["x", "y", "ta"].map((name) => numbers(paused("last-move"), name).slice(0, 300));
    return { x, y, "rel.angle": ta };
  });
  matches("turns-after-pause-missing", () => numbers(paused("missing"), "ta").slice(0, 300));
  matchesWithin("set-na", 24 * 6e4, () => xyt(spoor.placeMissingFixes(ibex(), schedule)));
  matches("sett0", () => xyt(spoor.roundTimes(spoor.placeMissingFixes(ibex(), schedule), schedule)));
  test("the schedule's origin is found unaided", () => {
    const found = spoor.roundTimes(spoor.placeMissingFixes(ibex(), { rate: "4h" }), { rate: "4h" });
    expect(xyt(found).date).toEqual(referenceCase("trajectory", "sett0").value.date);
  });
  matches("sett0-constant-speed", () =>
    xyt(
      spoor.roundTimes(spoor.placeMissingFixes(firstIbex(), schedule), { ...schedule, correction: "constant-speed" }),
    ),
  );
  matches("is-regular", () => [spoor.isRegular(ibex()), spoor.isRegular(bear())]);
  matches("subsample", () => xyt(spoor.subsample(roe(), { rate: "30m", start: 1 })));
  matches("cut", () => {
    const bursts = spoor.burstSummary(spoor.cutBursts(ibex(), "dt > 5 * 3600", { minFixes: 3 }));
    return {
      id: getTexts(bursts, "id"),
      "nb.reloc": numbers(bursts, "fixes"),
      "date.begin": iso(numbers(bursts, "from")),
    };
  });
  matches("period-by-hour", () => spoor.selectPeriod(bear(), { field: "hour", from: 0, to: 3 }).rowCount);
  matches("which", () => {
    const found = spoor.findFixes(boar(), (fix) => fix.sl / fix.dt > 0.5);
    return {
      id: getTexts(found, "id"),
      burst: getTexts(found, "burst"),
      results: numbers(found, "index").map((i) => i + 1),
    };
  });
  matchesWithin("rediscretize-space", 1000, () => xyt(spoor.rediscretize(gus(), { distance: 30000 })));
  matches("rediscretize-time", () => xyt(spoor.rediscretize(firstIbex(), { rate: "2h" })));
  matches("first-passage-time", () => {
    const hours = numbers(spoor.firstPassage(gus(), { radii: [2e4, 5e4, 1e5] }), "time").map((time) => time / 3600);
    return numbered(
      "r",
      [0, 1, 2].map((k) => hours.filter((_, i) => i % 3 === k)),
    );
  });
  matches("first-passage-summary", () => {
    const summary = spoor.firstPassageSummary(spoor.firstPassage(bear(), { radii: [100, 250, 500, 1000] }));
    const hours = numbers(summary, "mean").map((time) => time / 3600);
    return { mean: numbered("r", hours), varLog: numbered("r", numbers(summary, "varLog")) };
  });
  matches("residence-time", () =>
    numbers(
      spoor.residenceTime(albatross(), { radius: 1e5, maxAbsence: "4h", crossing: "adehabitat" }),
      "residenceTime",
    ),
  );
  for (const contrast of ["mean", "var", "meanvar"] as const) {
    matches(`lavielle-${contrast}`, () => {
      const result = spoor.lavielle(lengths(albatross()).slice(0, 600), { contrast, maxSegments: 12, segments: 4 });
      return { contrast: result.contrast, starts: result.starts.map((start) => start + 1) };
    });
  }
  matches("lavielle-choose", () => spoor.segmentLavielle(gus(), { minLength: 2, maxSegments: 20 }).segments.rowCount);
  matches("markov-likelihood", () =>
    numbered("", numbers(spoor.segmentMarkov(gus(), { models, maxSegments: 10, replicates: 0 }).scores, "logLik")),
  );
  matches("markov-partition", () => {
    const { segments } = spoor.segmentMarkov(gus(), { models, segments: 4 });
    const locs = [...numbers(segments, "first"), numbers(segments, "last").at(-1)].map((i) => i + 1);
    return { locs, mod: numbers(segments, "model") };
  });
  test("wald-wolfowitz", () => {
    const { value, tolerance } = referenceCase("trajectory", "wald-wolfowitz");
    const [{ statistic, expected, variance, z, pValue }] = toRecords(spoor.waldWolfowitz(bear(), { values: ["sl"] }));
    // R takes the lower tail from 1, which leaves 0.
    expectClose({ a: statistic, ea: expected, va: variance, za: z, p: 1 - (1 - +pValue) }, value, tolerance);
  });
  matches("hbrown", () =>
    Object.fromEntries(toRecords(spoor.brownianScale(boar())).map(({ burst, scale: h }) => [burst, h])),
  );
  matches("independence-statistics", () => {
    const [dist, relativeAngle, dx] = (["sl", "ta", "dx"] as const).map(
      (variable) =>
        numbers(spoor.independenceTest(bear(), { variable, turn: "last-move", replicates: 9 }), "statistic")[0],
    );
    return { dist, relativeAngle, dx };
  });
  matches("correlogram", () => {
    const [dist, relativeAngle] = (["sl", "ta"] as const).map((variable) =>
      numbered(
        "lag.",
        numbers(spoor.correlogram(bear(), { variable, turn: "last-move", lags: 5, replicates: 9 }), "observed"),
      ),
    );
    return { dist, relativeAngle };
  });
  test("missing-runs", () => {
    const { value, tolerance } = referenceCase("trajectory", "missing-runs");
    const [{ fixes, missing, runs, z }] = toRecords(spoor.missingRunsTest(bear(), { replicates: 9 })) as Record<
      string,
      number
    >[];
    const standardized = (a: number, b: number, n = a + b) =>
      (runs - 1 - (2 * a * b) / n) / Math.sqrt((2 * a * b * (2 * a * b - n)) / (n * n * (n - 1)));
    // adehabitatLT standardizes the same runs with one failed fix more than there are.
    expectClose(standardized(missing + 1, fixes - missing), value, tolerance);
    expectClose(z, standardized(missing, fixes - missing), 1e-12);
  });
  matches("sliding-window", () => numbers(spoor.slidingWindow(gus(), { size: 3 }), "value"));
  matches("chi", () => ({
    d: [0.5, 1, 3].map((x) => spoor.chiDensity(x, { df: 3 })),
    p: [0.5, 1, 3].map((x) => spoor.chiCdf(x, { df: 3 })),
    q: [0.1, 0.5, 0.99].map((p) => spoor.chiQuantile(p, { df: 3 })),
  }));
  describeWithTool("gdalinfo", "on a map", () => {
    test("rasterize", () => {
      const { x, y, step } = referenceCase("trajectory", "rasterize").value;
      const burst = dropMissingFixes(spoor.filterBursts(boar(), { bursts: ["CH930824"] }));
      const cells = toRecords(spoor.pathCells(burst, gdalRaster("boar-elevation").grid));
      const expected = step.map((number, i) => `${number - 1} ${x[i]} ${y[i]}`);
      const found = cells.map((cell) => `${cell.step} ${cell.x} ${cell.y}`);
      // adehabitatLT lists a cell on whose very border a step starts, and misses four that are crossed for under 2 m.
      expect(expected.filter((key) => !found.includes(key))).toEqual(["24 700200 3158700"]);
      expect(numbers(burst, "x")[24]).toBe(700150);
      expect(cells.filter((_, i) => !expected.includes(found[i])).map(({ length }) => +length < 2)).toEqual(
        Array(4).fill(true),
      );
    });
  });
});

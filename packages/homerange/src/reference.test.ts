import {
  getNumbers,
  gridExtent,
  makeGrid,
  makeTrack,
  parseCrs,
  toRecords,
  withColumns,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import { expect, test } from "vitest";
import { describeShared, expectClose, referenceCase, sharedFixes } from "#testing";
import { akde, bandwidths, kde, locoh, mcp, occurrence, overlap, rangeAreas, rangeGrid, utilization } from "./index.js";

const deer = () => sharedFixes("deer.csv", { crs: 3035 });
const areas = (ranges) => getNumbers(rangeAreas(ranges), "area");
const check = (file, id, ours) => {
  const { value, tolerance } = referenceCase(file, id);
  expectClose(ours, value, tolerance);
};

describeShared("R's amt", () => {
  const grid = makeGrid(
    { xmin: 4306000, xmax: 4322000, ymin: 3440000, ymax: 3454000 },
    { resolution: 50, crs: parseCrs(3035) },
  );
  const halves = () =>
    withColumns(deer(), { half: Array.from({ length: 826 }, (_, i) => (i < 413 ? "early" : "late")) });
  const chosen = (options) => {
    const [row] = toRecords(bandwidths(deer(), options).chosen);
    return [row.bandwidthX, row.bandwidthY];
  };

  test("mcp", () =>
    check("homerange", "mcp", { level: [1, 0.95, 0.5], area: areas(mcp(deer(), { levels: [1, 0.95, 0.5] })) }));

  test("template", () => {
    const ours = rangeGrid(deer());
    check("homerange", "template", { ncol: ours.width, nrow: ours.height, extent: gridExtent(ours) });
  });

  test("bandwidths", () => {
    check(
      "homerange",
      "bandwidth-reference",
      Object.fromEntries(["none", "unitvar", "xvar"].map((rescale) => [rescale, chosen({ rescale })])),
    );
    check("homerange", "bandwidth-plug-in", {
      uncorrected: chosen({ method: "plug-in" }),
      corrected: chosen({ method: "plug-in", correct: true }),
    });
    const options = { method: "lscv", candidates: Array.from({ length: 20 }, (_, k) => 10 * (k + 1)) };
    const result = bandwidths(deer(), options);
    check("homerange", "bandwidth-lscv", { h: chosen(options), res: getNumbers(result.scores, "score") });
    expect(toRecords(result.chosen)[0].reason).toMatch(/did not converge/);
  });

  test("kde", () => {
    check("homerange", "kde-area", areas(kde(deer(), { levels: [0.5, 0.95] })));
    const ranges = kde(deer(), { levels: [0.5, 0.95], grid });
    check("homerange", "kde-area", areas(ranges));
    const { values } = utilization(ranges).layers[0];
    const peak = values.reduce((best, value, cell) => (value > values[best] ? cell : best), 0);
    const { value, tolerance } = referenceCase("homerange", "kde-peak");
    expectClose(values[peak], value.probability, tolerance);
    expect([xFromColumn(grid, peak % grid.width), yFromRow(grid, Math.floor(peak / grid.width))]).toEqual([
      value.x,
      value.y,
    ]);
  });

  test("a ring keeps its hole", () => {
    const angles = Array.from({ length: 400 }, (_, k) => ((k + 1) * Math.PI) / 200);
    const ranges = kde(
      makeTrack({ x: angles.map((a) => 1000 * Math.cos(a)), y: angles.map((a) => 1000 * Math.sin(a)) }),
      { bandwidth: 80 },
    );
    check("homerange", "kde-ring-has-a-hole", areas(ranges)[0]);
    expect(ranges.ranges[0].isopleths[0].geometry.coordinates.map((rings) => rings.length)).toEqual([2]);
  });

  test.each([
    ["k", 15],
    ["r", 400],
    ["a", 8000],
  ])("locoh %s", (type, size) => {
    const table = rangeAreas(locoh(deer(), { [type]: size, levels: [0.95, 0.5] }));
    check("homerange", `locoh-${type}`, { level: getNumbers(table, "share"), area: getNumbers(table, "area") });
  });

  test("overlap", () => {
    check("homerange", "overlap-mcp", toRecords(overlap(mcp(halves(), { by: "half" })))[0].share);
    for (const where of [{ grid }, {}]) {
      const ranges = kde(halves(), { by: "half", ...where });
      check("homerange", "overlap-ud", toRecords(overlap(ranges, { conditional: false }))[0]);
      check("homerange", "overlap-ud-95", toRecords(overlap(ranges))[0]);
    }
  });
});

describeShared("R's ctmm", () => {
  const buffalo = (animal) => sharedFixes("buffalo.csv", { animal, crs: 32736 });
  const described = (track, options) => {
    const [wide, core] = toRecords(rangeAreas(akde(track, { levels: [0.95, 0.5], ...options })));
    return {
      h: wide.bandwidth,
      bias: wide.bias,
      area95: [wide.low, wide.area, wide.high],
      area50: [core.low, core.area, core.high],
    };
  };

  test("akde", () => {
    check("ctmm", "akde-ouf", described(buffalo("Cilla"), { model: "ouf" }));
    check("ctmm", "akde-ou", described(buffalo("Cilla"), { model: "ou" }));
    check("ctmm", "akde-iid", described(deer(), { model: "iid" }));
    check("ctmm", "akde-ouf-not-debiased", described(buffalo("Cilla"), { model: "ouf", debias: false }));
  });

  test("akde with optimal weights", () => {
    const { value, tolerance } = referenceCase("ctmm", "akde-irregular");
    expectClose(described(buffalo("Pepper"), { model: "ouf" }), value.plain, tolerance);
    expectClose(described(buffalo("Pepper"), { model: "ouf", weighted: true }), value.weighted, tolerance);
  });

  test("occurrence", () =>
    check("ctmm", "occurrence", areas(occurrence(buffalo("Cilla"), { model: "ouf", levels: [0.5, 0.95] }))));
});

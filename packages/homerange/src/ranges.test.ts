import {
  bindRows,
  containsPoint,
  createRandom,
  createRegistry,
  getNumbers,
  getTexts,
  makeFeatures,
  makeGrid,
  makeTrack,
  parseCrs,
  polygonArea,
  runAnalysis,
  toRecords,
  transformPoints,
  WGS84,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import { ctmmSemivariance } from "@spoor/ctmm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { autocorrelatedBandwidth } from "./bandwidth/autocorrelated.js";
import { kernelSum } from "./density/kernel-sum.js";
import { mixtureSum } from "./density/mixture-sum.js";
import {
  akde,
  bandwidths,
  featureOverlap,
  isopleths,
  kde,
  locoh,
  mcp,
  occurrence,
  overlap,
  rangeAreas,
  rollingOccurrence,
  utilization,
} from "./index.js";
import plugin from "./plugin.js";

/** An Ornstein-Uhlenbeck track with a standard deviation of 500 m and fixes 6 hours apart. */
function cloud(id, count, { x0 = 0, y0 = 0, memory = 0.6, drift = 0, crs = null } = {}) {
  const random = createRandom(1, id);
  const axis = (origin) => {
    let value = random.normal();
    return Float64Array.from({ length: count }, (_, i) => {
      value = memory * value + Math.sqrt(1 - memory ** 2) * random.normal();
      return origin + 500 * value + drift * i;
    });
  };
  return makeTrack(
    { id: new Array(count).fill(id), t: Array.from({ length: count }, (_, i) => i * 216e5), x: axis(x0), y: axis(y0) },
    { crs },
  );
}
const areas = (ranges) => getNumbers(rangeAreas(ranges), "area");
const sum = (values) => values.reduce((total, value) => total + value, 0);
const gaussian = (dx, dy, [xx, xy, yy]) =>
  Math.exp(-(yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / (2 * (xx * yy - xy * xy))) /
  (2 * Math.PI * Math.sqrt(xx * yy - xy * xy));
const box = (xmin, xmax, ymin, ymax) =>
  makeFeatures([
    {
      geometry: {
        type: "Polygon",
        coordinates: [
          [
            [xmin, ymin],
            [xmax, ymin],
            [xmax, ymax],
            [xmin, ymax],
            [xmin, ymin],
          ],
        ],
      },
    },
  ]);

test("kernel and mixture sums equal the Gaussian at cell centres", () => {
  const grid = makeGrid({ xmin: -80, xmax: 80, ymin: -80, ymax: 80 }, { resolution: 2 });
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(number(-9, 9), number(-9, 9), number(4, 14), number(4, 14), number(-0.8, 0.8), (x, y, sx, sy, r) => {
      const kernel = [sx * sx, r * sx * sy, sy * sy];
      const [px, py, varX, covXY, varY, weight] = [x, y, ...kernel, 1].map((value) => Float64Array.of(value));
      const worst = (values) =>
        Math.max(
          ...values.map((value, cell) =>
            Math.abs(
              value / 4 - gaussian(xFromColumn(grid, cell % 80) - x, yFromRow(grid, Math.floor(cell / 80)) - y, kernel),
            ),
          ),
        ) / gaussian(0, 0, kernel);
      expect(worst(kernelSum(grid, { x: px, y: py }, null, kernel))).toBeLessThan(0.001);
      expect(worst(mixtureSum(grid, { x: px, y: py, varX, covXY, varY, weight }))).toBeLessThan(0.04);
    }),
  );
});

test("the AKDE bandwidth and bias equal the sums over all pairs", () => {
  const random = createRandom(2);
  const seconds = Float64Array.from({ length: 120 }, () => Math.round(1e6 * random.uniform() ** 2))
    .sort()
    .map((time, i) => time + i);
  const scales = { tauPosition: 5e4, tauVelocity: 3e3 };
  const overPairs = (weights, f) =>
    sum(
      seconds.map((a, i) =>
        sum(seconds.map((b, j) => weights[i] * weights[j] * f(ctmmSemivariance(scales, Math.abs(a - b))))),
      ),
    );
  const error = (weights, h) => overPairs(weights, (gap) => 1 / (2 * (gap + h * h))) - 2 / (2 + h * h);
  const [plain, weighted] = [false, true].map((flag) => autocorrelatedBandwidth(seconds, scales, flag));
  for (const { h, bias, weights } of [plain, weighted]) {
    expectClose(bias, overPairs(weights, (gap) => gap) + h * h, 1e-3);
    expect(error(weights, h)).toBeLessThan(Math.min(error(weights, 0.99 * h), error(weights, 1.01 * h)));
    expectClose(sum(weights), 1, 1e-9);
  }
  expect(error(weighted.weights, weighted.h)).toBeLessThan(error(plain.weights, plain.h));
});

test.each(Object.entries({ mcp, kde, locoh, akde, occurrence }))(
  "%s gives the same in lon/lat across the date line as on a plane",
  (_, estimator) => {
    const plane = parseCrs("+proj=laea +lat_0=65 +lon_0=180 +datum=WGS84 +units=m");
    const flat = cloud("a", 300, { crs: plane });
    const lonLat = transformPoints({ x: getNumbers(flat, "x"), y: getNumbers(flat, "y") }, plane, WGS84);
    const ranges = estimator(makeTrack({ t: getNumbers(flat, "t"), ...lonLat }, { crs: WGS84 }));
    expectClose(areas(ranges), areas(estimator(flat)), 2e-3);
    expectClose(polygonArea(isopleths(ranges).features[0].geometry, WGS84), areas(ranges)[0], 1e-4);
  },
);

test.each(Object.entries({ mcp, kde, locoh, akde, occurrence }))(
  "%s says why an animal has no range, and finishes the others",
  (_, estimator) => {
    const still = makeTrack({
      id: new Array(20).fill("still"),
      t: Array.from({ length: 20 }, (_, i) => i * 1e6),
      x: new Float64Array(20),
      y: new Float64Array(20),
    });
    const rows = toRecords(rangeAreas(estimator(bindRows([cloud("few", 2), cloud("fine", 80), still]))));
    expect(rows.map(({ reason }) => reason)).toEqual([
      expect.stringMatching(/Too few/),
      null,
      expect.stringMatching(/never moves/),
    ]);
    expect(rows.map(({ area }) => area > 0)).toEqual([false, true, false]);
  },
);

test("AKDE recovers a Gaussian range, its contours have their areas, and a disperser gets none", () => {
  const ranges = akde(bindRows([cloud("home", 2000), cloud("leaves", 300, { drift: 400 })]));
  const [home, leaves] = toRecords(rangeAreas(ranges));
  const truth = 2 * Math.PI * Math.log(20) * 500 ** 2;
  expect(home.low < truth && truth < home.high).toBe(true);
  expectClose(
    isopleths(ranges, { bounds: true }).features.map(({ geometry }) => polygonArea(geometry, null)),
    [home.low, home.area, home.high],
    0.005,
  );
  const inside = utilization(ranges, { cumulative: true }).layers[0].values.filter((share) => share <= 0.95).length;
  expectClose(inside * home.resolution ** 2, home.area, 0.005);
  expect(leaves).toMatchObject({
    area: null,
    reason: expect.stringMatching(/not range-resident.*effective sample size/),
  });
});

test("a boundary keeps all the density inside", () => {
  const track = makeTrack({
    x: getNumbers(cloud("a", 3000, { memory: 0 }), "x").map(Math.abs),
    y: getNumbers(cloud("b", 3000, { memory: 0 }), "y"),
  });
  const ranges = kde(track, { boundary: box(0, 1e4, -1e4, 1e4), bandwidth: 100 });
  expect(containsPoint(ranges.ranges[0].isopleths[0].geometry, -5, 0)).toBe(false);
  expectClose(areas(ranges)[0], Math.PI * Math.log(20) * (500 ** 2 + 100 ** 2), 0.06);
  expect(toRecords(featureOverlap(ranges, box(0, 1e4, -1e4, 1e4)))[0].share).toBeCloseTo(1, 6);
});

test("overlap aligns grids of different sizes, and Gaussians give the closed form", () => {
  const at = (id, x) => makeTrack({ id: [id, id], x: [x, x + 1e-6], y: [0, 0] });
  const [row] = toRecords(
    overlap(kde(at("a", 0), { bandwidth: 100 }), { others: kde(at("b", 150), { bandwidth: 200 }), conditional: false }),
  );
  expectClose(row.ba, ((2 * 100 * 200) / 5e4) * Math.exp(-(150 ** 2) / (4 * 5e4)), 0.002);
  const apart = kde(bindRows([cloud("a", 50), cloud("b", 50, { x0: 3e6 })]));
  expect(toRecords(overlap(apart))[0]).toMatchObject({ share: 0, ba: 0, hd: 2 });
  expectClose(
    utilization(apart).layers.map(({ values }) => sum(values)),
    [1, 1],
    1e-6,
  );
});

test("ranges split by period, and windows roll", () => {
  const ranges = mcp(cloud("a", 1500), { period: "season" });
  expect(getTexts(rangeAreas(ranges), "group")).toEqual(["1970-DJF", "1970-MAM", "1970-JJA", "1970-SON", "1971-DJF"]);
  expect(overlap(ranges, { pairs: "consecutive" }).rowCount).toBe(4);
  expect(
    areas(rollingOccurrence(cloud("a", 30), { model: "bm", window: 10, stride: 5 })).filter((area) => area > 0),
  ).toHaveLength(5);
});

test("the scaled bandwidth is the least that keeps the range whole, and LSCV converges on independent fixes", () => {
  const track = cloud("a", 400, { memory: 0 });
  const { bandwidthX } = toRecords(bandwidths(track, { method: "scaled", levels: [0.8] }).chosen)[0];
  const parts = (bandwidth) =>
    kde(track, { bandwidth, levels: [0.8] }).ranges[0].isopleths[0].geometry.coordinates.length;
  expect([parts(bandwidthX), parts(0.98 * bandwidthX) > 1]).toEqual([1, true]);
  const found = toRecords(bandwidths(track, { method: "lscv" }).chosen)[0];
  expect(found.reason).toBeNull();
  expectClose(found.bandwidthX, 500 * 400 ** (-1 / 6), 0.3);
});

test("cells wider than the kernel are split, and an option of another method is refused", async () => {
  const track = cloud("a", 100);
  const coarse = kde(track, { resolution: 2000 });
  expect(coarse.notices.map(({ code }) => code)).toContain("finer-grid");
  expectClose(areas(coarse), areas(kde(track)), 0.05);
  const analysis = createRegistry().use(plugin).analysis("homerange");
  await expect(runAnalysis(analysis, { track }, { parameters: { method: "mcp", k: 5 } })).rejects.toThrow(
    /k has no meaning for mcp/,
  );
  const { outputs } = await runAnalysis(analysis, { track }, { parameters: { method: "brownian-bridge" } });
  expect(Object.keys(outputs)).toEqual(["areas", "isopleths", "density", "figure"]);
});

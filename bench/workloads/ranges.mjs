import { containsPoint, getNumbers, makeGrid, mean, pointsExtent, toRecords } from "@spoor/core";
import { fitCtmm } from "@spoor/ctmm";
import { akde, bandwidths, kde, locoh, occurrence, rangeAreas } from "@spoor/homerange";
import { cilla, referenceValue, rickyT } from "../shared-tracks.mjs";

const levels = [0.5, 0.95];
const areas = (ranges) => getNumbers(rangeAreas(ranges), "area");
const pointsOf = (track) => ({ x: getNumbers(track, "x"), y: getNumbers(track, "y") });

async function fitted(context) {
  const track = await cilla(context);
  return { track, fitted: fitCtmm(track) };
}

/** The exact Gaussian sum at a cell's centre over ours, for the densest cell. */
function peakRatio({ ranges: [{ density, details }] }, { track }) {
  const { grid, layers } = density;
  const peak = layers[0].values.reduce((best, value, cell, all) => (value > all[best] ? cell : best), 0);
  const [x0, y0] = [
    grid.xmin + ((peak % grid.width) + 0.5) * grid.cellWidth,
    grid.ymax - (Math.floor(peak / grid.width) + 0.5) * grid.cellHeight,
  ];
  const { x, y } = pointsOf(track);
  const twice = 2 * details.bandwidthX ** 2;
  const exact =
    mean(x.map((value, i) => Math.exp(-((value - x0) ** 2 + (y[i] - y0) ** 2) / twice))) / (Math.PI * twice);
  return [(exact * grid.cellWidth * grid.cellHeight) / layers[0].values[peak]];
}

/** The score over all pairs, one by one, over ours, at the first bandwidth. */
function scoreRatio({ scores }, track) {
  const [{ bandwidth: h, score }] = toRecords(scores);
  const { x, y } = pointsOf(track);
  const n = x.length;
  if (n > 20_000) return [];
  let sum = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const wide = Math.exp(-((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2) / (4 * h * h));
      sum += wide - 4 * wide * wide;
    }
  }
  return [(1 / (Math.PI * h * h * n) + (2 * sum - 3 * n) / (4 * Math.PI * h * h * n * n)) / score];
}

const ctmm = (recorded) => ({ name: "ctmm", recorded });
const amt = (recorded) => ({ name: "amt", recorded });

export default [
  {
    id: "model-selection",
    title: "Cilla: model selection",
    peer: ctmm(183),
    target: 500,
    prepare: cilla,
    run: (track) => fitCtmm(track),
    check: ({ fits: [fit] }) => [fit.tauPosition, fit.tauVelocity, fit.aicc, fit.dofArea],
    expected() {
      const { tau, AICc, dofArea } = referenceValue("ctmm", "select-cilla");
      return [...tau, AICc, dofArea];
    },
    tolerance: 0.02,
  },
  {
    id: "akde",
    title: "Cilla: AKDE from the fit",
    peer: ctmm(3.4),
    target: 20,
    prepare: fitted,
    run: ({ track, fitted }) => akde(track, { fitted, levels }),
    check: areas,
    expected: () => ["area50", "area95"].map((name) => referenceValue("ctmm", "akde-ouf")[name][1]),
    tolerance: 0.03,
  },
  {
    id: "occurrence",
    title: "Cilla: occurrence",
    peer: ctmm(44),
    target: 100,
    prepare: fitted,
    run: ({ track, fitted }) => occurrence(track, { fitted, levels }),
    check: areas,
    expected: () => referenceValue("ctmm", "occurrence"),
    tolerance: 0.1,
  },
  {
    id: "kde",
    title: "Ricky T: KDE on 899 × 1242 cells of 10 m, two isopleths",
    peer: amt(1.1),
    target: 10,
    async prepare(context) {
      const track = await rickyT(context);
      const { xmin, xmax, ymin, ymax } = pointsExtent(pointsOf(track));
      const [x, y] = [(xmin + xmax) / 2, (ymin + ymax) / 2];
      return {
        track,
        grid: makeGrid(
          { xmin: x - 6210, xmax: x + 6210, ymin: y - 4495, ymax: y + 4495 },
          { resolution: 10, crs: track.crs },
        ),
      };
    },
    run: ({ track, grid }) => kde(track, { grid, levels }),
    check: peakRatio,
    expected: [1],
    tolerance: 0.001,
  },
  {
    id: "lscv",
    title: "Ricky T: LSCV over 100 bandwidths",
    peer: amt(250),
    target: 1000,
    prepare: rickyT,
    run: (track) => bandwidths(track, { method: "lscv" }),
    check: scoreRatio,
    expected: [1],
    tolerance: 1e-4,
  },
  {
    id: "locoh",
    title: "Ricky T: LoCoH, k = 15, two levels",
    peer: amt(6.3),
    target: 10,
    prepare: rickyT,
    run: (track) => locoh(track, { k: 15, levels }),
    // Each polygon holds its level's share of the fixes. Those on its outline may fall either side, so look around them.
    check({ ranges: [{ isopleths }] }, track) {
      const { x, y } = pointsOf(track);
      const around = Array.from({ length: 24 }, (_, k) => [0.01 * Math.cos(k * 0.262), 0.01 * Math.sin(k * 0.262)]);
      const stride = Math.ceil(x.length / 3000);
      const holds = (geometry, i) => Number(around.some(([u, v]) => containsPoint(geometry, x[i] + u, y[i] + v)));
      return isopleths.map(({ geometry }) =>
        mean(Array.from({ length: Math.floor(x.length / stride) }, (_, k) => holds(geometry, k * stride))),
      );
    },
    expected: levels,
    tolerance: 0.03,
  },
].map((workload) => ({ ...workload, needsShared: true }));

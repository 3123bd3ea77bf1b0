import { readFileSync } from "node:fs";
import { getNumbers, makeTrack, mean, parseCrs } from "@spoor/core";
import { firstPassage, lavielle, residenceTime, steps } from "@spoor/track";
import { sharedPath } from "../workload.mjs";

/** Ricky T's 8,958 fixes. Ten times the size is the same path ten times on end, each copy shifted in time and space. */
function rickyT({ scale } = { scale: 1 }) {
  const rows = readFileSync(sharedPath("data/tracks/fisher.csv"), "utf8")
    .split("\n")
    .filter((line) => line.startsWith("Ricky T,"))
    .map((line) => line.split(","));
  const copies = (read) => Array.from({ length: scale }, (_, copy) => rows.map((row) => read(row, copy))).flat();
  const columns = {
    t: copies((row, copy) => Date.parse(row[1]) + copy * 60 * 864e5),
    x: copies((row, copy) => Number(row[2]) + copy * 1000),
    y: copies((row) => Number(row[3])),
  };
  return makeTrack(columns, { crs: parseCrs(5070) });
}

const RADII = Array.from({ length: 30 }, (_, k) => 50 * (k + 1));
const lengths = (context) => getNumbers(steps(rickyT(context)), "sl");

// shared/reference has no values for Ricky T, so each result is checked against a plain loop that skips nothing.

/** The mean over the fixes of the seconds inside a circle, with returns within `maxAbsence`. */
function plainStay(radius, maxAbsence, crossing) {
  const [t, x, y] = ["t", "x", "y"].map((name) => getNumbers(rickyT(), name));
  const oneWay = (i, way) => {
    const offset = (j) => [x[j] - x[i], y[j] - y[i]];
    const isInside = (j) => (x[j] - x[i]) ** 2 + (y[j] - y[i]) ** 2 <= radius ** 2;
    let [inside, away, hasLeft] = [0, 0, false];
    for (let j = i + way; j >= 0 && j < t.length && away <= maxAbsence; j += way) {
      const [dt, was, is] = [Math.abs(t[j] - t[j - way]) / 1000, isInside(j - way), isInside(j)];
      const share = was === is ? Number(is) : crossing(offset(is ? j : j - way), offset(is ? j - way : j), radius);
      away += (1 - share) * dt;
      if (was || away <= maxAbsence) inside += share * dt;
      if (is && away <= maxAbsence) away = 0;
      hasLeft ||= !is;
    }
    return hasLeft ? inside : Number.NaN;
  };
  return mean(t.map((_, i) => oneWay(i, 1) + oneWay(i, -1)));
}

const linear = (near, far, radius) => (radius - Math.hypot(...near)) / (Math.hypot(...far) - Math.hypot(...near));

function exact([x, y], [u, v], radius) {
  const length = Math.hypot(u - x, v - y);
  const [along, across] = [x * (u - x) + y * (v - y), x * (v - y) - y * (u - x)].map((product) => product / length);
  return (Math.sqrt(radius ** 2 - across ** 2) - along) / length;
}

function plainContrast(values, minLength, segments) {
  const n = values.length;
  const sums = new Float64Array(n + 1);
  const centre = mean(values);
  for (let i = 0; i < n; i++) sums[i + 1] = sums[i] + values[i] - centre;
  let gain = new Float64Array(n + 1).fill(-Infinity, 1);
  for (let k = 0; k < segments; k++) {
    const before = gain;
    gain = before.map((_, j) => {
      let best = -Infinity;
      for (let i = 0; i <= j - minLength; i++) best = Math.max(best, before[i] + (sums[j] - sums[i]) ** 2 / (j - i));
      return best;
    });
  }
  return (n - 1) * (1 - gain[n] / values.reduce((sum, value) => sum + (value - centre) ** 2, 0));
}

export default [
  {
    id: "first-passage",
    title: "Ricky T: first-passage time, 30 radii from 50 to 1500 m",
    target: 10,
    peer: { name: "adehabitatLT", recorded: 1.8 },
    needsShared: true,
    prepare: rickyT,
    run: (track) => firstPassage(track, { radii: RADII }),
    check: (table) => [0, 29].map((k) => mean(getNumbers(table, "time").filter((_, i) => i % 30 === k))),
    expected: () => [50, 1500].map((radius) => plainStay(radius, 0, linear)),
  },
  {
    id: "residence-time",
    title: "Ricky T: residence time, 200 m, 1 h",
    target: 5,
    peer: { name: "adehabitatLT", recorded: 0.5 },
    needsShared: true,
    prepare: rickyT,
    run: (track) => residenceTime(track, { radius: 200, maxAbsence: "1h" }),
    check: (track) => [mean(getNumbers(track, "residenceTime"))],
    expected: () => [plainStay(200, 3600, exact)],
  },
  {
    id: "lavielle",
    title: "Ricky T: Lavielle on step lengths, Lmin 10, Kmax 30",
    target: 5,
    peer: { name: "adehabitatLT", recorded: 5.4 },
    needsShared: true,
    prepare: lengths,
    run: (series) => lavielle(series, { minLength: 10, maxSegments: 30 }),
    check: ({ contrast }) => [contrast[29]],
    expected: () => [plainContrast(lengths(), 10, 30)],
  },
];

// node bench/akde-coverage.mjs [TRACKS]: how often the 95% interval of the 95% area holds the truth, over simulated OUF
// tracks (200 by default) whose effective sample size is near 20. The model is selected anew for each.
import { getNumbers, mean, quantile } from "@spoor/core";
import { ctmmTable, fitCtmm } from "@spoor/ctmm";
import { akde, rangeAreas } from "@spoor/homerange";
import { brownianMotion, simulateCtmm } from "@spoor/sim";

const replicates = Number(process.argv[2] ?? 200);
const sigma = [1e6, 3e5, 2e6];
const truth = -2 * Math.PI * Math.log(0.05) * Math.sqrt(sigma[0] * sigma[2] - sigma[1] ** 2);
const blank = fitCtmm(brownianMotion(), { model: "iid" });
const model = { ...blank, fits: [{ ...blank.fits[0], model: "ouf", tauPosition: 86_400, tauVelocity: 7200, sigma }] };
const tracks = simulateCtmm(model, { replicates, steps: 24 * 24, rate: "1h", seed: 1 });
const fitted = fitCtmm(tracks);

function coverage(table, ends) {
  const [low, high] = ends.map((column) => getNumbers(table, column));
  return `${(100 * mean(low.map((value, i) => Number(value <= truth && truth <= high[i])))).toFixed(1)}%`;
}

const size = quantile(getNumbers(ctmmTable(fitted), "dofArea"), 0.5);
console.log(`${replicates} tracks, with a median effective sample size of ${size.toFixed(1)}\n`);
console.log(
  "| estimate | mean area over the truth | standard interval | pivotal interval |\n| --- | --- | --- | --- |",
);
for (const [name, estimate, ends] of [
  ["Gaussian range", (interval) => ctmmTable(fitted, { interval }), ["areaLow", "areaHigh"]],
  ["AKDE", (interval) => rangeAreas(akde(tracks, { fitted, interval })), ["low", "high"]],
]) {
  const tables = ["standard", "pivotal"].map(estimate);
  const bias = (mean(getNumbers(tables[0], "area")) / truth).toFixed(2);
  console.log(`| ${name} | ${bias} | ${tables.map((table) => coverage(table, ends)).join(" | ")} |`);
}

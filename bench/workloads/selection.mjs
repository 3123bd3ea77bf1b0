import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom, getNumbers, makeTable, mean } from "@spoor/core";
import { readRaster, readTrack } from "@spoor/io/node";
import { simulateSsf, spaceUse } from "@spoor/sim";
import { fitClogit, fitSsf, randomSteps } from "@spoor/ssf";
import { extractCovariates, resample, steps } from "@spoor/track";
import { rickyT } from "../shared-tracks.mjs";
import { runR, sharedPath } from "../workload.mjs";

const TERMS = ["a", "b", "c", "d", "e", "f"];
const FORMULA = `case ~ ${TERMS.join(" + ")} + strata(stratum)`;

/** Strata of 100 normal rows, in each of which one is chosen under known coefficients. */
function choices({ scale }) {
  const random = createRandom(1);
  const length = 1e6 * scale;
  const columns = TERMS.map(() => new Float64Array(length).map(() => random.normal()));
  const used = new Float64Array(length);
  const beta = [0.5, -0.3, 0.2, 0.1, -0.6, 0.4];
  for (let first = 0; first < length; first += 100) {
    const scores = used
      .slice(0, 100)
      .map((_, i) =>
        beta.reduce((sum, value, j) => sum + value * columns[j][first + i], -Math.log(-Math.log(random.uniform()))),
      );
    used[first + scores.indexOf(Math.max(...scores))] = 1;
  }
  return makeTable({
    ...Object.fromEntries(TERMS.map((name, j) => [name, columns[j]])),
    case: used,
    stratum: used.map((_, row) => Math.floor(row / 100)),
  });
}

function survival(table, formula, folder) {
  const names = [...table.columns].filter(([, { type }]) => type === "number").map(([name]) => name);
  for (const name of names) writeFileSync(join(folder, name), getNumbers(table, name));
  const columns = names.map((name) => `${name} = readBin("${join(folder, name)}", "double", ${table.rowCount})`);
  return runR({
    packages: ["survival"],
    setup: `d <- data.frame(${columns.join(",\n")})`,
    timed: `clogit(${formula}, d)`,
    check: "c(coef(result), sqrt(diag(vcov(result))))",
  });
}

const estimates = ({ fits: [{ terms }] }) => [...terms.map(({ estimate }) => estimate), ...terms.map(({ se }) => se)];
const raster = (name) => readRaster(sharedPath(`data/rasters/${name}.tif`));

const ISSF = "elevation + popden + sl + log(sl) + cos(ta)";
const fisher = async (context) => ({
  track: await rickyT(context),
  maps: [await raster("elevation"), await raster("popden")],
});
const fisherChoices = ({ track, maps }) =>
  extractCovariates(randomSteps(steps(resample(track, { rate: "2m", tolerance: "20s" })), { controls: 100 }), maps);

export default [
  {
    id: "clogit",
    title: "conditional logit, 10,000 strata of 100, 6 terms",
    peer: { name: "survival", recorded: 5.6, run: (context) => survival(choices(context), FORMULA, context.folder) },
    target: 15,
    prepare: choices,
    run: (table) => fitClogit(table, FORMULA),
    check: estimates,
  },
  {
    id: "issf",
    title: "Ricky T: resample, 100 controls, two covariates, five-term iSSF",
    peer: { name: "amt", recorded: 15 },
    target: 40,
    needsShared: true,
    prepare: fisher,
    run: (input) => fitSsf(fisherChoices(input), ISSF),
    check: estimates,
    // survival's fit of the same random steps.
    expected: async ({ folder }) =>
      survival(fisherChoices(await fisher({ scale: 1 })), `case ~ ${ISSF} + strata(stratum)`, folder)?.check,
    tolerance: 1e-5,
  },
  {
    id: "simulate",
    title: "1,000 simulated steps on forest.tif, 1,000 candidates each",
    peer: { name: "amt", recorded: 8.9 },
    target: 100,
    needsShared: true,
    async prepare({ scale }) {
      const [deer, forest] = [
        await readTrack(sharedPath("data/tracks/deer.csv"), { crs: 3035 }),
        await raster("forest"),
      ];
      return {
        forest,
        steps: 1000 * scale,
        model: fitSsf(extractCovariates(randomSteps(steps(deer)), forest), "forest + sl + log(sl) + cos(ta)"),
      };
    },
    run: ({ model, forest, steps }) => simulateSsf(model, forest, { steps, candidates: 1000 }),
    // One short path says little, so many more of them must spend the exact steady state's share of time in forest.
    check(_, { model, forest }) {
      const paths = simulateSsf(model, forest, { steps: 100_000, replicates: 4, candidates: 100 });
      const exact = spaceUse(model, forest).layers[0].values.reduce(
        (sum, share, cell) => sum + (forest.layers[0].values[cell] === 1 ? share : 0),
        0,
      );
      return [mean(getNumbers(extractCovariates(paths, forest), "forest")) / exact];
    },
    expected: [1],
    tolerance: 0.15,
  },
];

import { fromRecords, getNumbers, toRecords } from "@spoor/core";
import { readRaster } from "@spoor/io/node";
import { extractCovariates, steps } from "@spoor/track";
import { expect, test } from "vitest";
import { describeShared, expectClose, referenceCase, sharedFixes, sharedPath, sharedRows } from "#testing";
import { fitClogit, fitDistribution, fitRsf, fitSsf, logRss, randomSteps, updateDistribution } from "./index.js";

const check = (id, ours) => {
  const { value, tolerance } = referenceCase("ssf", id);
  expectClose(ours, value, tolerance);
};
const cell = (text) => (text === "" || text === "NA" ? null : Number.isNaN(Number(text)) ? text : Number(text));
const read = (file) =>
  fromRecords(
    sharedRows(`models/${file}`).map((row) =>
      Object.fromEntries(Object.entries(row).map(([name, text]) => [name, cell(text)])),
    ),
  );
const described = ({ fits: [fit] }) => ({
  coefficients: Object.fromEntries(fit.terms.map(({ name, estimate }) => [name, estimate])),
  se: Object.fromEntries(fit.terms.map(({ name, se }) => [name, se])),
  logLik: fit.logLik,
  AIC: fit.aic,
  vcov: fit.covariance,
  rows: fit.rows,
  concordance: fit.concordance,
});

describeShared("R's amt and survival", () => {
  const deerSteps = () => steps(sharedFixes("deer.csv", { crs: 3035 }));
  const issf = () =>
    fitClogit(read("lupe-steps.csv"), "case ~ elevation + cover + sl + log(sl) + cos(ta) + strata(stratum)");

  test("distributions", () => {
    check("gamma-mle", fitDistribution(getNumbers(deerSteps(), "sl"), "gamma").distribution);
    check("vonmises-mle", fitDistribution(getNumbers(deerSteps(), "ta"), "von-mises", { freeMean: true }).distribution);
    check("exponential-mle", fitDistribution(getNumbers(deerSteps(), "sl"), "exponential").distribution.rate);
    expect(fitDistribution(getNumbers(deerSteps(), "ta"), "von-mises").distribution.kappa).toBeLessThan(0);
  });

  test("updates", () => {
    check("update-gamma", updateDistribution({ name: "gamma", shape: 1.2, scale: 80 }, { sl: 0.002, logSl: -0.15 }));
    check("update-exp", updateDistribution({ name: "exponential", rate: 0.01 }, { sl: 0.002 }));
    check("update-vonmises", updateDistribution({ name: "von-mises", kappa: 0.4 }, { cosTa: 0.25 }).kappa);
    check("update-hnorm", updateDistribution({ name: "half-normal", sd: 100 }, { slSquared: 1e-5 }));
    const { meanLog, sdLog } = updateDistribution(
      { name: "log-normal", meanLog: 4, sdLog: 0.8 },
      { logSl: 0.3, logSlSquared: -0.05 },
    );
    check("update-lnorm", { meanlog: meanLog, sdlog: sdLog });
  });

  test("conditional logistic regression", () => {
    check("issf", described(issf()));
    const table = read("lupe-steps.csv");
    check(
      "issf-interactions",
      described(
        fitClogit(
          table,
          "case ~ elevation * cover + I(elevation^2) + log(sl) + log(sl):daytime + cos(ta) + strata(stratum)",
        ),
      ),
    );
    check(
      "issf-cluster-robust",
      described(fitClogit(table, "case ~ elevation + log(sl) + cos(ta) + strata(stratum) + cluster(burst)")),
    );
  });

  test("logistic regression", () => {
    check("rsf", described(fitRsf(read("deer-points.csv"), "case ~ forest + east + I(east^2)")));
    check(
      "rsf-weighted",
      described(fitRsf(read("deer-points.csv"), "case ~ forest + east", { availableWeight: 5000 })).coefficients,
    );
  });

  test("log-RSS", () => {
    const rows = toRecords(
      logRss(issf(), { elevation: [80, 100, 120], cover: ["wet", "wet", "wet"] }, { elevation: 90, cover: "forest" }),
    );
    check("log-rss", Object.fromEntries(["logRss", "low", "high"].map((name) => [name, rows.map((row) => row[name])])));
  });

  test("the deer selects forest", async () => {
    const { value, tolerance } = referenceCase("ssf", "deer-pipeline");
    const choices = extractCovariates(
      randomSteps(deerSteps(), { controls: 50 }),
      await readRaster(sharedPath("data/rasters/forest.tif")),
    );
    const [forest] = fitSsf(choices, "forest + sl + log(sl) + cos(ta)").fits[0].terms;
    expect(Math.abs(forest.estimate - value.forest)).toBeLessThan(0.1);
    expectClose(forest.se, value.se, tolerance);
  });
});

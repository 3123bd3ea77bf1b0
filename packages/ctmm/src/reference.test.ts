import { getNumbers, toRecords } from "@spoor/core";
import { expect, test } from "vitest";
import { describeShared, expectClose, referenceCase, sharedFixes } from "#testing";
import { ctmmTable, fitCtmm, variogram } from "./index.js";

function described(track, options) {
  const models = fitCtmm(track, options);
  const [fit] = models.fits;
  const [row] = toRecords(ctmmTable(models));
  const tau = [fit.tauPosition, fit.tauVelocity].filter(Boolean);
  return {
    name: `${fit.model.toUpperCase()} ${fit.isotropic ? "isotropic" : "anisotropic"}`,
    tau: tau.length > 1 ? tau : (tau[0] ?? null),
    sigma: [fit.sigma.slice(0, 2), fit.sigma.slice(1)],
    logLik: fit.logLik,
    AICc: fit.aicc,
    dofArea: fit.dofArea,
    gaussianArea95: [row.areaLow, row.area, row.areaHigh],
  };
}

describeShared("R's ctmm", () => {
  const buffalo = (animal) => sharedFixes("buffalo.csv", { animal, crs: 32736 });

  test("variogram", () => {
    const { value, tolerance } = referenceCase("ctmm", "variogram");
    const table = variogram(buffalo("Cilla"), { rate: "1h", maxLag: "24h" });
    expectClose({ lag: getNumbers(table, "lag"), SVF: getNumbers(table, "semivariance") }, value, tolerance);
  });

  test.each([
    ["ml-iid", { model: "iid", estimator: "ml" }],
    ["ml-ou", { model: "ou", estimator: "ml" }],
    ["ml-ouf", { model: "ouf", estimator: "ml" }],
    ["ml-bm", { model: "bm", estimator: "ml" }],
    ["phreml-ou", { model: "ou" }],
    ["phreml-ouf", { model: "ouf" }],
    ["select-cilla", {}],
    ["select-deer", {}],
  ])("%s", (id, options) => {
    const { value, tolerance } = referenceCase("ctmm", id);
    const ours = described(id === "select-deer" ? sharedFixes("deer.csv", { crs: 3035 }) : buffalo("Cilla"), options);
    expectClose(ours, value, tolerance);
    if (id !== "ml-bm") {
      expect(Math.abs(ours.logLik - value.logLik)).toBeLessThan(0.01);
      expect(Math.abs(ours.AICc - value.AICc)).toBeLessThan(0.02);
    }
  });

  test("an irregular track", () => {
    const { value, tolerance } = referenceCase("ctmm", "akde-irregular");
    expectClose(described(buffalo("Pepper"), { model: "ouf" }), value.fit, tolerance);
  });
});

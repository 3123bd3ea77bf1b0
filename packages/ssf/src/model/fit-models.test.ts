import {
  createRandom,
  evaluateExpression,
  fromRecords,
  getNumbers,
  getTexts,
  makeTable,
  takeRows,
  toRecords,
  withColumns,
} from "@spoor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import {
  asSelectionModel,
  calibrationFigure,
  coefficients,
  compareModels,
  fitClogit,
  fitRsf,
  fitSsf,
  habitatCalibration,
  logRss,
  logRssFigure,
  makeSsfModel,
  populationMean,
  predictSelection,
  updateMovement,
} from "../index.js";

/** Strata of 8 in which the case is chosen with weight exp(beta·a + 0.7·wet). Gumbel noise makes the largest the choice. */
function choices(strata, { beta = 0.8, id = "a", seed = 1 } = {}) {
  const random = createRandom(seed, id);
  return Array.from({ length: strata }, (_, stratum) => {
    const rows = Array.from({ length: 8 }, () => ({
      id,
      stratum,
      a: random.normal(),
      b: random.normal(),
      cover: ["dry", "open", "wet"][random.integer(3)],
      night: stratum % 2,
    }));
    const scores = rows.map(
      ({ a, cover }) => beta * a + (cover === "wet" ? 0.7 : 0) - Math.log(-Math.log(random.uniform())),
    );
    return rows.map((row, i) => ({ ...row, case: Number(scores[i] === Math.max(...scores)) }));
  }).flat();
}
const table = fromRecords(choices(400));
const estimates = (model) => model.fits[0].terms.map(({ estimate }) => estimate);
const names = (formula) => fitClogit(table, formula).fits[0].terms.map(({ name }) => name);

test("formulas expand as in R", () => {
  expect(names("a * cover")).toEqual(["a", "coveropen", "coverwet", "a:coveropen", "a:coverwet"]);
  expect(names("(a + b + night)^2 - night - b:night")).toEqual(["a", "b", "a:b", "a:night"]);
  expect(names("a:cover + b^2")).toEqual(["b^2", "a:coverdry", "a:coveropen", "a:coverwet"]);
  expect(names("factor(cover, 'wet')")).toEqual(["factor(cover,'wet')dry", "factor(cover,'wet')open"]);
  expect(() => names("a + frost")).toThrow(/"frost", and there is no such column/);
  expect(() => names("a / b")).toThrow(/write I\(a \/ b\)/);
});

test("the estimate does not depend on row order, origin or unit", () => {
  const [a] = estimates(fitClogit(table, "a + b"));
  fc.assert(
    fc.property(fc.integer(), fc.constantFrom(1e-6, 1, 1e5), fc.constantFrom(0, 1e4), (seed, unit, origin) => {
      const order = Int32Array.from({ length: table.rowCount }, (_, i) => i);
      createRandom(seed).shuffle(order);
      expectClose(estimates(fitClogit(takeRows(table, order), `I((a + ${origin}) * ${unit}) + b`))[0] * unit, a, 1e-7);
    }),
    { numRuns: 12 },
  );
});

test("several cases in a stratum get the exact likelihood", () => {
  const rows = choices(30).map((row, i) => ({ ...row, case: i % 8 === 3 || i % 24 === 5 ? 1 : row.case }));
  const exact = (beta) => {
    let total = 0;
    for (let s = 0; s < 30; s++) {
      const own = rows.slice(8 * s, 8 * s + 8);
      const score = (isIn) => own.reduce((sum, row, i) => sum + (isIn(row, i) ? beta * row.a : 0), 0);
      const subsets = [...Array(256).keys()].filter(
        (bits) => bits.toString(2).replaceAll("0", "").length === own.filter((row) => row.case).length,
      );
      total +=
        score((row) => row.case) -
        Math.log(subsets.reduce((sum, bits) => sum + Math.exp(score((_, i) => (bits >> i) & 1)), 0));
    }
    return total;
  };
  const { terms, logLik } = fitClogit(fromRecords(rows), "a").fits[0];
  const [below, at, above] = [-1e-3, 0, 1e-3].map((shift) => exact(terms[0].estimate + shift));
  expectClose(logLik, at, 1e-10);
  expect(Math.abs(above - below)).toBeLessThan(1e-7);
  expectClose(terms[0].se, 1e-3 / Math.sqrt(2 * at - above - below), 1e-5);
});

test("collinear, constant and separating terms are named, and the rest stand", () => {
  const rare = getNumbers(table, "case").map((used, i) => Number(used === 0 && i % 50 === 0));
  const rows = toRecords(
    coefficients(fitClogit(withColumns(table, { rare }), "a + b + I(2 * a - b) + night + rare + cover")),
  );
  expect(rows.slice(2, 5).map(({ estimate, reason }) => [estimate, reason])).toEqual([
    [null, "It is collinear with a, b."],
    [null, expect.stringMatching(/constant within strata/)],
    [null, expect.stringMatching(/Separation/)],
  ]);
  const without = takeRows(
    table,
    [...rare.keys()].filter((i) => !rare[i]),
  );
  expectClose(rows[6].estimate, estimates(fitClogit(without, "a + b + cover"))[3], 1e-6);
  const perfect = withColumns(table, { tell: evaluateExpression(table, "case + a / 100") });
  for (const fit of [fitClogit, fitRsf]) expect(() => fit(perfect, "tell + b")).toThrow(/Separation/);
  expect(
    toRecords(coefficients(fitRsf(withColumns(table, { rare }), "a + rare"))).map(({ estimate }) => estimate === null),
  ).toEqual([false, false, true]);
});

test("a stratum whose case misses a value leaves the fit, and is counted", () => {
  const a = getNumbers(table, "a").map((value, i) => (i < 16 && getNumbers(table, "case")[i] ? Number.NaN : value));
  const model = fitClogit(withColumns(table, { a }), "a");
  expect(model.fits[0].strata).toBe(398);
  expect(model.notices.map(({ code, count }) => [code, count])).toEqual([
    ["missing-values", 2],
    ["unusable-strata", 2],
  ]);
});

test("a saved model predicts as before, with its levels and scaling", () => {
  const model = fitClogit(table, "scale(a) + I(scale(a)^2) + cover");
  const loaded = asSelectionModel(JSON.parse(JSON.stringify(model)));
  const one = takeRows(table, [5]);
  expectClose(
    getNumbers(predictSelection(loaded, one), "logWeight")[0],
    getNumbers(predictSelection(model, table), "logWeight")[5],
    1e-12,
  );
  expect(() => predictSelection(loaded, makeTable({ a: [1], cover: ["ice"] }))).toThrow(/no category "ice"/);
  expect(() => asSelectionModel({ ...loaded, formula: "a" })).toThrow(/not those of its formula/);
  expect(() => asSelectionModel({ ...loaded, formatVersion: 9 })).toThrow(/version 9/);
});

test("bootstrap and standard-error intervals agree, and AIC finds the true model", () => {
  const model = fitClogit(table, "a + cover");
  const [bySe, byBootstrap] = ["se", "bootstrap"].map((method) =>
    logRss(model, { a: [1, 2, 3] }, { a: 0 }, { method, data: table, replicates: 500 }),
  );
  expectClose(
    toRecords(byBootstrap).map(({ low, high }) => high - low),
    toRecords(bySe).map(({ low, high }) => high - low),
    0.15,
  );
  expect(logRssFigure(bySe).panels[0].x.label).toBe("a");
  expect(getTexts(compareModels([fitClogit(table, "b"), model, fitClogit(table, "a")]), "formula")).toEqual([
    "a + cover",
    "a",
    "b",
  ]);
  expect(() => compareModels([model, fitClogit(fromRecords(choices(50)), "a")])).toThrow(/same rows/);
});

test("calibration accepts the true model on new data, and exposes a missing covariate", () => {
  const fresh = fromRecords(choices(1500, { seed: 2 }));
  const held = (formula) => {
    const result = habitatCalibration(fitClogit(table, formula), fresh, { variables: ["a"] });
    expect(calibrationFigure(result).panels).toHaveLength(1);
    return toRecords(result).filter(({ used, low, high }) => used >= low && used <= high).length;
  };
  expect(held("a + cover")).toBeGreaterThanOrEqual(17);
  expect(held("cover")).toBeLessThan(8);
});

test("the population mean recovers the mean and variance between animals", () => {
  const random = createRandom(9);
  const rows = Array.from({ length: 40 }, (_, k) =>
    choices(150, { id: `n${k + 10}`, beta: 0.8 + 0.4 * random.normal() }),
  ).flat();
  const [mean] = toRecords(populationMean(fitSsf(fromRecords(rows), "a + cover")));
  expect(mean.low < 0.8 && mean.high > 0.8).toBe(true);
  expectClose(Math.sqrt(mean.betweenVariance), 0.4, 0.25);
  expectClose((mean.high - mean.estimate) / mean.se, 2.022690920036761, 1e-8);
});

test("distributions update through interactions", () => {
  const model = makeSsfModel(
    { "night:sl": 0.002, sl: -0.001, "log(sl)": 0.3, "cos(ta)": 0.5, forest: 1 },
    { sl: { name: "gamma", shape: 2, scale: 100 } },
  );
  expectClose(
    updateMovement(model, { at: { night: 1 } })[0],
    { sl: { shape: 2.3, scale: 1 / 0.009 }, ta: { name: "von-mises", kappa: 0.5 } },
    1e-9,
  );
  expect(() => updateMovement(model)).toThrow(/depends on night/);
  expect(() =>
    updateMovement(makeSsfModel({ "sqrt(sl)": 0.1 }, { sl: { name: "gamma", shape: 2, scale: 100 } })),
  ).toThrow(/family/);
});

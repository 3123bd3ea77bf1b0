import { createHash } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { rowsOf, scratchFolder, spoor, startSpoor, trySpoor } from "../workspace.js";
import { makeStudy, resultsIn } from "./study.fixture.js";

const scratch = scratchFolder();
const run = (cwd, ...args) => trySpoor(["run", "study.json", ...args], { cwd });
const recordIn = (cwd) => JSON.parse(readFileSync(join(cwd, "study-results/run.json"), "utf8"));

test("a recipe gives what the commands give, for any number of threads, and records how", () => {
  const cwd = makeStudy(scratch, "plain");
  expect(run(cwd, "--threads", "1").status).toBe(0);
  expect(run(cwd, "--threads", "3", "--out", "three").status).toBe(0);
  const results = resultsIn(join(cwd, "study-results"));
  expect(resultsIn(join(cwd, "three"))).toEqual(results);
  spoor(["terrain", "elevation.tif", "--out", "slope.tif"], { cwd });
  expect(results["selection.csv"]).toBe(
    spoor(["ssf", "collars.csv", "--covariates", "slope.tif", "--controls", "5"], { cwd }),
  );
  expect(results["walks.csv"]).toBe(spoor(["walk", "--replicates", "5"]));
  const record = recordIn(cwd);
  expect(record.inputs.collars.files["collars.csv"]).toBe(
    createHash("sha256")
      .update(readFileSync(join(cwd, "collars.csv")))
      .digest("hex"),
  );
  expect(record.steps[2]).toMatchObject({ status: "complete", unitCount: 1, parameters: { seed: 1, controls: 5 } });
  expect(record.versions).toMatchObject({ trial: "1.0.0", node: process.versions.node });
});

test("a failed unit is named while the rest complete, and later runs do only what is missing or outdated", () => {
  const cwd = makeStudy(scratch, "failing");
  writeFileSync(join(cwd, "fail-Bo"), "");
  const first = run(cwd);
  expect(first.status).toBe(2);
  expect(first.stderr).toMatch(/passed, animal Bo: .*The collar fell off/s);
  expect(recordIn(cwd).steps.map((step) => step.status)).toEqual(["incomplete", "complete", "incomplete", "complete"]);
  expect(new Set(rowsOf(resultsIn(join(cwd, "study-results"))["selection.csv"]).map((row) => row.id))).toEqual(
    new Set(["Ada", "Cy"]),
  );

  rmSync(join(cwd, "fail-Bo"));
  expect(run(cwd).stderr).toMatch(/passed: complete \(1 of 3 units computed.*slope: complete \(0 of 1/s);
  const whole = resultsIn(join(cwd, "study-results"));
  rmSync(join(cwd, "study-results/selection.csv"));
  expect(run(cwd).stderr).not.toMatch(/\([1-9]\d* of/);
  expect(resultsIn(join(cwd, "study-results"))).toEqual(whole);

  appendFileSync(join(cwd, "collars.csv"), "\n");
  expect(run(cwd).stderr).toMatch(/passed: complete \(3 of 3 units computed.*slope: complete \(0 of 1/s);
});

test("Ctrl-C stops a run in the middle of a unit, and the next run finishes it", async () => {
  const cwd = makeStudy(scratch, "stopped");
  writeFileSync(join(cwd, "hang-Cy"), "");
  const child = startSpoor(["run", "study.json", "--threads", "1"], { cwd, stdio: "ignore" });
  await vi.waitUntil(() => existsSync(join(cwd, "pid-Cy")), { timeout: 60_000 });
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  rmSync(join(cwd, "hang-Cy"));
  expect(run(cwd).stderr).toMatch(/passed: complete \(1 of 3 units computed/);
});

const withLastStep = (step) => (recipe) => ({
  ...recipe,
  steps: [...recipe.steps, { id: "last", analysis: "steps", inputs: { track: "collars" }, ...step }],
});

test.each([
  [(recipe) => ({ ...recipe, formatVersion: 2 }), /Update Spoor/],
  [(recipe) => ({ ...recipe, step: [] }), /unknown key "step"/],
  [withLastStep({ parameters: { rat: "2h" } }), /step last.*"rat"/],
  [withLastStep({ inputs: { track: "colars" } }), /"colars" is neither/],
  [withLastStep({ inputs: { track: "slope" } }), /gives no track/],
  [withLastStep({ save: "../steps.csv" }), /outside the results/],
  [withLastStep({ save: "walks.csv" }), /written twice/],
  [withLastStep({ id: "../x" }), /letters, digits/],
])("bad recipe %# is refused before any work", (change, cause) => {
  const cwd = makeStudy(scratch, `bad-${cause.source.replace(/\W/g, "")}`, change);
  const { status, stderr } = run(cwd);
  expect(status).toBe(2);
  expect(stderr).toMatch(cause);
  expect(existsSync(join(cwd, "study-results"))).toBe(false);
});

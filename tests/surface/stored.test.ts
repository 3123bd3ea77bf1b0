import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { asCtmmModels } from "@spoor/ctmm";
import { readModel } from "@spoor/io/node";
import { asSelectionModel } from "@spoor/ssf";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { root, rowsOf, sample, scratchFolder, spoor } from "../workspace.js";

// The files of tests/stored were saved by earlier releases, and are never changed.
const stored = (name: string): string => join(root, "tests/stored", name);
const json = (path: string) => JSON.parse(readFileSync(path, "utf8"));
const out = scratchFolder();

test("every stored file has its test", () => {
  expect(readdirSync(stored("."))).toEqual(["ctmm-v1.json", "recipe-v1.yaml", "run-v1.json", "ssf-v1.json"]);
});

test.each([
  ["ssf-v1.json", asSelectionModel],
  ["ctmm-v1.json", asCtmmModels],
])("%s opens whole", async (name, load) => {
  expect(JSON.parse(JSON.stringify(load(await readModel(stored(name)))))).toMatchObject(json(stored(name)));
});

test("a version 1 selection model predicts with its own levels and scaling, and simulates", () => {
  const { fits, scaling } = json(stored("ssf-v1.json"));
  const rows = rowsOf(
    spoor([
      "log-rss",
      stored("ssf-v1.json"),
      "--places",
      "elevation=700,forest=1",
      "--reference",
      "elevation=600,forest=0",
    ]),
  );
  expectClose(
    rows.map(({ logRss }) => Number(logRss)),
    fits.map(({ terms }) => terms[0].estimate + (100 * terms[1].estimate) / scaling[0].scale),
    1e-12,
  );
  expect(
    rowsOf(
      spoor([
        "simulate",
        stored("ssf-v1.json"),
        "--covariates",
        sample("forest.tif"),
        sample("elevation.tif"),
        "--steps",
        "9",
      ]),
    ),
  ).toHaveLength(30);
});

test("version 1 continuous-time models give ranges and paths", () => {
  const rows = rowsOf(
    spoor(["homerange", sample("collars.csv"), "--method", "akde", "--fitted", stored("ctmm-v1.json")]),
  );
  expect(rows.map(({ dofArea }) => Number(dofArea))).toEqual(
    json(stored("ctmm-v1.json")).fits.map(({ dofArea }) => dofArea),
  );
  expect(rowsOf(spoor(["simulate", stored("ctmm-v1.json"), "--steps", "9"]))).toHaveLength(30);
});

test("a version 1 recipe runs, and its record has all that a version 1 record had", () => {
  spoor(["run", stored("recipe-v1.yaml"), "--out", out]);
  const { format, recipe, inputs, steps } = json(stored("run-v1.json"));
  const kept = steps.map(({ id, analysis, status, inputs, parameters }) => ({
    id,
    analysis,
    status,
    inputs,
    parameters,
  }));
  expect(json(join(out, "run.json"))).toMatchObject({ format, recipe, inputs, steps: kept });
});

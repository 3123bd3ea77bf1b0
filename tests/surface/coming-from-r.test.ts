import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeShared, sharedPath } from "#testing";
import { root } from "../workspace.js";

const cells = (path: string) =>
  readFileSync(path, "utf8")
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => line.split("\t"));
const [header, ...rows] = cells(join(root, "apps/docs/coming-from-r.tsv"));

test("each R function has one row, and each equivalent is really exported", async () => {
  expect(header).toEqual(["package", "function", "equivalent", "note"]);
  expect(rows.filter((row) => row.length !== 4)).toEqual([]);
  expect(new Set(rows.map(([from, name]) => `${from}::${name}`)).size).toBe(rows.length);
  const wrong = [];
  for (const [, name, equivalent, note] of rows) {
    const [, folder, entry = "index", exported] = /^@spoor\/([a-z]+)(?:\/([a-z]+))?#(\w+)$/.exec(equivalent) ?? [];
    const isRight = folder
      ? exported in (await import(join(root, `packages/${folder}/src/${entry}.ts`)))
      : ["workbench", "-"].includes(equivalent) && note !== "";
    if (!isRight) wrong.push(`${name}: ${equivalent}`);
  }
  expect(wrong).toEqual([]);
});

describeShared("the list of functions that Spoor replaces", () => {
  test("is covered, with a dash only where none is needed", () => {
    const equivalents = new Map(rows.map(([from, name, equivalent]) => [`${from}::${name}`, equivalent]));
    const expected = (topic) =>
      ({ workbench: /^(workbench$|@spoor)/, "not needed": /^(-$|@spoor)/ })[topic] ?? /^@spoor/;
    const uncovered = cells(sharedPath("coverage.tsv"))
      .slice(1)
      .filter(([from, name, topic]) => !expected(topic).test(equivalents.get(`${from}::${name}`) ?? ""));
    expect(uncovered).toEqual([]);
  });
});

import fc from "fast-check";
import { expect, test } from "vitest";
import {
  bindRows,
  fromRecords,
  getNumbers,
  groupRows,
  makeTable,
  sliceRows,
  takeRows,
  toRecords,
  withColumns,
} from "../index.js";

const rows = fc.array(fc.record({ n: fc.option(fc.integer()), s: fc.option(fc.string()), b: fc.boolean() }), {
  minLength: 1,
});

test("records survive a table, a clone, a cut and a bind", () => {
  fc.assert(
    fc.property(rows, fc.nat(10), (records, cut) => {
      const table = structuredClone(fromRecords(records));
      expect(toRecords(bindRows([sliceRows(table, 0, cut), sliceRows(table, cut)]))).toEqual(records);
    }),
  );
});

test("binding fills absent columns, merges levels, and is not misled by a column that is all missing", () => {
  const bound = bindRows([
    makeTable({ id: ["b"], t: [null], ok: [null] }),
    makeTable({ id: ["a"], t: [new Date(5)], ok: ["x"], n: [1] }),
  ]);
  expect(toRecords(bound)).toEqual([
    { id: "b", t: null, ok: null, n: null },
    { id: "a", t: new Date(5), ok: "x", n: 1 },
  ]);
});

test("a gap is missing, also in an integer column", () => {
  expect([...getNumbers(takeRows(makeTable({ n: Uint8Array.of(7) }), [0, -1]), "n")]).toEqual([7, Number.NaN]);
});

test("groups come in order of appearance", () => {
  const groups = groupRows(makeTable({ a: ["y", "x", "y", null], b: [1, 1, 1, 1] }), ["a", "b"]);
  expect(groups.map(({ key, rows }) => [key[0], ...rows])).toEqual([
    ["y", 0, 2],
    ["x", 1],
    [null, 3],
  ]);
});

test("mistakes are named", () => {
  const table = makeTable({ a: [1, 2] });
  expect(() => withColumns(table, { b: [1] })).toThrow(/"b" has 1 values/);
  expect(() => getNumbers(table, "z")).toThrow(/The columns are: a/);
});

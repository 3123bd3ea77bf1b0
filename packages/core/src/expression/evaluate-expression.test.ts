import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluateExpression, expressionNames, isSpoorError, makeTable, parseExpression } from "../index.js";

const table = makeTable({ a: [2, null], "b c": [3, 0], sex: ["f", null], t: [new Date(0), new Date("2020-01-02")] });

test.each([
  ["-a^2 + 2^3^2", [508, Number.NaN]],
  ["10 - `b c` - 1", [6, 9]],
  ["2^-1 * 4", [2, 2]],
  ["a > 1 & `b c` > 1", [1, 0]],
  ["!a == 3 | TRUE & FALSE", [1, Number.NaN]],
  ["sex == 'f'", [1, Number.NaN]],
  ["ifelse(is.na(sex), -7 %% 3, round(2.5))", [2, 2]],
  ['t >= "2020-01-01"', [0, 1]],
])("%s", (text, expected) => {
  expect([...evaluateExpression(table, text)]).toEqual(expected);
});

test.each([
  ["a = 1", /==/],
  ["(a", /closing bracket/],
  ["constructor(a)", /not a known function/],
  ["toString", /no column "toString"/],
  [`${"(".repeat(500)}1${")".repeat(500)}`, /limit of 100/],
])("refuses case %#", (text, message) => {
  expect(() => evaluateExpression(table, text)).toThrow(message);
});

test("lists the names read", () => {
  expect(expressionNames(parseExpression("case ~ log(sl):day + sl"))).toEqual(["case", "sl", "day"]);
});

test("any text gives a value or our own error", () => {
  const part = fc.constantFrom(
    "a",
    "sex",
    "1",
    "(",
    ")",
    ",",
    "+",
    "!",
    "^",
    "log",
    "'",
    "`",
    " ",
    "==",
    ":",
    "is.na(",
  );
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      try {
        return evaluateExpression(table, parts.join("")).length === 2;
      } catch (error) {
        return isSpoorError(error);
      }
    }),
    { numRuns: 2000 },
  );
});

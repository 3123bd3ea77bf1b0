import { appendFileSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { sharedPath } from "./shared-data.js";

const files = new Map();

/**
 * One case of ../shared/reference/FILE.json, as `{ call, value, tolerance, note }`. Call it inside a test: each use is
 * logged, and `pnpm test` fails for a case that no test used.
 */
export function referenceCase(file: string, id: string) {
  if (!files.has(file)) files.set(file, JSON.parse(readFileSync(sharedPath(`reference/${file}.json`), "utf8")).cases);
  const found = files.get(file)[id];
  if (!found) throw new Error(`${file}.json has no case "${id}".`);
  if (process.env.SPOOR_REFERENCE_LOG) appendFileSync(process.env.SPOOR_REFERENCE_LOG, `${file}/${id}\n`);
  return found;
}

const isMissing = (value: unknown): boolean => value === null || Number.isNaN(value);

function medianSize(values: unknown[]): number {
  const sizes = values.filter((value) => typeof value === "number" && Number.isFinite(value)) as number[];
  return sizes.map(Math.abs).sort((a, b) => a - b)[sizes.length >> 1] ?? 0;
}

function* differences(actual, expected, tolerance: number, path: string, floor: number): Generator<string> {
  if (isMissing(expected)) {
    if (!isMissing(actual)) yield `${path}: ${actual}, expected missing`;
  } else if (typeof expected === "number") {
    const isClose = Math.abs(actual - expected) <= tolerance * Math.max(Math.abs(expected), floor);
    if (typeof actual !== "number" || !(isClose || actual === expected))
      yield `${path}: ${actual}, expected ${expected}`;
  } else if (Array.isArray(expected) || ArrayBuffer.isView(expected)) {
    const entries = Array.from(expected as unknown[]);
    if (actual?.length !== entries.length) yield `${path}: length ${actual?.length}, expected ${entries.length}`;
    else {
      const size = medianSize(entries);
      for (const [i, entry] of entries.entries())
        yield* differences(actual[i], entry, tolerance, `${path}[${i}]`, size);
    }
  } else if (typeof expected === "object") {
    for (const key of Object.keys(expected))
      yield* differences(actual?.[key], expected[key], tolerance, `${path}.${key}`, 0);
  } else if (actual !== expected) yield `${path}: ${actual}, expected ${expected}`;
}

/**
 * Compares numbers, arrays and objects of them to a relative tolerance. An entry of an array that is near zero is held
 * to the tolerance times the array's median size. Null and NaN both mean missing.
 */
export function expectClose(actual: unknown, expected: unknown, tolerance: number): void {
  expect(expected).toBeDefined();
  expect([...differences(actual, expected, tolerance, "value", 0)].slice(0, 10)).toEqual([]);
}

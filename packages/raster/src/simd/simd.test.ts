import fc from "fast-check";
import { afterAll, expect, test, vi } from "vitest";
import { expectClose } from "#testing";
import { assemble } from "../../scripts/simd-kernels.mjs";
import * as fast from "../index.js";
import { cellsOf, randomRaster, recipes } from "../rasters.fixture.js";
import { simdMemory } from "./simd.js";
import compiled from "./simd-module.json" with { type: "json" };

/** A second copy of the library, which finds WebAssembly forbidden, as under a strict content security policy. */
async function loadPlain(): Promise<typeof fast> {
  vi.resetModules();
  const simd = await import("./simd.js");
  vi.stubGlobal("WebAssembly", undefined);
  const memory = simd.simdMemory();
  vi.unstubAllGlobals();
  expect(memory).toBeNull();
  return import("../index.js");
}

afterAll(() => vi.resetModules());

test("the module is what its source assembles to, and it loads", async () => {
  expect(compiled.base64).toBe(await assemble());
  expect(simdMemory()).not.toBeNull();
});

test("algebra and windows are the same to the bit with and without it, and slope to the last digits", async () => {
  const plain = await loadPlain();
  fc.assert(
    fc.property(recipes(), (recipe) => {
      const raster = randomRaster(recipe);
      const operations = (r: typeof fast) => [
        r.calculate(raster, { expression: "(a - 2) / (a - 1) * a + sqrt(a - 1)" }),
        ...(["mean", "sum", "min", "max", "sd"] as const).flatMap((stat) => [
          r.focal(raster, { size: [7, 5], stat }),
          r.focal(raster, { size: 17, stat }),
        ]),
        r.focal(raster, {
          weights: [
            [1, 2, 3],
            [4, 0, 6],
            [0.7, 8, 1],
          ],
        }),
        r.terrain(raster, { unit: "tangent" }),
      ];
      expect(operations(fast)).toEqual(operations(plain));
      // From all but level to all but vertical, through each range of the arctangent.
      for (const zFactor of [1e-6, 10, 30, 100, 1e9]) {
        const [a, b] = [fast, plain].map((r) => cellsOf(r.terrain(raster, { zFactor, dataType: "float64" })));
        expectClose(a, b, 1e-15);
      }
    }),
  );
});

import {
  type Expression,
  expressionConstant,
  expressionNames,
  type Grid,
  parseExpression,
  SpoorError,
  type Window,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, checkPaired, computedLayer, flagLayer } from "../blocks/result-layers.js";
import { createScratch } from "../blocks/scratch.js";
import { selectLayers } from "../layers/select-layers.js";
import { checkSome } from "../layers/stack-layers.js";
import { compileExpression } from "./compile-expression.js";

/** Options of `calculate`. */
export interface CalculateOptions extends ComputeOptions {
  /** Such as `(nir - red) / (nir + red)` or `ifelse(cover == "forest", elevation, NA)`. */
  readonly expression: string;
  /** The name of the result. */
  readonly name?: string;
}

const PLACES = ["x", "y", "row", "column", "cell"];

export function fillPlace(name: string, grid: Grid, window: Window, out: Float64Array): Float64Array {
  for (let row = window.row, at = 0; row < window.row + window.height; row++, at += window.width) {
    if (name === "y" || name === "row") out.fill(name === "y" ? yFromRow(grid, row) : row, at, at + window.width);
    else {
      const first = window.column + (name === "cell" ? row * grid.width : 0);
      for (let i = 0; i < window.width; i++) out[at + i] = name === "x" ? xFromColumn(grid, first + i) : first + i;
    }
  }
  return out;
}

function isLogical(node: Expression): boolean {
  if (node.type === "call") return node.name === "is.na";
  return (node.type === "unary" || node.type === "binary") && /^[<>=!&|]/.test(node.operator);
}

const isRasterLike = (value: object): value is RasterLike => typeof (value as RasterLike).kind === "string";

/**
 * Evaluates an expression in every cell, in one pass. Given one raster, its names are those of the layers, and `value`
 * is each layer in turn. Given rasters by name, those with several layers go layer by layer. `x`, `y`, `row`, `column`
 * and `cell` are known too. Missing cells spread as in R, and a comparison gives a layer of bytes.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 2, ymin: 0, ymax: 1 }, { resolution: 1 });
 * const bands = makeRaster(grid, [{ name: "red", values: [1, 2] }, { name: "nir", values: [3, 2] }]);
 * calculate(bands, { expression: "(nir - red) / (nir + red)", name: "ndvi" }).layers[0].values; // 0.5, 0
 */
export function calculate<R extends RasterLike>(
  rasters: R | Readonly<Record<string, R>>,
  options: CalculateOptions,
): Derived<R> {
  const expression = parseExpression(options.expression);
  const known = new Map<string, RasterLike>(
    isRasterLike(rasters)
      ? [
          ["value", rasters],
          ...rasters.layers.map(({ name }): [string, RasterLike] => [
            name,
            selectLayers(rasters as RasterLike, { layers: [name] }),
          ]),
        ]
      : Object.entries(rasters),
  );
  checkSome([...known.values()]);
  const names = expressionNames(expression);
  const used = names.filter((name) => known.has(name));
  const places = names.filter((name) => !known.has(name) && expressionConstant(name) === undefined);
  for (const name of places.filter((place) => !PLACES.includes(place))) {
    const cure = `Use one of: ${[...known.keys(), ...PLACES].join(", ")}. Put an odd name in \`backticks\`.`;
    throw new SpoorError("unknown-layer", `"${options.expression}" names "${name}", which is not a layer.`, cure);
  }
  const inputs = used.flatMap((name) => known.get(name) ?? []);
  // An unused raster still gives its grid to an expression of places, and makes the result lazy if it is a source.
  const anchor = [...known.values()].find(({ kind }) => kind === "raster-source") ?? [...known.values()][0];
  if (!inputs.some(({ kind }) => kind === anchor.kind)) inputs.push(selectLayers(anchor, { layers: [0] }));
  const deepest = inputs.reduce((a, b) => (b.layers.length > a.layers.length ? b : a));
  for (const input of inputs) checkPaired(deepest, input);
  const run = compileExpression(expression, [...used, ...places], (text, beside) => {
    const classes = (beside?.type === "name" && known.get(beside.name)?.layers[0].categories) || [];
    const matches = classes.filter(({ label }) => label === text);
    if (matches.length === 1) return matches[0].value;
    throw new SpoorError(
      "unknown-level",
      `"${text}" is not the label of exactly one class of the layer that it is compared with.`,
      classes.length > 0
        ? `The classes are: ${classes.map(({ value, label }) => `${label} (${value})`).join(", ")}.`
        : "Compare with a number.",
    );
  });
  const scratch = createScratch();
  const isNarrow =
    places.length === 0 && inputs.every((input) => input.layers.every(({ dataType }) => dataType === "float32"));
  const layers = deepest.layers.map(({ name, time }) => {
    const from = { name: options.name ?? (deepest.layers.length > 1 || used.length === 1 ? name : "value"), time };
    return isLogical(expression) && !options.dataType
      ? flagLayer(from)
      : computedLayer({ ...from, dataType: isNarrow ? "float32" : undefined }, options);
  });
  return derive(
    inputs,
    {
      layers,
      byLayer: true,
      tile: { width: 4096, height: 8 },
      kernel({ cells, out: [out], window }) {
        const filled = places.map((name, k) => fillPlace(name, deepest.grid, window, scratch(k, out.length)));
        run([...cells.slice(0, used.length), ...filled], out);
      },
    },
    options,
  );
}

import type { Extent, Features, Raster, RasterSource, Table } from "@spoor/core";
import {
  type Analysis,
  defineAnalysis,
  type Inputs,
  type InputValue,
  type Parameters,
  type ParameterValues,
  type RunContext,
  SpoorError,
} from "@spoor/core/plugin";
import { STATISTICS } from "../summary/statistic-names.js";

type Library = typeof import("../index.js");

/** A command with one main output. `make` gets the library, which is loaded only now, and the parameters as options. */
interface Declaration<I extends Inputs, P extends Parameters, T>
  extends Pick<Analysis<I, P>, "id" | "title" | "summary" | "inputs" | "parameters"> {
  /** What the main output holds. */
  readonly result: string;
  make(
    library: Library,
    inputs: { readonly [K in keyof I]: InputValue<I[K]> },
    options: ParameterValues<P> & RunContext,
  ): T | Promise<T>;
}

/** A raster with its map. Unless it must see the whole input first, hosts may compute its tiles apart. */
export function rasterCommand<const I extends Inputs, const P extends Parameters>(
  declaration: Declaration<I, P, Raster | RasterSource> & { readonly seesWholeMap?: boolean },
): Analysis {
  const { result, make, seesWholeMap, ...head } = declaration;
  return defineAnalysis({
    ...head,
    outputs: {
      raster: { type: "raster", description: result },
      figure: { type: "figure", description: "A map of the result." },
    },
    ...(seesWholeMap ? {} : { split: { by: "tile" } }),
    async run(inputs, parameters, context) {
      const library = await import("../index.js");
      const raster = await make(library, inputs, { ...parameters, ...context });
      if (!context.wants("figure")) return { raster };
      const { previewFigure } = await import("../picture/preview-figure.js");
      return { raster, figure: await previewFigure(raster, { title: head.title, signal: context.signal }) };
    },
  });
}

export function tableCommand<const I extends Inputs, const P extends Parameters>({
  result,
  make,
  ...head
}: Declaration<I, P, Table>): Analysis {
  return defineAnalysis({
    ...head,
    outputs: { table: { type: "table", description: result } },
    run: async (inputs, parameters, context) => ({
      table: await make(await import("../index.js"), inputs, { ...parameters, ...context }),
    }),
  });
}

/** Features with their map, coloured by their first property. */
export function geometryCommand<const I extends Inputs, const P extends Parameters>({
  result,
  make,
  ...head
}: Declaration<I, P, Features>): Analysis {
  return defineAnalysis({
    ...head,
    outputs: {
      features: { type: "geometry", description: result },
      figure: { type: "figure", description: "A map of the result." },
    },
    async run(inputs, parameters, context) {
      const features = await make(await import("../index.js"), inputs, { ...parameters, ...context });
      const { makeFigure } = await import("@spoor/core");
      const [colorBy] = Object.keys(features.features[0]?.properties ?? {});
      return {
        features,
        figure: makeFigure(head.title, [{ type: "map", layers: [{ type: "features", features, colorBy }] }]),
      };
    },
  });
}

export const RASTER = { raster: { type: "raster", description: "The raster." } } as const;
export const RASTERS = { rasters: { type: "raster", multiple: true, description: "Rasters on one grid." } } as const;
export const FEATURES = {
  features: { type: "geometry", description: "Points, lines or polygons, in any CRS." },
} as const;

export const STAT = {
  stat: {
    type: "choice",
    choices: STATISTICS,
    description: "The statistic: by default the mean, and the mode of classes.",
  },
  skipMissing: {
    type: "boolean",
    default: true,
    description: "Leave missing cells out. If false, one makes the result missing.",
  },
} as const;

export const PRECISION = {
  dataType: {
    type: "choice",
    choices: ["float32", "float64"],
    description: "How computed values are stored. float32 halves the file.",
  },
} as const;

export const DIRECTIONS = {
  directions: {
    type: "choice",
    choices: ["4", "8"],
    default: "8",
    description: "Whether cells touch at sides only (4) or at corners too (8).",
  },
} as const;

export const neighbourCount = (choice: "4" | "8"): 4 | 8 => (choice === "4" ? 4 : 8);

export const EXTENT = { type: "numbers", description: "xmin,xmax,ymin,ymax in the raster's CRS." } as const;

function wrongLength(name: string, values: readonly number[], cure: string): SpoorError {
  return new SpoorError("invalid-option", `${name} has ${values.length} numbers.`, cure);
}

export function toExtent(values: readonly number[]): Extent {
  if (values.length !== 4) throw wrongLength("extent", values, "Give xmin,xmax,ymin,ymax.");
  return { xmin: values[0], xmax: values[1], ymin: values[2], ymax: values[3] };
}

/** One number for both directions, or one for each. */
export function toPair(name: string, values: readonly number[]): [number, number] {
  if (values.length > 2) throw wrongLength(name, values, "Give one or two.");
  return [values[0], values[1] ?? values[0]];
}

export function toGroups(name: string, values: readonly number[], size: number): number[][] {
  if (values.length % size !== 0) throw wrongLength(name, values, `Give them in groups of ${size}.`);
  return Array.from({ length: values.length / size }, (_, k) => values.slice(k * size, (k + 1) * size));
}

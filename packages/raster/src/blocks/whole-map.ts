import {
  type Layer,
  type LayerInfo,
  loadRaster,
  mergeNotices,
  type Notice,
  type NumericArray,
  type Raster,
  type RasterSource,
  SpoorError,
  toSource,
  wholeWindow,
} from "@spoor/core";
import { unpackBlock } from "./fetch-block.js";
import { type Job, wait } from "./job.js";
import type { Derived, RasterLike } from "./raster-like.js";

/** The most cells for operations that must see the whole map at once: patches, distances, polygons and contours. */
export const MAX_WHOLE_MAP_CELLS = 268_435_456;

function checkWholeMap({ grid }: RasterLike, purpose: string): void {
  if (grid.width * grid.height <= MAX_WHOLE_MAP_CELLS) return;
  throw new SpoorError(
    "too-large",
    `${purpose} needs the whole map in memory, and ${grid.width} × ${grid.height} cells are more than the limit of ${MAX_WHOLE_MAP_CELLS}.`,
    "Crop or aggregate the raster first.",
  );
}

export function* loadWholeMap(
  raster: RasterLike,
  purpose: string,
  options: { readonly signal?: AbortSignal },
): Job<Raster> {
  checkWholeMap(raster, purpose);
  return raster.kind === "raster" ? raster : yield* wait(loadRaster(raster, { signal: options.signal }));
}

/** Makes each layer from the whole of the input's. A source is loaded when the result is first read. */
export function deriveWholeMap<R extends RasterLike>(
  raster: R,
  operation: {
    readonly purpose: string;
    readonly layers: readonly LayerInfo[];
    readonly notices?: readonly Notice[];
    compute(layer: Layer, index: number): NumericArray;
  },
): Derived<R> {
  checkWholeMap(raster, operation.purpose);
  const { grid } = raster;
  const { layers } = operation;
  const notices = mergeNotices(raster.notices, operation.notices ?? []);
  const run = (input: Raster): Raster => ({
    kind: "raster",
    grid,
    notices,
    layers: input.layers.map((layer, index) => ({ ...layers[index], values: operation.compute(layer, index) })),
  });
  if (raster.kind === "raster") return run(raster) as Derived<R>;
  let result: Promise<RasterSource> | undefined;
  const read: RasterSource["read"] = async (window, options) => {
    result ??= loadRaster(raster, { signal: options?.signal }).then((input) => toSource(run(input)));
    try {
      return await (await result).read(window, options);
    } catch (error) {
      // A cancelled load must not spoil the next read.
      if (options?.signal?.aborted) result = undefined;
      throw error;
    }
  };
  return { kind: "raster-source", grid, layers, notices, read } as unknown as Derived<R>;
}

/** Reads one row of a layer at a time, as doubles with NaN for missing, into an array that it reuses. */
export function rowReader(grid: Raster["grid"], layer: Layer): (row: number) => Float64Array {
  const pieces = [{ window: wholeWindow(grid), layers: [layer] }];
  const cells = new Float64Array(grid.width);
  return (row) => unpackBlock(pieces, 0, { column: 0, row, width: grid.width, height: 1 }, cells);
}

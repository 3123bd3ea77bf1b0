import type { Raster, RasterSource } from "@spoor/core";

/** A raster in memory, or one that is read by window. */
export type RasterLike = Raster | RasterSource;

/** What an operation returns: a raster at once if its inputs are in memory, and a lazy source if any is a source. */
export type Derived<A, B = Raster> = A extends Raster ? (B extends Raster ? Raster : RasterSource) : RasterSource;

/** What a summary returns: its value if its inputs are in memory, and a promise of it if any is a source. */
export type Summarized<T, A, B = Raster> = A extends Raster ? (B extends Raster ? T : Promise<T>) : Promise<T>;

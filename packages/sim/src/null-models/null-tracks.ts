import {
  animalRuns,
  bindRows,
  checkNumber,
  checkpoint,
  createRandom,
  createTransformer,
  dropMissingFixes,
  getNumbers,
  mergeNotices,
  metricFrame,
  type Notice,
  type Position,
  SpoorError,
  selectColumns,
  sliceRows,
  type Track,
  withColumns,
} from "@spoor/core";
import { checkPosition, movePoints, type ReplicateOptions, replicateList } from "../processes/paths.js";
import { createDraw, type NullModel, type PlanarPath } from "./null-model.js";

/** The options of anything that draws from a null model. */
export interface NullModelOptions extends ReplicateOptions {
  /** A randomized path is drawn again until it passes, such as lying on land. */
  readonly constraint?: (path: Track) => boolean;
  /** The same for all animals' paths together. */
  readonly groupConstraint?: (paths: Track) => boolean;
  /** A constraint that this many draws in a row fail is the error `constraint-unmet`. 1000 by default. */
  readonly maxAttempts?: number;
}

function until<T>(
  draw: () => T,
  holds: ((value: T) => boolean) | undefined,
  what: string,
  options: NullModelOptions,
): T {
  const attempts = checkNumber("maxAttempts", options.maxAttempts ?? 1000, { min: 1, integer: true });
  for (let attempt = 0; attempt < attempts; attempt++) {
    checkpoint({ signal: options.signal }, 0, 1);
    const value = draw();
    if (!holds || holds(value)) return value;
  }
  throw new SpoorError(
    "constraint-unmet",
    `None of ${attempts} randomizations of ${what} met the constraint.`,
    "Loosen it, or raise maxAttempts.",
  );
}

/** Each animal's observed path, and a function for each replicate's randomized ones. They keep only `id`, `t`, `x` and `y`. */
export function prepareNull(
  track: Track,
  model: NullModel,
  options: NullModelOptions,
): { ids: string[]; observed: Track[]; notices: Notice[]; draw(replicate: number): Track[] } {
  const located = dropMissingFixes(track);
  if (located.rowCount === 0) throw new SpoorError("too-few-fixes", "The track has no located fix.", "Give another.");
  const bare: Track = {
    ...selectColumns(
      located,
      ["id", "t", "x", "y"].filter((name) => located.columns.has(name)),
    ),
    notices: [],
  };
  const frame = metricFrame({ x: getNumbers(bare, "x"), y: getNumbers(bare, "y") }, track.crs);
  const t = bare.columns.has("t") ? getNumbers(bare, "t") : frame.x.map((_, row) => 1000 * row);
  const runs = animalRuns(bare);
  const observed = runs.map(({ start, end }) => sliceRows(bare, start, end));
  const paths = runs.map(
    ({ id, start, end }): PlanarPath => ({
      id,
      x: frame.x.subarray(start, end),
      y: frame.y.subarray(start, end),
      seconds: t.subarray(start, end).map((time) => (time - t[start]) / 1000),
    }),
  );
  const move =
    track.crs && frame.crs ? createTransformer(track.crs, frame.crs) : (x: number, y: number): Position => [x, y];
  const drawPath = createDraw(model, paths, (position) => move(...checkPosition("A position", position)));
  const { groupConstraint } = options;
  return {
    ids: runs.map(({ id }) => id),
    observed,
    notices: mergeNotices(located.notices, frame.notices),
    draw(replicate) {
      const streams = paths.map(({ id }) => createRandom(options.seed ?? 1, "null model", id, replicate));
      const one = (k: number): Track =>
        withColumns(observed[k], { ...movePoints(drawPath(paths[k], streams[k]), frame.crs, track.crs) });
      const all = (): Track[] => paths.map(({ id }, k) => until(() => one(k), options.constraint, `"${id}"`, options));
      return until(all, groupConstraint && ((drawn) => groupConstraint(bindRows(drawn))), "the group", options);
    },
  };
}

/**
 * Applies a `treatment` to each replicate of a null model, and returns the results in order. It gets all animals'
 * randomized paths as one track: `splitAnimals` gives them one by one.
 */
export function applyNullModel<T>(
  track: Track,
  model: NullModel,
  options: NullModelOptions & { readonly treatment: (paths: Track, replicate: number) => T },
): T[] {
  const { draw } = prepareNull(track, model, options);
  return replicateList(options).map(({ index }, done, all) => {
    checkpoint(options, done, all.length);
    return options.treatment(bindRows(draw(index)), index);
  });
}

/** Randomized paths as one track. Each has its own `id`, the `animal` that it stands for, and its `replicate` from 1. */
export function nullTracks(track: Track, model: NullModel, options: NullModelOptions = {}): Track {
  const { draw, ids, notices } = prepareNull(track, model, options);
  const paths = replicateList(options, track.rowCount).flatMap(({ index, suffix }, done, all) => {
    checkpoint(options, done, all.length);
    return draw(index).map((path, k) => {
      const named = (name: string) =>
        ({ type: "category", codes: new Int32Array(path.rowCount), levels: [name] }) as const;
      return withColumns(path, {
        id: named(ids[k] + suffix),
        animal: named(ids[k]),
        replicate: new Int32Array(path.rowCount).fill(index + 1),
      });
    });
  });
  return { ...bindRows(paths), notices };
}

import { bindRows, checkNumber, createRandom, mergeNotices, type Track, withColumns } from "@spoor/core";
import type { SelectionModel } from "@spoor/ssf";
import { MAX_FIXES, movePoints, pathTrack, type ReplicateOptions, replicateList } from "../processes/paths.js";
import type { Covariates } from "./covariates.js";
import { forEachFit, makeSettings } from "./setting.js";
import { createWalker, EARLY_ENDS, type WalkOptions } from "./walker.js";

/** Options of `simulateSsf`. */
export interface SimulateSsfOptions extends WalkOptions, ReplicateOptions {
  /** One less than the number of fixes; 100 by default. */
  readonly steps?: number;
}

/**
 * Paths from a fitted or hand-written step-selection model (Signer et al. 2024), one for each of its animals and each
 * replicate. Covariates take the value of the cell. A path that ends early is counted in a notice.
 *
 * @example
 * simulateSsf(model, [forest], { steps: 1000, seed: 1 });
 */
export function simulateSsf(model: SelectionModel, covariates: Covariates, options: SimulateSsfOptions = {}): Track {
  const steps = checkNumber("steps", options.steps ?? 100, { min: 1, max: MAX_FIXES, integer: true });
  const settings = makeSettings(model, covariates, options);
  const replicates = replicateList(options, (steps + 1) * settings.length);
  let done = 0;
  const onProgress = (part: number): void =>
    options.onProgress?.((done + part) / (replicates.length * settings.length));
  const paths = forEachFit(settings, (setting) => {
    const { fit, start, startTime, interval, notices } = setting;
    const walker = createWalker(setting, { ...options, onProgress });
    return replicates.map(({ index, suffix }) => {
      const [x, y] = start.map((value) => new Float64Array(steps + 1).fill(value, 0, 1));
      let count = 1;
      const ending = walker.walk(steps, createRandom(options.seed ?? 1, "ssf path", fit.id, index), (endX, endY) => {
        x[count] = endX;
        y[count++] = endY;
      });
      done++;
      onProgress(0);
      const id = fit.id + suffix;
      if (ending)
        notices.push({
          code: "path-ended",
          message: `${id}: the path ends after ${count - 1} steps, as ${EARLY_ENDS[ending]}.`,
          animal: id,
        });
      const t = fit.movement?.interval ? new Float64Array(count).map((_, i) => startTime + i * interval) : null;
      return pathTrack(
        id,
        t,
        movePoints({ x: x.subarray(0, count), y: y.subarray(0, count) }, setting.plane, setting.crs),
        setting.crs,
      );
    });
  });
  return { ...bindRows(paths.flat()), notices: mergeNotices(settings[0].notices) };
}

/** The redistribution kernel on sampled end points: a step's candidates, with their `sl`, `ta` and `probability`. */
export function candidateSteps(
  model: SelectionModel,
  covariates: Covariates,
  options: WalkOptions & { readonly seed?: number } = {},
): Track {
  const settings = makeSettings(model, covariates, options);
  const parts = forEachFit(settings, (setting) => {
    const { x, y, ...rest } = createWalker(setting, options).sample(
      createRandom(options.seed ?? 1, "candidates", setting.fit.id),
    );
    return withColumns(
      pathTrack(setting.fit.id, null, movePoints({ x, y }, setting.plane, setting.crs), setting.crs),
      rest,
    );
  });
  return { ...bindRows(parts), notices: mergeNotices(settings[0].notices) };
}

import {
  bindRows,
  type Duration,
  dropColumns,
  getColumn,
  isSpoorError,
  mergeNotices,
  type Notice,
  type RasterSource,
  type Steps,
  seriesName,
  splitAnimals,
  type Track,
  withColumns,
} from "@spoor/core";
import { extractByTime, readCovariates, resample, steps, timeOfDay, typicalRate } from "@spoor/track";
import { type RandomSteps, type RandomStepsOptions, randomSteps } from "../availability/random-steps.js";

const covariateNames = (covariates: readonly RasterSource[]): string[] =>
  covariates.flatMap((map) => seriesName(map) ?? map.layers.map(({ name }) => name));

/** A time series is one covariate. A step takes its nearest layer, if that is within the series' longest interval. */
async function addCovariates(
  steps: RandomSteps,
  covariates: readonly RasterSource[],
  options: { readonly where?: "both"; readonly signal?: AbortSignal },
): Promise<RandomSteps> {
  let result = steps;
  for (const map of covariates) {
    const name = seriesName(map);
    const times = map.layers.map(({ time = 0 }) => time).sort((a, b) => a - b);
    const maxGap = { seconds: Math.max(...times.map((time, k) => time - (times[k - 1] ?? time))) / 1000 };
    result = await (name === null
      ? readCovariates(result, map, options)
      : extractByTime(result, map, { ...options, name, maxGap }));
  }
  return result;
}

/** Steps of one duration. Without a rate each animal takes its own commonest interval. */
export function regularSteps(
  track: Track,
  { rate, tolerance }: { readonly rate?: Duration; readonly tolerance?: Duration },
): Steps {
  if (rate) return steps(resample(track, { rate, tolerance }), { keep: "start" });
  if (!track.columns.has("t") || track.rowCount === 0) return steps(track, { keep: "start" });
  const rates = new Set<string>();
  const notices: Notice[] = [];
  const parts = [...splitAnimals(track)].map(([id, animal]) => {
    try {
      const typical = typicalRate(animal);
      const part = steps(resample(animal, { rate: typical.rate, tolerance: tolerance ?? typical.tolerance }), {
        keep: "start",
      });
      rates.add(typical.rate);
      notices.push({
        code: "assumed-rate",
        message: `${id}: no rate was given, so steps take its commonest interval, ${typical.rate}.`,
        animal: id,
      });
      const own = part.notices.filter(({ message }) => !track.notices.some((notice) => notice.message === message));
      notices.push(
        ...own.map((notice) =>
          notice.animal || !notice.count ? notice : { ...notice, message: `${id}: ${notice.message}`, animal: id },
        ),
      );
      return part;
    } catch (error) {
      if (!isSpoorError(error) || error.code !== "too-few-fixes") throw error;
      return steps(animal, { keep: "start" });
    }
  });
  if (rates.size > 1) {
    notices.push({
      code: "different-rates",
      message: "The animals' steps take different times, so their coefficients do not compare. Give one rate for that.",
    });
  }
  return { ...bindRows(parts), notices: mergeNotices(track.notices, notices) };
}

/** A track's random steps, with the covariates, their `_start` and `_end` forms and the `tod` that `variables` name. */
export async function stepChoices(
  track: Track,
  covariates: readonly RasterSource[],
  variables: readonly string[],
  options: RandomStepsOptions & {
    readonly rate?: Duration;
    readonly tolerance?: Duration;
    readonly signal?: AbortSignal;
  },
): Promise<RandomSteps> {
  const names = covariateNames(covariates);
  const regular = regularSteps(track, options);
  const unused = [...track.columns.keys()].filter(
    (name) => !["id", "burst", "t", "x", "y"].includes(name) && (names.includes(name) || !variables.includes(name)),
  );
  let observed = dropColumns(
    regular,
    unused.map((name) =>
      regular.columns.has(`${name}_start`) && !track.columns.has(`${name}_start`) ? `${name}_start` : name,
    ),
  );
  if (variables.some((name) => ["tod", "sunElevation"].includes(name) && !observed.columns.has(name)))
    observed = timeOfDay(observed, { twilight: false });
  const drawn = randomSteps(observed, options);
  const stepless = [...splitAnimals(track).keys()].filter(
    (id) => ![...drawn.distributions, ...drawn.failures].some((entry) => entry.id === id),
  );
  const reason = "Too few fixes at this rate to make a step.";
  const lost = stepless.map((id) => ({ code: "animal-skipped", message: `${id}: ${reason}`, animal: id }));
  const all = {
    ...drawn,
    failures: [...drawn.failures, ...stepless.map((id) => ({ id, reason }))],
    notices: [...drawn.notices, ...lost],
  };
  const { signal } = options;
  if (!names.some((name) => variables.includes(`${name}_start`) || variables.includes(`${name}_end`)))
    return addCovariates(all, covariates, { signal });
  const both = await addCovariates(all, covariates, { where: "both", signal });
  return withColumns(both, new Map(names.map((name) => [name, getColumn(both, `${name}_end`)])));
}

/** Each covariate as a term of a formula. */
export function covariateTerms(covariates: readonly RasterSource[]): string[] {
  return covariateNames(covariates).map((name) => (/^[\p{L}_][\p{L}\p{N}_.]*$/u.test(name) ? name : `\`${name}\``));
}

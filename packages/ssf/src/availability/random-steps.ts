import {
  animalRuns,
  checkChoice,
  checkNumber,
  createRandom,
  geodesicBetween,
  geodesicDestination,
  getNumbers,
  isSpoorError,
  mergeNotices,
  type Notice,
  numberColumn,
  SpoorError,
  type Steps,
  takeRows,
  withColumns,
  wrapAngle,
} from "@spoor/core";
import { DISTRIBUTION_NAMES, type Distribution, drawOne, makeDistribution } from "../distributions/distribution.js";
import { fitDistribution } from "../distributions/fit-distribution.js";

/** The distributions of step length and turn from which an animal's available steps were drawn. */
export interface TentativeDistributions {
  readonly sl: Distribution;
  readonly ta: Distribution;
}

/** Observed steps (`case` 1), each followed by its controls (`case` 0), with which it shares a `stratum`. */
export interface RandomSteps extends Steps {
  readonly distributions: readonly (TentativeDistributions & { readonly id: string })[];
  /** The animals that have no random steps. */
  readonly failures: readonly { readonly id: string; readonly reason: string }[];
}

/** Options of `randomSteps`. */
export interface RandomStepsOptions {
  /** Available steps for each observed one; 20 by default. */
  readonly controls?: number;
  /** A distribution of lengths, or the name of one to fit to each animal. "gamma" by default. */
  readonly sl?: Distribution | Exclude<Distribution["name"], "von-mises">;
  /** A distribution of turns, or the name of one to fit to each animal. "von-mises" by default. */
  readonly ta?: Distribution | "von-mises" | "uniform";
  readonly seed?: number;
}

const MAX_ROWS = 50_000_000;

function tentative(
  id: string,
  lengths: Float64Array,
  turns: Float64Array,
  options: RandomStepsOptions,
  notices: Notice[],
): TentativeDistributions {
  const choose = (given: Distribution | Distribution["name"], values: Float64Array): Distribution => {
    if (typeof given !== "string") return given;
    const fit = fitDistribution(values, given);
    notices.push(...fit.notices.map((notice) => ({ ...notice, message: `${id}: ${notice.message}`, animal: id })));
    return fit.distribution;
  };
  const sl = choose(options.sl ?? "gamma", lengths);
  if (turns.every(Number.isNaN))
    throw new SpoorError(
      "too-few-steps",
      "No step has a turn.",
      "A burst needs three fixes in a row; check the rate and tolerance.",
    );
  return {
    sl,
    ta:
      options.ta === "uniform"
        ? { name: "uniform", min: -Math.PI, max: Math.PI }
        : choose(options.ta ?? "von-mises", turns),
  };
}

function checkOptions({ sl = "gamma", ta = "von-mises" }: RandomStepsOptions): void {
  const nameOf = (given: Distribution | string): string =>
    typeof given === "string" ? given : makeDistribution(given).name;
  checkChoice("The distribution of lengths", nameOf(sl), DISTRIBUTION_NAMES.slice(0, -1));
  checkChoice("The distribution of turns", nameOf(ta), ["von-mises", "uniform"]);
  if (typeof sl !== "string" && sl.name === "uniform") checkNumber("The least length", sl.min, { min: 0 });
}

/** Overwrites the ends, lengths and turns of the controls, which start as copies of their observed step. */
function drawControls(
  choices: Steps,
  distributions: RandomSteps["distributions"],
  controls: number,
  seed: number,
): Steps {
  const [x1, y1, x2, y2, sl, ta] = ["x1", "y1", "x2", "y2", "sl", "ta"].map((name) => getNumbers(choices, name));
  const direction = new Float64Array(choices.rowCount);
  const stratum = new Int32Array(choices.rowCount);
  const used = new Uint8Array(choices.rowCount);
  const isLonLat = choices.crs?.isLonLat === true;
  const unit = choices.crs?.metresPerUnit ?? 1;
  for (const [index, { id, start, end }] of animalRuns(choices).entries()) {
    const random = createRandom(seed, "random steps", id);
    for (let first = start, count = 1; first < end; first += controls + 1, count++) {
      const [x, y] = [x1[first], y1[first]];
      direction[first] = isLonLat
        ? geodesicBetween(x, y, x2[first], y2[first]).startDirection
        : Math.atan2(y2[first] - y, x2[first] - x);
      const heading = direction[first] - ta[first];
      used[first] = 1;
      stratum.fill(count, first, first + controls + 1);
      for (let row = first + 1; row <= first + controls; row++) {
        sl[row] = drawOne(distributions[index].sl, random);
        ta[row] = drawOne(distributions[index].ta, random);
        direction[row] = wrapAngle(heading + ta[row]);
        if (isLonLat) [x2[row], y2[row]] = geodesicDestination(x, y, direction[row], sl[row]);
        else {
          x2[row] = x + (sl[row] / unit) * Math.cos(direction[row]);
          y2[row] = y + (sl[row] / unit) * Math.sin(direction[row]);
        }
      }
    }
  }
  const ends = { x2, y2, sl: numberColumn(sl, "m"), ta: numberColumn(ta, "rad") };
  const heading = choices.columns.has("direction") && { direction: numberColumn(direction, "rad") };
  return withColumns(choices, { ...ends, ...heading, case: used, stratum });
}

/**
 * Pairs each observed step that has a turn with available ones from the same start. Their turns are measured from the
 * observed step before. Other columns are copied from the observed step, so extract covariates afterwards.
 *
 * @example
 * randomSteps(steps(resample(track, { rate: "2h", tolerance: "10m" })), { controls: 20, seed: 1 });
 */
export function randomSteps(steps: Steps, options: RandomStepsOptions = {}): RandomSteps {
  if (steps.kind !== "steps" || steps.columns.has("stratum")) {
    throw new SpoorError(
      "invalid-input",
      "Random steps are drawn from observed steps.",
      "Pass the result of steps(track).",
    );
  }
  const controls = checkNumber("controls", options.controls ?? 20, { min: 1, integer: true });
  checkOptions(options);
  const [sl, ta] = [getNumbers(steps, "sl"), getNumbers(steps, "ta")];
  const notices = [...steps.notices];
  const distributions: RandomSteps["distributions"][number][] = [];
  const failures: { id: string; reason: string }[] = [];
  const kept: number[] = [];
  for (const { id, start, end } of animalRuns(steps)) {
    try {
      distributions.push({ id, ...tentative(id, sl.subarray(start, end), ta.subarray(start, end), options, notices) });
    } catch (error) {
      if (!isSpoorError(error)) throw error;
      failures.push({ id, reason: error.message });
      notices.push({ code: "animal-skipped", message: `${id}: ${error.message}`, animal: id });
      continue;
    }
    const before = kept.length;
    for (let row = start; row < end; row++) if (!Number.isNaN(ta[row] + sl[row])) kept.push(row);
    const count = end - start - (kept.length - before);
    const message = `${id}: ${count} of ${end - start} steps have no turn (they start a burst, or touch a step of zero length), and get no controls.`;
    if (count > 0) notices.push({ code: "steps-without-turn", message, animal: id, count });
  }
  const size = kept.length * (controls + 1);
  if (size > MAX_ROWS)
    throw new SpoorError(
      "too-large",
      `${size} steps are more than the limit of ${MAX_ROWS}.`,
      "Use fewer controls, or one animal at a time.",
    );
  const rows = new Int32Array(size);
  for (const [k, row] of kept.entries()) rows.fill(row, k * (controls + 1), (k + 1) * (controls + 1));
  const choices = drawControls(takeRows(steps, rows), distributions, controls, options.seed ?? 1);
  return { ...choices, distributions, failures, notices: mergeNotices(notices) };
}

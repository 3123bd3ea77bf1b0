import { checkNumber, checkpoint, makeTable, type ProgressOptions, type Random } from "@spoor/core";
import { createPredictor, drawDistribution } from "@spoor/ssf";
import { checkStart, fold, foldingExtent, reflectedHeading } from "./edges.js";
import { createScorer, type StepStart } from "./scorer.js";
import { movementOf, type Setting, type StepOptions } from "./setting.js";

/** The options of anything that samples the ends of steps. */
export interface WalkOptions extends StepOptions, ProgressOptions {
  /** The ends among which each step chooses; 200 by default. The bias of sampling falls as one over this. */
  readonly candidates?: number;
}

/** Lengths and turns drawn ahead, with all that depends on them alone. */
interface Pool {
  readonly sl: Float64Array;
  readonly ta: Float64Array;
  readonly forward: Float64Array;
  readonly left: Float64Array;
  readonly score: Float64Array;
}

/** Drawing costs more than the rest of a step, so a long path uses each draw a few times, at other places and headings. */
const POOL = 16_384;
const POOL_USES = 16;
const RETRIES = 50;

const isMovement = (variables: readonly string[]): boolean => variables.every((name) => name === "sl" || name === "ta");

function aim(pool: Pool, offset: number, { from, heading }: StepStart, x: Float64Array, y: Float64Array): void {
  const { forward, left } = pool;
  const [x0, y0] = from;
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  for (let i = 0; i < x.length; i++) {
    x[i] = x0 + cos * forward[offset + i] - sin * left[offset + i];
    y[i] = y0 + sin * forward[offset + i] + cos * left[offset + i];
  }
}

/** Turns scores into weights in place, and returns their sum. A missing score has no weight. */
function toWeights(scores: Float64Array, added: Float64Array, offset: number): number {
  let most = -Infinity;
  for (let i = 0; i < scores.length; i++) {
    scores[i] += added[offset + i];
    if (scores[i] > most) most = scores[i];
  }
  let total = 0;
  for (let i = 0; i < scores.length; i++) {
    scores[i] = scores[i] > -Infinity ? Math.exp(scores[i] - most) : 0;
    total += scores[i];
  }
  return total;
}

function pick(weights: Float64Array, target: number): number {
  let last = 0;
  for (let i = 0, sum = 0; i < weights.length && sum < target; i++) {
    sum += weights[i];
    if (weights[i] > 0) last = i;
  }
  return last;
}

export interface Walker {
  /** Takes steps, and calls `visit` with the end of each. Returns why it stopped early, or null. */
  walk(steps: number, random: Random, visit: (x: number, y: number, step: number) => void): "edge" | "stuck" | null;
  /** The candidates of the first step, and their probabilities. */
  sample(random: Random): Record<"x" | "y" | "sl" | "ta" | "probability", Float64Array>;
}

/** Each step draws candidates from the tentative distributions, and takes one in proportion to its fitted weight. */
export function createWalker(setting: Setting, options: WalkOptions): Walker {
  const size = checkNumber("candidates", options.candidates ?? 200, { min: 2, max: 10_000_000, integer: true });
  const tentative = movementOf(setting);
  const movement = createPredictor(setting.model, setting.fit, { keep: isMovement });
  const scorer = createScorer(setting, size, (variables) => !isMovement(variables));
  checkStart(setting, scorer.maps);
  const box = foldingExtent(setting, scorer.maps);
  const [x, y] = [new Float64Array(size), new Float64Array(size)];
  const drawPool = (count: number, random: Random): Pool => {
    const [sl, ta] = [tentative.sl, tentative.ta].map((distribution) =>
      drawDistribution(distribution, { count, random }),
    );
    const [forward, left] = [new Float64Array(count), new Float64Array(count)];
    for (let i = 0; i < count; i++) {
      forward[i] = sl[i] * Math.cos(ta[i]);
      left[i] = sl[i] * Math.sin(ta[i]);
    }
    return { sl, ta, forward, left, score: movement.evaluate(makeTable({ sl, ta })) };
  };
  const weigh = (pool: Pool, offset: number, start: StepStart): [weights: Float64Array, total: number] => {
    aim(pool, offset, start, x, y);
    if (box) fold({ x, y }, box, setting.edge === "reflect");
    const weights = scorer.score(start, {
      x,
      y,
      sl: pool.sl.subarray(offset, offset + size),
      ta: pool.ta.subarray(offset, offset + size),
    });
    return [weights, toWeights(weights, pool.score, offset)];
  };
  const first = (random: Random): StepStart => ({
    from: setting.start,
    heading: options.direction ?? 2 * Math.PI * random.uniform(),
    step: 0,
  });
  return {
    walk(steps, random, visit) {
      const windows = Math.max(1, Math.min(steps, Math.floor(POOL / size)));
      let [start, pool, uses, failures] = [first(random), drawPool(windows * size, random), 0, 0];
      while (start.step < steps) {
        if (failures > 0 || uses === (windows === 1 ? 1 : POOL_USES * windows)) {
          checkpoint(options, start.step, steps);
          [pool, uses] = [drawPool(windows * size, random), 0];
        }
        const offset = uses < windows ? uses * size : random.integer((windows - 1) * size + 1);
        uses++;
        const [weights, total] = weigh(pool, offset, start);
        // Nothing is known of the habitat off the map, so a candidate there is as likely as an average one.
        if (setting.edge === "stop" && scorer.outside[random.integer(size)]) return "edge";
        if (!(total > 0)) {
          if (++failures > RETRIES) return "stuck";
          continue;
        }
        failures = 0;
        const chosen = pick(weights, total * random.uniform());
        let heading = (start.heading + pool.ta[offset + chosen]) % (2 * Math.PI);
        if (box && setting.edge === "reflect") {
          const length = pool.sl[offset + chosen];
          heading = reflectedHeading(
            heading,
            start.from[0] + length * Math.cos(heading),
            start.from[1] + length * Math.sin(heading),
            box,
          );
        }
        visit(x[chosen], y[chosen], start.step);
        start = { from: [x[chosen], y[chosen]], heading, step: start.step + 1 };
      }
      return null;
    },
    sample(random) {
      const pool = drawPool(size, random);
      const [weights, total] = weigh(pool, 0, first(random));
      return {
        x: x.slice(),
        y: y.slice(),
        sl: pool.sl,
        ta: pool.ta,
        probability: weights.map((weight) => weight / total),
      };
    },
  };
}

export const EARLY_ENDS = { edge: "it stepped off the map", stuck: "no step from there has a value on all maps" };

import { checkNumber, type Track } from "@spoor/core";
import { drawPaths, type Path, type PathOptions } from "./paths.js";

/** Options of `correlatedWalk`. */
export interface CorrelatedWalkOptions extends PathOptions {
  /** In m/√s: a step's length is χ with 2 degrees of freedom, times scale·√dt. 1 by default. */
  readonly scale?: number;
  /** The mean cosine of the turns, which are wrapped normal. At 0, the default, the walk is Brownian motion. */
  readonly persistence?: number;
}

export function fillCorrelatedWalk(
  { x, y, seconds, random }: Omit<Path, "toPlane">,
  options: Pick<CorrelatedWalkOptions, "scale" | "persistence">,
): void {
  const scale = checkNumber("scale", options.scale ?? 1, { above: 0 });
  const spread = Math.sqrt(-2 * Math.log(checkNumber("persistence", options.persistence ?? 0, { min: 0, max: 1 })));
  let heading = 0;
  for (let i = 1; i < x.length; i++) {
    heading = i === 1 || spread === Infinity ? 2 * Math.PI * random.uniform() : heading + spread * random.normal();
    const length = scale * Math.sqrt(-2 * (seconds[i] - seconds[i - 1]) * Math.log(random.uniform()));
    x[i] = x[i - 1] + length * Math.cos(heading);
    y[i] = y[i - 1] + length * Math.sin(heading);
  }
}

/** A correlated random walk (Kareiva and Shigesada 1983). */
export function correlatedWalk(options: CorrelatedWalkOptions = {}): Track {
  return drawPaths(options, (path) => fillCorrelatedWalk(path, options));
}

/** Options of `levyWalk`. */
export interface LevyWalkOptions extends PathOptions {
  /** The density of a length l falls as l to the power −exponent. Above 1; 2 by default. */
  readonly exponent?: number;
  /** The shortest step, in metres; 1 by default. */
  readonly minLength?: number;
}

/** A walk with uniform directions and step lengths from a power law. */
export function levyWalk(options: LevyWalkOptions = {}): Track {
  const exponent = checkNumber("exponent", options.exponent ?? 2, { above: 1 });
  const shortest = checkNumber("minLength", options.minLength ?? 1, { above: 0 });
  return drawPaths(options, ({ x, y, random }) => {
    for (let i = 1; i < x.length; i++) {
      const length = shortest * random.uniform() ** (1 / (1 - exponent));
      const heading = 2 * Math.PI * random.uniform();
      x[i] = x[i - 1] + length * Math.cos(heading);
      y[i] = y[i - 1] + length * Math.sin(heading);
    }
  });
}

import {
  type Crs,
  checkChoice,
  type Instant,
  isSpoorError,
  type Notice,
  type Position,
  parseTime,
  SpoorError,
} from "@spoor/core";
import { type Movement, type SelectionFit, type SelectionModel, selectionFitsOf, updateMovement } from "@spoor/ssf";
import { checkPosition, movePosition, planeAt } from "../processes/paths.js";
import { type Covariate, type Covariates, namedCovariates } from "./covariates.js";

/** The options of anything that applies a selection model to maps. */
export interface LandscapeOptions {
  /** Only this animal's fit. */
  readonly animal?: string;
  /** The model's variables that are no maps: one value, or one for each step. `tod` is worked out unless it is given. */
  readonly values?: Readonly<Record<string, number | string | ArrayLike<number | string>>>;
  /** The time of the first fix. By default that of the first observed step. */
  readonly startTime?: Instant;
}

/** The options of anything that takes steps. */
export interface StepOptions extends LandscapeOptions {
  /** In the model's CRS. By default the start of the first observed step, or else the middle of the first map. */
  readonly start?: Position;
  /** The direction of the step before the first, in radians. By default any. */
  readonly direction?: number;
  /** What a step off the map does: it is "refused" (the default), "stop"s the path, "reflect"s, or "wrap"s around. */
  readonly edge?: "refuse" | "stop" | "reflect" | "wrap";
}

/** One fit on its maps. */
export interface Setting {
  readonly model: SelectionModel;
  readonly fit: SelectionFit;
  readonly covariates: ReadonlyMap<string, Covariate>;
  /** That of the results. */
  readonly crs: Crs | null;
  /** In metres. Positions are in it, unless they are options or results. */
  readonly plane: Crs | null;
  readonly start: Position;
  readonly startTime: number;
  /** The milliseconds that a step takes. */
  readonly interval: number;
  readonly edge: NonNullable<StepOptions["edge"]>;
  readonly values: NonNullable<LandscapeOptions["values"]>;
  /** Grows as the work goes on. */
  readonly notices: Notice[];
}

export function makeSettings(model: SelectionModel, given: Covariates, options: StepOptions): Setting[] {
  const covariates = namedCovariates(given);
  const [first] = covariates.values();
  const crs = model.crs ?? first?.grid.crs ?? null;
  const edge = checkChoice("edge", options.edge ?? "refuse", ["refuse", "stop", "reflect", "wrap"]);
  const notices: Notice[] =
    options.animal === undefined
      ? model.failures.map(({ id, reason }) => ({ code: "animal-skipped", message: `${id}: ${reason}`, animal: id }))
      : [];
  const middle = ({ grid }: Covariate): Position =>
    movePosition(
      [grid.xmin + (grid.width * grid.cellWidth) / 2, grid.ymax - (grid.height * grid.cellHeight) / 2],
      grid.crs,
      crs,
    );
  return selectionFitsOf(model, options.animal).map((fit) => {
    const observed = fit.movement?.start;
    const start = checkPosition(
      "start",
      options.start ?? (observed ? [observed.x, observed.y] : first ? middle(first) : [0, 0]),
    );
    const plane = planeAt(start, crs);
    const startTime = parseTime(options.startTime ?? observed?.t ?? 0, "startTime");
    const interval = 1000 * (fit.movement?.interval ?? 1);
    return {
      model,
      fit,
      covariates,
      crs,
      plane,
      start: movePosition(start, crs, plane),
      startTime,
      interval,
      edge,
      values: options.values ?? {},
      notices,
    };
  });
}

/** The values that do not change from step to step. */
export function constantValues({ values }: Setting): Record<string, number | string> {
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) => (typeof value === "object" ? [] : [[name, value]])),
  );
}

/** A fit's tentative distributions. Fitted terms that leave no proper distribution of lengths are an error. */
export function movementOf(setting: Setting): Movement {
  const { model, fit } = setting;
  try {
    updateMovement(model, { animal: fit.id, at: constantValues(setting) });
  } catch (error) {
    if (!isSpoorError(error)) throw error;
    if (error.code === "no-movement-model") throw error;
    if (error.code === "invalid-update") throw new SpoorError(error.code, `${fit.id}: ${error.cause}`, error.cure);
  }
  return fit.movement as Movement;
}

/** Runs each fit. With several, one that cannot be run is reported in a notice, and the others finish. */
export function forEachFit<T>(settings: readonly Setting[], work: (setting: Setting, index: number) => T): T[] {
  let failure: unknown;
  const results = settings.flatMap((setting, index) => {
    try {
      return [work(setting, index)];
    } catch (error) {
      if (!isSpoorError(error) || !["invalid-update", "not-estimable", "start-off-map"].includes(error.code))
        throw error;
      setting.notices.push({ code: "animal-skipped", message: error.message, animal: setting.fit.id });
      failure = error;
      return [];
    }
  });
  if (results.length === 0) throw failure;
  return results;
}

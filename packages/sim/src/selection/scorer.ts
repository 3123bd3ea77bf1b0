import { type Column, getColumn, makeTrack, type Points, type Position, SpoorError } from "@spoor/core";
import { createPredictor } from "@spoor/ssf";
import { timeOfDay } from "@spoor/track";
import { movePosition } from "../processes/paths.js";
import { type Covariate, createColumn, createLocator, readCells } from "./covariates.js";
import type { Setting } from "./setting.js";

/** The possible ends of one step. */
export interface Candidates extends Points {
  readonly sl: Float64Array;
  readonly ta: Float64Array;
}

/** Where and when a step starts. */
export interface StepStart {
  readonly from: Position;
  readonly heading: number;
  /** Its number, from 0. */
  readonly step: number;
}

export interface Scorer {
  /** The maps that it reads. */
  readonly maps: readonly Covariate[];
  /** 1 for each candidate of the last call that was off one of them. */
  readonly outside: Uint8Array;
  /** The linear predictor of each candidate; NaN where a map has no value. */
  score(start: StepStart, candidates: Candidates): Float64Array;
}

type Fill = (start: StepStart, candidates: Candidates) => Column;

/** The map behind a variable such as `forest`, `forest_start` or `forest_end`. */
export function mapOf({ covariates, values }: Setting, variable: string): { map: Covariate; atStart: boolean } | null {
  if (Object.hasOwn(values, variable)) return null;
  const own = covariates.get(variable);
  const map = own ?? covariates.get(variable.replace(/_(start|end)$/, ""));
  return map ? { map, atStart: !own && variable.endsWith("_start") } : null;
}

function mapFill(setting: Setting, map: Covariate, atStart: boolean, outside: Uint8Array): Fill {
  const values = new Float64Array(outside.length);
  const column = createColumn(map, values);
  const locate = createLocator(setting.plane, map.grid.crs, values.length);
  return ({ from, step }, candidates) => {
    const time = setting.startTime + (atStart ? step : step + 1) * setting.interval;
    if (!atStart) readCells(map, time, locate(candidates, from), values, outside);
    else {
      readCells(
        map,
        time,
        locate({ x: Float64Array.of(from[0]), y: Float64Array.of(from[1]) }, from),
        values.subarray(0, 1),
        new Uint8Array(1),
      );
      values.fill(values[0]);
    }
    return column();
  };
}

/** A value that is the same for all candidates of a step, or undefined if the variable is no such thing. */
function commonValue(setting: Setting, variable: string): ((start: StepStart) => number | string) | undefined {
  const { values, plane, crs, startTime, interval, model } = setting;
  if (Object.hasOwn(values, variable)) {
    const given = values[variable];
    return ({ step }) => {
      if (typeof given !== "object") return given;
      if (step < given.length) return given[step];
      throw new SpoorError(
        "invalid-option",
        `There are only ${given.length} values of ${variable}.`,
        "Give one for each step.",
      );
    };
  }
  const sun = /^(tod|sunElevation)(_start|_end)?$/.exec(variable);
  if (sun) {
    const twilight = model.categories.some(
      ({ factor, levels }) => factor === variable && levels.some((level) => level === "dawn" || level === "dusk"),
    );
    return ({ from, step }) => {
      const fix = makeTrack(
        { x: [from[0]], y: [from[1]], t: [startTime + (sun[2] === "_start" ? step : step + 1) * interval] },
        { crs: plane },
      );
      const column = getColumn(timeOfDay(fix, { twilight }), sun[1]);
      return column.type === "category" ? column.levels[column.codes[0]] : (column.values[0] as number);
    };
  }
  if (variable === "x1" || variable === "y1")
    return ({ from }) => movePosition(from, plane, crs)[variable === "x1" ? 0 : 1];
  if (variable === "t1" || variable === "t2")
    return ({ step }) => startTime + (variable === "t1" ? step : step + 1) * interval;
  return variable === "dt" ? () => interval / 1000 : undefined;
}

function createFill(setting: Setting, variable: string, outside: Uint8Array): Fill {
  const size = outside.length;
  const found = mapOf(setting, variable);
  if (found) return mapFill(setting, found.map, found.atStart, outside);
  if (variable === "sl" || variable === "ta")
    return (_, candidates) => ({ type: "number", values: candidates[variable] });
  if (variable === "direction")
    return ({ heading }, { ta }) => ({
      type: "number",
      values: ta.map((turn) => Math.atan2(Math.sin(heading + turn), Math.cos(heading + turn))),
    });
  if (variable === "x2" || variable === "y2") {
    const locate = createLocator(setting.plane, setting.crs, size);
    return ({ from }, candidates) => ({
      type: "number",
      values: locate(candidates, from)[variable === "x2" ? "x" : "y"],
    });
  }
  const common = commonValue(setting, variable);
  if (!common) {
    const names = [...setting.covariates.keys()].join(", ") || "none";
    throw new SpoorError(
      "unknown-term",
      `The model needs "${variable}", and the maps are: ${names}.`,
      "Give a map of that name (--covariates), or its value (--values).",
    );
  }
  const [values, codes] = [new Float64Array(size), new Int32Array(size)];
  return (start) => {
    const value = common(start);
    return typeof value === "string"
      ? { type: "category", codes, levels: [value] }
      : { type: "number", values: values.fill(value) };
  };
}

/** Evaluates those of a fit's terms that pass `keep` on `size` candidates at a time. */
export function createScorer(setting: Setting, size: number, keep: (variables: readonly string[]) => boolean): Scorer {
  const predictor = createPredictor(setting.model, setting.fit, { keep });
  const outside = new Uint8Array(size);
  const fills = predictor.variables.map((variable) => createFill(setting, variable, outside));
  const columns = new Map<string, Column>();
  const maps = [...new Set(predictor.variables.flatMap((variable) => mapOf(setting, variable)?.map ?? []))];
  return {
    maps,
    outside,
    score(start, candidates) {
      outside.fill(0);
      for (const [k, fill] of fills.entries()) columns.set(predictor.variables[k], fill(start, candidates));
      return predictor.evaluate({ kind: "table", rowCount: size, columns, notices: [] });
    },
  };
}

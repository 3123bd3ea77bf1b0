import {
  checkNumber,
  checkpoint,
  dropMissingFixes,
  getNumbers,
  isSpoorError,
  type MetricFrame,
  mergeNotices,
  metricFrame,
  type Notice,
  pointsExtent,
  SpoorError,
  type Track,
} from "@spoor/core";
import { type HomeRange, type HomeRanges, type RangeOptions, rangeName } from "./home-ranges.js";
import { type Part, splitFixes } from "./split-fixes.js";

/** What an estimator gets for one range. */
export interface Sample extends Part {
  /** The located fixes in a plane in metres. */
  readonly frame: MetricFrame;
  readonly levels: readonly number[];
  notify(code: string, message: string): void;
}

export type Estimate = Pick<HomeRange, "isopleths"> &
  Partial<Pick<HomeRange, "crs" | "density" | "details" | "reason">>;

/** These are mistakes in the call, so they end the run and are no one animal's reason. */
const MISTAKES = new Set([
  "invalid-option",
  "cancelled",
  "unknown-column",
  "no-time",
  "no-crs",
  "not-numeric",
  "not-polygons",
]);

export function checkFixes({ frame }: Pick<Sample, "frame">, least: number): void {
  const count = frame.x.length;
  if (count < least)
    throw new SpoorError("too-few-fixes", `Too few fixes (${count}).`, `This method needs at least ${least}.`);
  const { xmin, xmax, ymin, ymax } = pointsExtent(frame);
  if (xmin === xmax && ymin === ymax)
    throw new SpoorError("no-movement", "The animal never moves.", "Check for a dropped collar.");
}

/** Runs an estimator on each part of a track. Where it fails, the range says why, and the others finish. */
export function estimateRanges(
  track: Track,
  method: HomeRanges["method"],
  options: RangeOptions,
  estimate: (sample: Sample) => Estimate,
  split: (track: Track, options: RangeOptions) => Part[] = splitFixes,
): HomeRanges {
  const top = method === "mcp" || method === "locoh" ? { max: 1 } : { below: 1 };
  const levels = [...new Set(options.levels ?? [0.95])].map((level) =>
    checkNumber("A level", level, { above: 0, ...top }),
  );
  checkNumber("The number of levels", levels.length, { min: 1 });
  const notices: Notice[] = [...dropMissingFixes(track).notices];
  const parts = split(track, options);
  const ranges = parts.map((part, done): HomeRange => {
    checkpoint(options, done, parts.length);
    const { id, group } = part;
    const fixes = { ...dropMissingFixes(part.track), notices: [] };
    const notify = (code: string, message: string): void => {
      notices.push({ code, message: `${rangeName(part)}: ${message}`, animal: id });
    };
    const blank = {
      id,
      group,
      fixes: fixes.rowCount,
      crs: null,
      isopleths: [],
      density: null,
      details: {},
      reason: null,
    };
    try {
      const frame = metricFrame({ x: getNumbers(fixes, "x"), y: getNumbers(fixes, "y") }, track.crs);
      notices.push(...frame.notices);
      return { ...blank, crs: frame.crs, ...estimate({ id, group, track: fixes, frame, levels, notify }) };
    } catch (error) {
      if (!isSpoorError(error) || MISTAKES.has(error.code)) throw error;
      notify(error.code === "not-range-resident" ? error.code : "animal-skipped", error.message.trim());
      return { ...blank, reason: error.message.trim() };
    }
  });
  checkpoint(options, 1, 1);
  return { kind: "home-ranges", method, levels, crs: track.crs, ranges, notices: mergeNotices(notices) };
}

import { type Track, withNotices } from "@spoor/core";
import { evaluateFixes, type FixValue } from "../description/fix-value.js";
import { type LavielleOptions, lavielle } from "./lavielle.js";
import { finitePositions, gapNotices, type Segmentation, segmentBursts } from "./segmentation.js";

/** Options of `segmentLavielle`. */
export interface SegmentLavielleOptions extends LavielleOptions {
  /** The series to split; "sl" by default. */
  readonly value?: FixValue;
}

const CHOSEN = {
  code: "segments-chosen",
  message:
    "The number of segments comes from Lavielle's threshold, which often splits pure noise too. Look for a clear bend in the scores.",
};

/**
 * Splits each burst by Lavielle's method. Fixes without a value join the segment before them. The scores are the
 * `contrast` and its `curvature`.
 */
export function segmentLavielle(track: Track, options: SegmentLavielleOptions = {}): Segmentation {
  const { values, notices } = evaluateFixes(track, options.value ?? "sl");
  const layout = { signal: options.signal, extra: [], scores: ["contrast", "curvature"] };
  return segmentBursts(
    withNotices(track, options.segments === undefined ? [...notices, CHOSEN] : notices),
    values,
    layout,
    (run) => {
      const positions = finitePositions(values, run);
      const series = Float64Array.from(positions, (i) => values[run.start + i]);
      const onProgress = (share: number): void =>
        options.onProgress?.((run.start + share * (run.end - run.start)) / track.rowCount);
      const { contrast, curvature, starts } = lavielle(series, { ...options, onProgress });
      const isConstant = (start: number, k: number): boolean =>
        series.subarray(start, starts[k + 1]).every((value) => value === series[start]);
      const message = `A segment of "${run.id}" is constant, which the meanvar contrast favours without limit. Use the mean contrast, or a greater minLength.`;
      const isDegenerate = options.contrast === "meanvar" && starts.some(isConstant);
      return {
        segments: starts.map((start) => ({ first: start === 0 ? 0 : positions[start] })),
        scores: Array.from(contrast, (value, k) => ({ contrast: value, curvature: curvature[k] })),
        notices: [
          ...gapNotices(run, positions),
          ...(isDegenerate ? [{ code: "constant-segment", message, animal: run.id }] : []),
        ],
      };
    },
  );
}

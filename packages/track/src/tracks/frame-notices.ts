import { getNumbers, metricFrame, type Notice, type Track } from "@spoor/core";

/** What is assumed or doubtful about lengths in a track's CRS: that it has none, or that it distorts them. */
export function frameNotices(track: Track): readonly Notice[] {
  const x = getNumbers(track, "x");
  const row = x.findIndex((value) => !Number.isNaN(value));
  if (row < 0 || track.crs?.isLonLat) return [];
  return metricFrame({ x: x.subarray(row, row + 1), y: getNumbers(track, "y").subarray(row, row + 1) }, track.crs)
    .notices;
}

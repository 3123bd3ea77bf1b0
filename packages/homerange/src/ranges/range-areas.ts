import { fromRecords, type Table } from "@spoor/core";
import type { HomeRanges } from "./home-ranges.js";

const DETAILS = {
  mcp: ["share"],
  locoh: ["share"],
  kde: ["bandwidthX", "bandwidthY", "resolution"],
  akde: ["model", "dofArea", "bandwidth", "bias", "resolution"],
  occurrence: ["model", "resolution"],
};

/**
 * One row per range and level: `id`, `level`, `area` (m²), for AKDE `low` and `high`, `group` if the ranges were split,
 * then `method`, `fixes`, what the method chose, and the `reason` for a missing or doubtful area.
 */
export function rangeAreas({ ranges, levels, method, notices }: HomeRanges): Table {
  const rows = ranges.flatMap(({ id, group, fixes, isopleths, details, reason }) =>
    levels.map((level, k) => {
      const { area, share, low, high } = isopleths.at(k) ?? {};
      return { id, group, level, area, low: low?.area, high: high?.area, method, fixes, share, ...details, reason };
    }),
  );
  const columns = [
    ...["id", "level", "area"],
    ...(method === "akde" ? ["low", "high"] : []),
    ...(ranges.some(({ group }) => group !== null) ? ["group"] : []),
    ...["method", "fixes", ...DETAILS[method], "reason"],
  ];
  return fromRecords(rows, {
    columns,
    units: { "m²": ["area", "low", "high"], m: ["bandwidthX", "bandwidthY", "resolution"] },
    notices,
  });
}

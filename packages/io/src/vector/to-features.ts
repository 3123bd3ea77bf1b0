import {
  burstRuns,
  type Cell,
  cellAt,
  dropMissingFixes,
  type Features,
  formatTime,
  type Geometry,
  getNumbers,
  makeFeatures,
  type Position,
  type Steps,
  type Track,
} from "@spoor/core";

function propertiesAt(table: Track | Steps, skipped: readonly string[]): (row: number) => Record<string, Cell> {
  const columns = [...table.columns].filter(([name]) => !skipped.includes(name));
  return (row) =>
    Object.fromEntries(
      columns.map(([name, column]) => [
        name,
        column.type === "time" ? formatTime(column.values[row]) || null : cellAt(column, row),
      ]),
    );
}

function positionsAt(table: Track | Steps, suffix: string): (row: number) => Position {
  const [x, y] = [getNumbers(table, `x${suffix}`), getNumbers(table, `y${suffix}`)];
  return (row) => [x[row], y[row]];
}

/** The notices that `dropMissingFixes` adds are the only ones that the features carry. */
const located = (track: Track): Track => dropMissingFixes({ ...track, notices: [] });

/**
 * A track as one point for each located fix, with its columns as attributes. Times are ISO 8601 text.
 *
 * @example
 * trackToPoints(makeTrack({ x: [0, 30], y: [0, 40] })).features.length; // 2
 */
export function trackToPoints(track: Track): Features {
  const fixes = located(track);
  const [position, properties] = [positionsAt(fixes, ""), propertiesAt(fixes, ["x", "y"])];
  const points = Array.from({ length: fixes.rowCount }, (_, row) => ({
    geometry: { type: "Point" as const, coordinates: position(row) },
    properties: properties(row),
  }));
  return makeFeatures<Geometry>(points, fixes);
}

/**
 * A track as one line for each burst, with `id`, `burst`, `fixes`, `start` and `end`, or steps as one line each.
 *
 * @example
 * trackToLines(makeTrack({ x: [0, 30], y: [0, 40] })).features[0].geometry.type; // "LineString"
 */
export function trackToLines(track: Track | Steps): Features {
  const line = (coordinates: Position[]): Geometry => ({ type: "LineString", coordinates });
  if (track.kind === "steps") {
    const [from, to, properties] = [positionsAt(track, "1"), positionsAt(track, "2"), propertiesAt(track, [])];
    const steps = Array.from({ length: track.rowCount }, (_, row) => ({
      geometry: line([from(row), to(row)]),
      properties: properties(row),
    }));
    return makeFeatures(steps, { crs: track.crs });
  }
  const fixes = located(track);
  const position = positionsAt(fixes, "");
  const t = fixes.columns.has("t") ? getNumbers(fixes, "t") : null;
  const runs = burstRuns(fixes);
  const lines = runs
    .filter(({ start, end }) => end - start > 1)
    .map(({ id, burst, start, end }) => ({
      geometry: line(Array.from({ length: end - start }, (_, i) => position(start + i))),
      properties: {
        id,
        burst,
        fixes: end - start,
        ...(t ? { start: formatTime(t[start]), end: formatTime(t[end - 1]) } : {}),
      },
    }));
  const count = runs.length - lines.length;
  const message = `Bursts of one fix make no line, and were left out: ${count}.`;
  return makeFeatures(lines, {
    crs: fixes.crs,
    notices: [...fixes.notices, ...(count > 0 ? [{ code: "short-bursts", message, count }] : [])],
  });
}

/** What a writer of shapes was given, as features. They carry only the notices of this conversion. */
export function toFeatures(data: Features | Track | Steps, asLines: boolean): Features {
  if (data.kind === "geometry") return { ...data, notices: [] };
  return asLines || data.kind === "steps" ? trackToLines(data) : trackToPoints(data);
}

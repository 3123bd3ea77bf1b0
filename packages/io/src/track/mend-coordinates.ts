import { type Column, type Crs, getCategories, makeTable, type Notice, SpoorError } from "@spoor/core";
import type { TrackParts } from "./assemble-track.js";

const MARKS = [0, -999, -9999, -99_999];
/** No place in a UTM zone is nearer to its origin. */
const FAR = 150_000;

const categoriesOf = ({ names, others }: TrackParts, index: number) =>
  getCategories(makeTable({ column: others.get(names[index]) as Column }), "column");

function applyHemispheres(parts: TrackParts): Notice[] {
  let count = 0;
  for (const column of parts.roles.isLonLat ? parts.roles.hemispheres : []) {
    const { codes, levels } = categoriesOf(parts, column);
    const axes = levels.map((level) =>
      /^s(outh)?$/i.test(level) ? parts.y : /^w(est)?$/i.test(level) ? parts.x : null,
    );
    for (let row = 0; row < codes.length; row++) {
      const axis = axes[codes[row]];
      if (!axis || !(axis[row] > 0)) continue;
      axis[row] = -axis[row];
      count++;
    }
  }
  return count > 0
    ? [
        {
          code: "hemispheres",
          message: `Coordinates that another column marks as south or west were made negative: ${count}.`,
          count,
        },
      ]
    : [];
}

function checkZones(parts: TrackParts, crs: Crs | null): Notice[] {
  if (parts.roles.zone === null) return [];
  const { codes, levels } = categoriesOf(parts, parts.roles.zone);
  const numbers = levels.map((level) => Number.parseInt(level, 10));
  const zones = new Set<number>();
  for (let row = 0; row < codes.length; row++)
    if (parts.x[row] > 0 && numbers[codes[row]] >= 1 && numbers[codes[row]] <= 60) zones.add(numbers[codes[row]]);
  if (zones.size < 2) return [];
  const cause = `Column "${parts.names[parts.roles.zone]}" of "${parts.file}" names the UTM zones ${[...zones].join(", ")}, whose eastings cannot be mixed.`;
  if (crs)
    return [
      {
        code: "several-zones",
        message: `${cause} All were taken to be in ${crs.name}, which is wrong unless they were projected to it.`,
      },
    ];
  throw new SpoorError(
    "several-zones",
    cause,
    "Export longitude and latitude. If all are in one system after all, give --crs.",
  );
}

function applyUnit({ names, roles, x, y }: TrackParts, crs: Crs | null): Notice[] {
  const unit = /(?:^|[^a-z])(km|ft|feet)[\])]?$/i.exec(names[roles.x])?.[1].toLowerCase();
  const own = crs?.metresPerUnit ?? 1;
  const factor = (unit === "km" ? 1000 : 0.3048) / own;
  // A CRS in feet knows better than the name which foot is meant.
  if (!unit || Math.abs(factor - 1) < 1e-5) return [];
  for (const values of [x, y]) for (let row = 0; row < values.length; row++) values[row] *= factor;
  return [
    {
      code: "converted-unit",
      message: `"${names[roles.x]}" and "${names[roles.y]}" are in ${unit}, and were multiplied by ${factor}.`,
    },
  ];
}

/** 0, 0 and −9999, −9999 are failed fixes if every other fix is far from there. */
function dropMarks({ x, y }: TrackParts): Notice[] {
  const isMark = (row: number): boolean => x[row] === y[row] && MARKS.includes(x[row]);
  let [count, others] = [0, 0];
  for (let row = 0; row < x.length; row++) {
    if (isMark(row)) count++;
    else if (Math.abs(x[row]) < FAR && Math.abs(y[row]) < FAR) return [];
    else if (!Number.isNaN(x[row])) others++;
  }
  if (count === 0 || others === 0) return [];
  for (let row = 0; row < x.length; row++) if (isMark(row)) x[row] = y[row] = Number.NaN;
  return [
    {
      code: "zero-fixes",
      message: `Fixes at 0, 0 or at a mark such as −9999, far from all others, were taken as failed: ${count}.`,
      count,
    },
  ];
}

/** Applies what other columns, and the columns' names, say about the coordinates. */
export function mendCoordinates(parts: TrackParts, crs: Crs | null): Notice[] {
  return crs?.isLonLat
    ? applyHemispheres(parts)
    : [...checkZones(parts, crs), ...applyUnit(parts, crs), ...dropMarks(parts)];
}

import { parseCrs, SpoorError } from "@spoor/core";
import { excerpt } from "../bytes/file-errors.js";
import { DAY_OF_YEAR } from "../time/time-joiner.js";
import { createSpeller } from "../time/time-spelling.js";
import type { TrackOptions } from "./track-options.js";

/** Which columns of a file, by index, make the track. */
export interface Roles {
  readonly id: number | null;
  readonly x: number;
  readonly y: number;
  /** None, one, date and clock, or year to second. */
  readonly time: readonly number[];
  /** Whether the names of x and y say that they are degrees. */
  readonly isLonLat: boolean;
  readonly visible: number | null;
  readonly outliers: readonly number[];
  readonly dop: number | null;
  /** Columns of N and S, or of E and W. */
  readonly hemispheres: readonly number[];
  /** The UTM zone that x and y are in. */
  readonly zone: number | null;
}

/** A name without case, accents, punctuation and a unit or format in brackets. A zone in brackets stays. */
export function nameKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/[([]([^()[\]]*)[)\]]/g, (_, inner: string) => /utc|gmt|local|lmt/.exec(inner)?.[0] ?? "")
    .normalize("NFD")
    .replace(/[^a-z0-9]/g, "");
}

const degrees = (word: string): RegExp =>
  new RegExp(
    `^(location|gps|gnss|decimal|dec|position|pos|fix|argos|wgs84|dd|[xy])?(${word})(dd|deg|degrees?|decimal|dec|wgs84|wgs|gps|[xyne]|1)?$`,
  );
const planar = (axis: string, word: string): RegExp =>
  new RegExp(
    `^((utm|proj|coords?|point|location|pos|gps|map|gk)?(${axis}|${word})(utm\\d*[ns]?|m|km|proj|coords?|coordinate|epsg\\d+|${word})?|utm${word[0]})$`,
  );

const LON_LAT = [
  degrees("longitude|long|lon|lng|longitud|lange|langengrad|laenge"),
  degrees("latitude|lat|latitud|breite|breitengrad"),
];
const PLANAR = [planar("x", "easting|east|rechtswert"), planar("y", "northing|north|hochwert")];
const IDS = [
  /^individuallocalidentifier$/,
  /^(animal|individual|indiv|ind|bird|tier)(id|name|identifier)?$/,
  /^id$/,
  /^(trackid|deploymentid|deployid)$/,
  /^(taglocalidentifier|(collar|tag|device|transmitter|ptt|platform)(id|name|serial|serialnumber|serialno|no|number)?)$/,
  /^(track|trackname)$/,
  /^(name|identity|identifier)$/,
];
const CLOCK =
  /^((1899-12-3[01]|1900-01-01)[T ])?\d{1,2}(:\d\d(:\d\d([.,]\d+)?)?|\.\d\d\.\d\d)[a-z.\s]{0,10}([+-][\d:]+)?$/i;
const ZONE = /utc|gmt|local|lmt/g;
const PREFIX = "(gps|gnss|fix|acquisition|acq|study|location|loc|observation|obs|event)?";
const WHEN = new RegExp(
  `^${PREFIX}(timestamps?|datetime|dateandtime|datetimestamp|t|time|date|day|datum|zeit|uhrzeit|zeitstempel|datumzeit|fecha|hora|heure|dateheure|when|epoch|unixtime|ts|hour)\\d{0,2}$`,
);

function locate(file: string, names: readonly string[], wanted: string, flag: string): number {
  const found = indexOf(names, wanted);
  if (found >= 0) return found;
  throw new SpoorError(
    "unknown-column",
    `"${file}" has no column "${wanted}" (${flag}).`,
    `Its columns are: ${listed(names)}.`,
  );
}

function indexOf(names: readonly string[], wanted: string): number {
  const exact = names.indexOf(wanted.trim());
  return exact >= 0 || nameKey(wanted) === "" ? exact : names.findIndex((name) => nameKey(name) === nameKey(wanted));
}

function listed(names: readonly string[]): string {
  return names.slice(0, 40).map(excerpt).join(", ") + (names.length > 40 ? " and more" : "");
}

const TWINS: Readonly<Record<string, string>> = {
  x: "y",
  X: "Y",
  east: "north",
  East: "North",
  EAST: "NORTH",
  long: "lat",
};

/** The best pair of lon/lat columns and of planar ones. Names that match win, as R calls its row numbers "X". */
function findPairs(names: readonly string[], options: TrackOptions, isFilled: (column: number) => boolean): number[][] {
  const keys = names.map(nameKey);
  const twin = (name: string): string => name.replace(/east|East|EAST|long(?!i)|[xX]/, (word) => TWINS[word]);
  const score = ([x, y]: readonly number[]): number =>
    8 * Number(keys[x] === "locationlong") +
    4 * Number(isFilled(x) && isFilled(y)) +
    2 * Number(twin(names[x]) === names[y]) +
    Number(twin(keys[x]) === keys[y]);
  const given = [options.x, options.y];
  return [LON_LAT, PLANAR].flatMap((patterns) => {
    const [xs, ys] = patterns.map((pattern, axis) =>
      given[axis]
        ? [indexOf(names, given[axis])]
        : [...keys.keys()].filter((column) => pattern.test(keys[column])).slice(0, 20),
    );
    const pairs = xs.flatMap((x) => ys.map((y) => [x, y])).filter(([x, y]) => x >= 0 && y >= 0);
    return pairs.sort((a, b) => score(b) - score(a)).slice(0, 1);
  });
}

export function hasCoordinates(names: readonly string[], options: TrackOptions): boolean {
  return findPairs(names, options, () => true).length > 0;
}

function findTime(file: string, names: readonly string[], sample: (column: number) => readonly string[]): number[] {
  const keys = names.map(nameKey);
  const spell = createSpeller();
  const shapeOf = (column: number): "full" | "date" | "clock" | null => {
    const cells = sample(column).slice(0, 50);
    const most = (test: (cell: string) => boolean): boolean => cells.filter(test).length > cells.length / 2;
    // 10.11.12 is a date in a column that is named as one, and else a clock.
    const isDate = (cell: string): boolean =>
      /^\d+\.\d+\.\d+$/.test(cell) && !/time$|zeit|hora|heure/.test(keys[column]) && spell(cell) !== null;
    if (most((cell) => CLOCK.test(cell) && !isDate(cell))) return "clock";
    if (!most((cell) => spell(cell) !== null)) return null;
    return cells.some((cell) => spell(cell)?.clock) ? "full" : "date";
  };
  const zoneOf = (column: number): number =>
    /utc|gmt/.test(keys[column]) ? 0 : /local|lmt/.test(keys[column]) ? 2 : 1;
  const named = [...keys.keys()].filter((column) => WHEN.test(keys[column].replace(ZONE, "") || (keys[column] && "t")));
  const choose = (columns: readonly number[]): number[][] =>
    [0, 1, 2].flatMap((zone) => {
      const shaped = (shape: string, anyZone = false): number[] =>
        columns.filter(
          (column) => (zoneOf(column) === zone || (anyZone && zoneOf(column) === 1)) && shapeOf(column) === shape,
        );
      const [full, clock] = [
        shaped("full"),
        shaped("clock")[0] ?? (shaped("date").length > 0 ? shaped("clock", true)[0] : undefined),
      ];
      const date = shaped("date")[0] ?? shaped("date", true)[0];
      const isBare = (column: number): number => Number(!/^(timestamp|t)$/.test(keys[column]));
      if (full.length > 0) return full.sort((a, b) => isBare(a) - isBare(b)).map((column) => [column]);
      return date !== undefined && clock !== undefined ? [[date, clock]] : [];
    });
  const [best] = choose(named);
  if (best) return best;
  const [year, month, day, ordinal, ...clock] = [
    "year",
    "month",
    "day",
    DAY_OF_YEAR.source,
    "hour|time",
    "minute|min",
    "second|sec",
  ].map((part) => keys.findIndex((key) => new RegExp(`^(utc|gmt)?(${part})s?(utc|gmt)?$`).test(key)));
  const clockParts = clock.slice(0, [...clock, -1].indexOf(-1));
  const dated = named.find((column) => shapeOf(column) === "date");
  if (dated !== undefined && /hour/.test(keys[clock[0]] ?? "")) return [dated, ...clockParts];
  if (Math.min(year, month, day) >= 0) return [year, month, day, ...clockParts];
  if (Math.min(year, ordinal) >= 0) return [year, ordinal, ...clockParts];
  const isDated = (column: number): boolean => sample(column).some((cell) => /\d[-/.: ]\w+[-/.: ]\d/.test(cell));
  const byContent = choose([...keys.keys()].filter((column) => named.includes(column) || isDated(column)));
  // A column that is named as a time and is none gives an error when it is read, rather than a track without times.
  const unread = named.filter(
    (column) => sample(column).length > 0 && shapeOf(column) !== "date" && !/^(day|hour)$/.test(keys[column]),
  );
  const isSerial = (column: number): boolean => /^\d{5}$/.test(sample(column)[0] ?? "");
  const date = named.find((column) => shapeOf(column) === "date" || isSerial(column));
  if (unread.length > 0) return date === undefined || date === unread[0] ? unread.slice(0, 1) : [date, unread[0]];
  if (date !== undefined && !byContent[0]?.includes(date)) return [date];
  if (byContent.length > 1) {
    const cause = `"${file}" has several columns of times: ${listed(byContent.flat().map((column) => names[column]))}.`;
    throw new SpoorError("ambiguous-time", cause, "Name the one of the fixes with --time, or give --time none.");
  }
  return byContent[0] ?? [];
}

/** Works out the columns by their names. `sample` gives a column's first values as text. */
export function findRoles(
  file: string,
  names: readonly string[],
  sample: (column: number) => readonly string[],
  options: TrackOptions,
): Roles {
  const keys = names.map(nameKey);
  const isFilled = (column: number): boolean => sample(column).length > 0;
  for (const axis of ["x", "y"] as const) if (options[axis]) locate(file, names, options[axis], `--${axis}`);
  const pairs = findPairs(names, options, isFilled);
  if (options.crs && !parseCrs(options.crs).isLonLat) pairs.reverse();
  if (pairs.length === 0) {
    const cause = `"${file}" has no columns of coordinates that Spoor knows by name. Its columns are: ${listed(names)}.`;
    throw new SpoorError("no-coordinates", cause, "Name them with --x and --y.");
  }
  const [x, y] = pairs.find(([column]) => isFilled(column) || keys[column] === "locationlong") ?? pairs[0];
  const having = (pattern: RegExp): number[] => [...keys.keys()].filter((column) => pattern.test(keys[column]));
  // An "id" that differs in every row numbers the fixes, as in tables from a GIS.
  const isCounter = (column: number): boolean =>
    sample(column).length >= 20 &&
    sample(column).every((cell, i, all) => /^\d+$/.test(cell) && (i === 0 || Number(cell) === Number(all[i - 1]) + 1));
  // So does a name that differs in every row, as those of waypoints do.
  const isLabel = (column: number): boolean =>
    keys[column] === "name" && sample(column).length > 2 && new Set(sample(column)).size === sample(column).length;
  const isOwn = names.slice(0, 4).join() === "id,t,x,y";
  const ids = isOwn ? [0] : IDS.flatMap(having).filter((column) => !isCounter(column) && !isLabel(column));
  const { id, time } = options;
  const timeNames = time === undefined || indexOf(names, time) >= 0 ? [time] : time === "none" ? [] : time.split(",");
  return {
    id:
      id === "none" && indexOf(names, id) < 0
        ? null
        : id
          ? locate(file, names, id, "--id")
          : (ids.find(isFilled) ?? ids[0] ?? null),
    x: isOwn && !options.x && !options.y ? 2 : x,
    y: isOwn && !options.x && !options.y ? 3 : y,
    time:
      time === undefined
        ? isOwn
          ? [1]
          : findTime(file, names, sample)
        : timeNames.map((name) => locate(file, names, name as string, "--time")),
    isLonLat:
      !(isOwn && !options.x && !options.y) &&
      [x, y].every((column) => LON_LAT.some((pattern) => pattern.test(keys[column]))),
    visible: having(/^visible$/)[0] ?? null,
    outliers: having(/^(manually|algorithm|import)?markedoutlier$/),
    hemispheres: having(
      /^(ns|ew|northsouth|eastwest|(lat|long?)(itude)?(dir|direction|hemi|hemisphere|ref|ns|ew)|hemisphere)$/,
    ),
    zone: /east|utm/.test(keys[x]) && !isOwn ? (having(/^(gps)?(utm)?zone$/)[0] ?? null) : null,
    dop: [/^(gps)?hdop$/, /^(gps)?p?dop$/].flatMap(having)[0] ?? null,
  };
}

/** The columns to read beside id, time and position. Those that judge a fix are read even if they are not wanted. */
export function keptColumns(names: readonly string[], roles: Roles, options: TrackOptions): number[] {
  const used = [roles.id, roles.x, roles.y, ...roles.time];
  const judges = [roles.visible, roles.dop, roles.zone, ...roles.outliers, ...roles.hemispheres];
  const wanted = options.columns?.map((name) => locate("The file", names, name, "columns"));
  return [...names.keys()].filter(
    (column) => !used.includes(column) && (!wanted || wanted.includes(column) || judges.includes(column)),
  );
}

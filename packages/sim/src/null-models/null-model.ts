import {
  checkChoice,
  type Extent,
  mean,
  type Points,
  type Position,
  pointsExtent,
  type Random,
  SpoorError,
  unionExtent,
} from "@spoor/core";
import { fillCorrelatedWalk } from "../processes/random-walks.js";

/** A way to randomize an animal's path. Positions and extents are in the track's CRS, and distances in metres. */
export type NullModel =
  | {
      /** Keeps the path's shape. */
      readonly method: "shift-rotation";
      /** Move its centroid anywhere within `extent`. True by default. */
      readonly shift?: boolean;
      /** Turn it about its centroid. True by default. */
      readonly rotate?: boolean;
      /** By default that of all fixes. */
      readonly extent?: Extent;
    }
  | {
      /** Shuffles the path's own turns and step lengths, and starts in any direction. */
      readonly method: "random-crw";
      /** True by default. */
      readonly shuffleTurns?: boolean;
      /** True by default. */
      readonly shuffleLengths?: boolean;
      /** The first fix, or "random" for anywhere within `extent`. By default the observed one. */
      readonly start?: Position | "random";
      readonly extent?: Extent;
    }
  | {
      /** The walk of `correlatedWalk`, at the path's own times and from its first fix. */
      readonly method: "parametric-crw";
      /** By default the one that gives the path's mean squared step. */
      readonly scale?: number;
      readonly persistence?: number;
    }
  | {
      /** Keeps the path's shape, and places it about a capture site as the observed paths lie about theirs. */
      readonly method: "capture-sites";
      /** Each animal's capture site; its first fix by default. */
      readonly sites?: Readonly<Record<string, Position>>;
      /** Draw a site from `newSites`, or from all animals' own. True by default. */
      readonly shuffleSites?: boolean;
      readonly newSites?: readonly Position[];
      /** Draw the distance from site to centroid from `newDistances`, or from all animals' own. True by default. */
      readonly shuffleDistances?: boolean;
      readonly newDistances?: readonly number[];
      /** Draw the direction from site to centroid. True by default. */
      readonly shuffleDirections?: boolean;
      /** Turn the path about its centroid. True by default. */
      readonly rotate?: boolean;
    };

/** One animal's fixes in the plane that all animals share. */
export interface PlanarPath extends Points {
  readonly id: string;
  readonly seconds: Float64Array;
}

type Draw = (path: PlanarPath, random: Random) => Points;
type Of<M extends NullModel["method"]> = Extract<NullModel, { method: M }>;

const anyAngle = (random: Random): number => 2 * Math.PI * random.uniform();
const centroid = ({ x, y }: Points): Position => [mean(x), mean(y)];
const anywhere = ({ xmin, xmax, ymin, ymax }: Extent, random: Random): Position => [
  xmin + (xmax - xmin) * random.uniform(),
  ymin + (ymax - ymin) * random.uniform(),
];

function place(path: Points, [toX, toY]: Position, angle: number): Points {
  const [fromX, fromY] = centroid(path);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return {
    x: path.x.map((x, i) => toX + cos * (x - fromX) - sin * (path.y[i] - fromY)),
    y: path.x.map((x, i) => toY + sin * (x - fromX) + cos * (path.y[i] - fromY)),
  };
}

/** A step of no length has no direction, so turns are those between real moves. */
function shuffleSteps({ x, y }: Points, start: Position, model: Of<"random-crw">, random: Random): Points {
  const lengths = x.subarray(1).map((value, i) => Math.hypot(value - x[i], y[i + 1] - y[i]));
  const directions = lengths
    .map((_, i) => Math.atan2(y[i + 1] - y[i], x[i + 1] - x[i]))
    .filter((_, i) => lengths[i] > 0);
  const turns = directions.subarray(1).map((direction, i) => direction - directions[i]);
  if (model.shuffleLengths !== false) random.shuffle(lengths);
  if (model.shuffleTurns !== false) random.shuffle(turns);
  const [newX, newY] = start.map((value) => new Float64Array(x.length).fill(value));
  for (let i = 0, moves = 0, heading = anyAngle(random); i < lengths.length; i++) {
    newX[i + 1] = newX[i] + lengths[i] * Math.cos(heading);
    newY[i + 1] = newY[i] + lengths[i] * Math.sin(heading);
    if (lengths[i] > 0) heading += turns[moves++] ?? 0;
  }
  return { x: newX, y: newY };
}

function parametricWalk({ x, y, seconds }: PlanarPath, model: Of<"parametric-crw">, random: Random): Points {
  const squares = x.subarray(1).map((value, i) => (value - x[i]) ** 2 + (y[i + 1] - y[i]) ** 2);
  const own = Math.sqrt((mean(squares) * squares.length) / (2 * seconds[squares.length]));
  const walk = { x: x.slice(), y: y.slice() };
  if (model.scale !== undefined || own > 0)
    fillCorrelatedWalk({ ...walk, seconds, random }, { ...model, scale: model.scale ?? own });
  return walk;
}

function aboutSites(
  model: Of<"capture-sites">,
  paths: readonly PlanarPath[],
  toPlane: (position: Position) => Position,
): Draw {
  const own = new Map(
    paths.map((path) => {
      if (model.sites && !Object.hasOwn(model.sites, path.id))
        throw new SpoorError("missing-option", `"${path.id}" has no capture site.`, "Give one for every animal.");
      const site: Position = model.sites ? toPlane(model.sites[path.id]) : [path.x[0], path.y[0]];
      const [dx, dy] = centroid(path).map((value, axis) => value - site[axis]);
      return [path.id, { site, distance: Math.hypot(dx, dy), direction: Math.atan2(dy, dx) }];
    }),
  );
  const sites = model.newSites?.map(toPlane) ?? [...own.values()].map(({ site }) => site);
  const distances = model.newDistances ?? [...own.values()].map(({ distance }) => distance);
  if (sites.length === 0 || distances.length === 0)
    throw new SpoorError("invalid-option", "The list of new sites or distances is empty.", "Give at least one.");
  return (path, random) => {
    const observed = own.get(path.id) as { site: Position; distance: number; direction: number };
    const [x, y] = model.shuffleSites === false ? observed.site : sites[random.integer(sites.length)];
    const distance = model.shuffleDistances === false ? observed.distance : distances[random.integer(distances.length)];
    const direction = model.shuffleDirections === false ? observed.direction : anyAngle(random);
    return place(
      path,
      [x + distance * Math.cos(direction), y + distance * Math.sin(direction)],
      model.rotate === false ? 0 : anyAngle(random),
    );
  };
}

export function createDraw(
  model: NullModel,
  paths: readonly PlanarPath[],
  toPlane: (position: Position) => Position,
): Draw {
  checkChoice("method", model.method, ["shift-rotation", "random-crw", "parametric-crw", "capture-sites"]);
  if (model.method === "capture-sites") return aboutSites(model, paths, toPlane);
  if (model.method === "parametric-crw") return (path, random) => parametricWalk(path, model, random);
  const all = unionExtent(paths.map(pointsExtent));
  const somewhere = (random: Random): Position =>
    model.extent ? toPlane(anywhere(model.extent, random)) : anywhere(all, random);
  if (model.method === "shift-rotation") {
    return (path, random) =>
      place(
        path,
        model.shift === false ? centroid(path) : somewhere(random),
        model.rotate === false ? 0 : anyAngle(random),
      );
  }
  const { start } = model;
  return (path, random) =>
    shuffleSteps(
      path,
      start === "random" ? somewhere(random) : start ? toPlane(start) : [path.x[0], path.y[0]],
      model,
      random,
    );
}

import {
  containsPoint,
  createRandom,
  distanceIn,
  getNumbers,
  makeFeatures,
  makeGrid,
  makeRaster,
  makeTrack,
  mean,
  parseCrs,
  WGS84,
  wrapAngle,
} from "@spoor/core";
import { steps } from "@spoor/track";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { pointsWithin, randomPoints, randomSteps } from "../index.js";

function wander(size, crs, origin = 0) {
  const random = createRandom(4);
  const axis = () => Array.from({ length: 60 }, () => origin + size * random.normal());
  return makeTrack({ x: axis(), y: axis(), t: Array.from({ length: 60 }, (_, i) => i * 36e5) }, { crs });
}

test.each([
  ["metres", wander(300, null)],
  ["feet", wander(900, parseCrs(2263), 2e5)],
  ["lon/lat", wander(0.01, WGS84, 60)],
])("controls in %s have their length, and turn from the step before", (_, track) => {
  const choices = randomSteps(steps(track), { controls: 3 });
  expect(choices.rowCount).toBe(58 * 4);
  const [x1, y1, x2, y2, sl, ta, stratum] = ["x1", "y1", "x2", "y2", "sl", "ta", "stratum"].map((name) =>
    getNumbers(choices, name),
  );
  expectClose(
    sl.map((_, i) => distanceIn(track.crs)(x1[i], y1[i], x2[i], y2[i])),
    sl,
    1e-7,
  );
  const [x, y] = [getNumbers(track, "x"), getNumbers(track, "y")];
  for (let i = 0; i < choices.rowCount; i++) {
    const path = makeTrack(
      { x: [x[stratum[i] - 1], x1[i], x2[i]], y: [y[stratum[i] - 1], y1[i], y2[i]] },
      { crs: track.crs },
    );
    expect(wrapAngle(getNumbers(steps(path), "ta")[1] - ta[i])).toBeCloseTo(0, 6);
  }
  expect(randomSteps(steps(track), { controls: 3 })).toEqual(choices);
  expect(getNumbers(randomSteps(steps(track), { controls: 3, seed: 2 }), "sl")).not.toEqual(sl);
});

const square = (low, high) => [
  [low, low],
  [high, low],
  [high, high],
  [low, high],
  [low, low],
];

test.each(["random", "regular", "hexagonal"])("%s points avoid a hole, and are even in area on the globe", (method) => {
  const geometry = { type: "Polygon", coordinates: [square(0, 100), square(20, 70).reverse()] };
  const points = pointsWithin(makeFeatures([{ geometry }]), { count: 4000, method });
  expectClose(points.rowCount, 4000, 0.03);
  expect(getNumbers(points, "x").every((x, i) => containsPoint(geometry, x, getNumbers(points, "y")[i]))).toBe(true);
  const mask = makeRaster(makeGrid({ xmin: 0, xmax: 20, ymin: 0, ymax: 80 }, { resolution: 10, crs: WGS84 }), [
    { values: Array.from({ length: 16 }, (_, cell) => cell % 2) },
  ]);
  const onGlobe = pointsWithin(mask, { count: 8000, method });
  expect(Math.min(...getNumbers(onGlobe, "x"))).toBeGreaterThanOrEqual(10);
  expectClose(
    mean(getNumbers(onGlobe, "y").map((lat) => Number(lat < 30))),
    0.5 / Math.sin((80 * Math.PI) / 180),
    0.03,
  );
});

test("available points fill the animal's MCP, and a region that misses the track is refused", () => {
  const points = randomPoints(wander(300, null), { controls: 5 });
  expect([points.rowCount, mean(getNumbers(points, "case"))]).toEqual([360, 1 / 6]);
  const within = makeFeatures([{ geometry: { type: "Polygon", coordinates: [square(1e5, 2e5)] } }]);
  expect(() => randomPoints(wander(300, null), { within })).toThrow(/No fix lies within/);
});

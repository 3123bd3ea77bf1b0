import {
  type Features,
  makeFeatures,
  parseCrs,
  pathsOf,
  polygonArea,
  toRecords,
  transformFeatures,
  WGS84,
} from "@spoor/core";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import * as r from "../index.js";
import { boxRing } from "../rasters.fixture.js";

const strip = (from: number, to: number, properties): Features =>
  makeFeatures([{ geometry: { type: "Polygon", coordinates: [boxRing(from, 0, to, 1)] }, properties }]);
const pieces = ({ features }: Features) =>
  features.map(({ geometry, properties }) => ({ ...properties, area: Number(polygonArea(geometry, null).toFixed(6)) }));
const [first, second] = [strip(0, 3, { id: "Ada" }), strip(1, 7, { park: "North" })];
const both = { id: "Ada", park: "North", area: 2 };
const onlyFirst = { id: "Ada", park: null, area: 1 };
const onlySecond = { id: null, park: "North", area: 4 };

test.each([
  ["intersection", [both]],
  ["union", [both, onlyFirst, onlySecond]],
  ["xor", [onlyFirst, onlySecond]],
  ["identity", [both, onlyFirst]],
  ["difference", [{ id: "Ada", area: 1 }]],
  ["clip", [{ id: "Ada", area: 2 }]],
  ["cover", [onlyFirst, { id: null, park: "North", area: 2 }]],
])("%s keeps the right pieces and properties", (method, expected) => {
  const found = pieces(r.overlayFeatures(first, second, { method }));
  expect(found).toHaveLength(expected.length);
  expect(found).toEqual(expect.arrayContaining(expected));
});

test("lines are cut at a polygon's border", () => {
  const line = makeFeatures([
    {
      geometry: {
        type: "LineString",
        coordinates: [
          [-1, 0.5],
          [5, 0.5],
        ],
      },
      properties: {},
    },
  ]);
  const xs = (method) =>
    pathsOf(r.overlayFeatures(line, first, { method }).features[0].geometry).map((path) => path.map(([x]) => x));
  expectClose(
    [xs("clip"), xs("difference")],
    [
      [[0, 3]],
      [
        [-1, 0],
        [3, 5],
      ],
    ],
    1e-12,
  );
});

test("binding, splitting, dissolving, cropping and vertices", () => {
  const all = r.bindFeatures([
    strip(0, 3, { g: "a", n: 1 }),
    strip(1, 7, { g: "a", n: 2 }),
    strip(9, 10, { g: "b", n: 4 }),
  ]);
  expect(
    pieces(r.splitOverlaps(all))
      .map(({ count, area }) => [count, area])
      .sort(),
  ).toEqual([
    [1, 1],
    [1, 1],
    [1, 4],
    [2, 2],
  ]);
  expect(pieces(r.dissolveFeatures(all, { by: ["g"], stats: { n: "sum" } }))).toMatchObject([
    { g: "a", n: 3, area: 7 },
    { g: "b", n: 4, area: 1 },
  ]);
  expect(
    pieces(r.cropFeatures(all, { extent: { xmin: 2, xmax: 4, ymin: 0, ymax: 0.5 } })).map(({ area }) => area),
  ).toEqual([0.5, 1]);
  expect(toRecords(r.featureVertices(all))[6]).toEqual({ feature: 1, part: 0, ring: 0, x: 7, y: 0 });
});

test("buffers have Steiner's area, in true metres on lon/lat", () => {
  expectClose(pieces(r.bufferFeatures(first, { radius: 2 }))[0].area, 3 + 16 + 4 * Math.PI, 2e-3);
  expectClose(pieces(r.bufferFeatures(first, { radius: -0.25 }))[0].area, 1.25, 1e-6);
  const point = makeFeatures([{ geometry: { type: "Point", coordinates: [20, 70] }, properties: {} }], { crs: WGS84 });
  const disc = r.bufferFeatures(point, { radius: 1000 });
  const area = polygonArea(disc.features[0].geometry, WGS84);
  expectClose(area, Math.PI * 1e6, 2e-3);
  const overlap = r.overlayFeatures(disc, transformFeatures(disc, parseCrs(3035)));
  expectClose(polygonArea(overlap.features[0].geometry, WGS84), area, 1e-5);
});

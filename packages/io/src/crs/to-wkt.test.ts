import { readFileSync } from "node:fs";
import { type Crs, isSpoorError, parseCrs, transformPoints, WGS84 } from "@spoor/core";
import { expect, test } from "vitest";
import { toWkt } from "./to-wkt.js";

test("WKT without its code puts a point where the EPSG system does", () => {
  const codes = Object.keys(
    JSON.parse(readFileSync(new URL("../../../core/src/crs/epsg-table.json", import.meta.url), "utf8")),
  );
  const wrong: string[] = [];
  const chosen = [
    ...codes.filter((_, i) => i % 23 === 0),
    "3857",
    "3031",
    "3413",
    "2056",
    "27700",
    "28992",
    "6933",
    "3395",
    "27572",
    "3375",
  ];
  for (const crs of chosen.map((code) => parseCrs(code))) {
    let back: Crs;
    try {
      back = parseCrs(toWkt({ ...crs, name: "bare", epsg: null }));
    } catch (error) {
      if (!isSpoorError(error) || !/col_urban|krovak|labrd|lat_2.*k_0/.test(crs.definition))
        wrong.push(`${crs.epsg} ${error}`);
      continue;
    }
    const origin = (term: string): number =>
      (Number(new RegExp(`${term}=(\\S+)`).exec(crs.definition)?.[1] ?? 4e5) + 2e4) / crs.metresPerUnit;
    const point = {
      x: Float64Array.of(crs.isLonLat ? 10 : origin("x_0")),
      y: Float64Array.of(crs.isLonLat ? 40 : origin("y_0")),
    };
    const [a, b] = [crs, back].map((from) => transformPoints(point, from, WGS84));
    if (!(Math.hypot(a.x[0] - b.x[0], a.y[0] - b.y[0]) < 1e-7)) wrong.push(`${crs.epsg} ${crs.definition}`);
  }
  expect(wrong).toEqual([]);
});

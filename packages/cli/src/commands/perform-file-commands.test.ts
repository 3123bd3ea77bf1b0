import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createRegistry, makeGrid, makeRaster } from "@spoor/core";
import { readRaster, readTrack, save } from "@spoor/io/node";
import io from "@spoor/io/plugin";
import { afterAll, expect, test } from "vitest";
import { performConvert } from "./perform-file-commands.js";

const folder = mkdtempSync(join(tmpdir(), "spoor-convert-"));
afterAll(() => rmSync(folder, { recursive: true }));
const at = (name: string): string => join(folder, name);
const convert = (names: string[], flags = {}) =>
  performConvert({
    registry: createRegistry().use(io),
    plugins: [],
    parameters: {},
    files: { file: names.map(at) },
    flags: { quiet: true, ...flags },
  });

test("takes the output after the input, but never one of several collar files", async () => {
  const text = "time,lon,lat\n2020-01-01T06:00Z,9,47\n";
  for (const name of ["a.csv", "b.csv"]) writeFileSync(at(name), text);
  await convert(["a.csv", "a.gpx"]);
  expect((await readTrack(at("a.gpx"))).rowCount).toBe(1);
  await expect(convert(["a.csv", "b.csv"])).rejects.toThrow(/--out/);
  expect(readFileSync(at("b.csv"), "utf8")).toBe(text);
  await convert(["a.csv", "b.csv"], { out: at("both.csv") });
  expect(readFileSync(at("both.csv"), "utf8")).toBe(
    "id,t,x,y\na,2020-01-01T06:00:00Z,9,47\nb,2020-01-01T06:00:00Z,9,47\n",
  );
});

test("stacks dated maps into one series, and checks --categorical", async () => {
  const grid = makeGrid({ xmin: 0, xmax: 2, ymin: 0, ymax: 1 }, { resolution: 1 });
  const names = ["snow_2020-02-01.tif", "snow_2020-01-01.tif"];
  for (const [i, name] of names.entries()) await save(makeRaster(grid, [{ values: Uint8Array.of(i, 5) }]), at(name));
  await convert([...names, "snow.tif"], { categorical: ["snow"] });
  expect(
    (await readRaster(at("snow.tif"))).layers.map(({ name, values, categories }) => [name, values[0], categories]),
  ).toEqual([
    ["snow_2020-01-01", 1, []],
    ["snow_2020-02-01", 0, []],
  ]);
  await expect(convert([names[0], "other.tif"], { categorical: ["cover"] })).rejects.toThrow(/none of the maps/);
});

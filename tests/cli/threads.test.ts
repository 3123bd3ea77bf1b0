import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { sample, scratchFolder, spoor, startSpoor } from "../workspace.js";

const cwd = scratchFolder();
const collars = sample("collars.csv");

test.each([
  ["ranges.geojson", ["homerange", collars, "--method", "akde"]],
  ["steps.csv", ["steps", collars]],
  ["terms.csv", ["ssf", collars, "--covariates", sample("forest.tif"), "--seed", "4"]],
  ["walks.csv", ["walk", "--replicates", "70"]],
  ["smooth.tif", ["focal", sample("elevation.tif"), "--size", "7", "--stat", "mean"]],
])("%s is the same for any number of threads", (file, args) => {
  const [one, three] = ["1", "3"].map((threads) => {
    spoor([...args, "--threads", threads, "--out", join(threads, file)], { cwd });
    return readFileSync(join(cwd, threads, file));
  });
  expect(one.length).toBeGreaterThan(100);
  expect(three.equals(one)).toBe(true);
});

test("an animal with too few fixes gets its row on threads too", () => {
  const [header, ...lines] = spoor(["import", collars]).split("\n");
  writeFileSync(
    join(cwd, "few.csv"),
    [header, ...lines.filter((line, i) => i < 2 || !line.startsWith("Ada"))].join("\n"),
  );
  const areas = (threads) => spoor(["homerange", "few.csv", "--crs", "4326", "--threads", threads], { cwd });
  expect(areas("2")).toBe(areas("1"));
  expect(areas("2")).toMatch(/^Ada,.*fixes/m);
});

test.each(["1", "2"])("Ctrl-C while writing on %s threads leaves the earlier file, and no other", async (threads) => {
  const out = join(cwd, `stopped-${threads}`);
  spoor(["convert", sample("forest.tif"), "--out", join(out, "fine.tif")]);
  const before = readFileSync(join(out, "fine.tif"));
  const child = startSpoor(
    [
      "resample-raster",
      sample("elevation.tif"),
      "--resolution",
      "0.5",
      "--threads",
      threads,
      "--out",
      join(out, "fine.tif"),
    ],
    { stdio: "ignore" },
  );
  await vi.waitUntil(() => readdirSync(out).length > 1, { timeout: 60_000 });
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect(readdirSync(out)).toEqual(["fine.tif"]);
  expect(readFileSync(join(out, "fine.tif"))).toEqual(before);
});

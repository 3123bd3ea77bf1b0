import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bin, execute, rowsOf, sample, scratchFolder, spoor, trySpoor } from "../workspace.js";

const cwd = scratchFolder();
const collars = sample("collars.csv");
const forest = sample("forest.tif");

test("a table is CSV when piped, JSON on request, and aligned on a terminal", () => {
  const args = ["homerange", collars, "--method", "mcp", "--levels", "0.95"];
  const rows = rowsOf(spoor(args));
  expect(rows.map((row) => row.id)).toEqual(["Ada", "Bo", "Cy"]);
  expect(JSON.parse(spoor([...args, "--json"])).map((row) => row.area)).toEqual(rows.map((row) => Number(row.area)));
  const { stdout } = execute("script", ["-qec", [process.execPath, bin, ...args, "--quiet"].join(" "), "/dev/null"]);
  expect(stdout).toMatch(/^id +level +area.*\r?\n +m²\r?\nAda +0\.95 +\d/);
});

test("--out picks the output by extension or by name", () => {
  spoor(
    [
      "homerange",
      collars,
      "--method",
      "kde",
      "--animal",
      "Bo",
      "--out",
      "a/r.geojson",
      "--out",
      "a/r.csv",
      "--out",
      "a/r.tif",
      "--out",
      "a/r.svg",
    ],
    { cwd },
  );
  expect(readdirSync(join(cwd, "a"))).toEqual(["r.csv", "r.geojson", "r.svg", "r.tif"]);
  expect(JSON.parse(readFileSync(join(cwd, "a/r.geojson"), "utf8")).features[0].properties.id).toBe("Bo");
  expect(Number(rowsOf(spoor(["raster-stats", "a/r.tif"], { cwd }))[0].max)).toBeGreaterThan(0);
});

test("covariates are named after their files, and dated files are one covariate of a model", () => {
  for (const name of ["green_2001-01-01.tif", "green_2030-01-01.tif", "woods.tif"])
    copyFileSync(forest, join(cwd, name));
  const [row] = rowsOf(
    spoor(["extract", collars, "--covariates", "woods.tif", "green_2001-01-01.tif", "green_2030-01-01.tif"], { cwd }),
  );
  expect(Object.keys(row).slice(-3)).toEqual(["woods", "green_2001-01-01", "green_2030-01-01"]);
  const select = (...maps) => spoor(["ssf", collars, "--covariates", ...maps, "--out", "model.json"], { cwd });
  const plain = select("woods.tif");
  expect(select("green_2001-01-01.tif", "green_2030-01-01.tif")).toBe(plain.replaceAll("woods", "green"));
  const path = spoor(
    ["simulate", "model.json", "--covariates", "green_2001-01-01.tif", "green_2030-01-01.tif", "--steps", "5"],
    { cwd },
  );
  expect(rowsOf(path)).toHaveLength(18);
});

test("--categorical makes a map's values classes", () => {
  const terms = rowsOf(
    spoor([
      "ssf",
      collars,
      "--animal",
      "Ada",
      "--covariates",
      forest,
      "--categorical",
      "forest",
      "--formula",
      "forest",
    ]),
  );
  expect(terms.map((row) => row.term)).toEqual(["forest1"]);
});

writeFileSync(join(cwd, "no-place.csv"), "id,time,weight\na,2020-01-01 00:00,3\n");
writeFileSync(join(cwd, "bad-time.csv"), "id,time,lon,lat\na,noon,9,50\na,later,9,51\n");
writeFileSync(join(cwd, "far.csv"), "id,time,lon,lat\na,2020-01-01 00:00,20,10\na,2020-01-01 01:00,20.01,10\n");
writeFileSync(join(cwd, "cut.tif"), readFileSync(sample("elevation.tif")).subarray(0, 20_000));

test.each([
  [["homerang", collars], /Did you mean homerange/],
  [["homerange", collars, "--metod", "mcp"], /--method/],
  [["homerange", collars, "--levels", "95"], /levels/],
  [["homerange", collars, "--animal", "Di"], /Ada, Bo, Cy/],
  [["homerange", "absent.csv"], /absent\.csv/],
  [["homerange"], /track/],
  [["steps", collars, "--rate", "30"], /unit/],
  [["steps", "no-place.csv"], /--x/],
  [["steps", "bad-time.csv"], /noon/],
  [["extract", collars, "--covariates", "cut.tif"], /cut\.tif/],
  [["extract", "far.csv", "--covariates", forest], /x .* to .*x .* to /s],
  [["extract", collars, "--covariates", forest, "--categorical", "woods"], /woods/],
  [["extract", collars, "--covariates", forest, forest], /forest/],
  [["ssf", collars, "--covariates", forest, "--formula", "forrest"], /forrest/],
  [["report", "no-place.csv"], /--x/],
  [["report", collars, "--covariates", "cut.tif"], /cut\.tif/],
  [["report", "far.csv", "--covariates", forest], /forest/],
  [["report", collars, "--covariates", forest, "--formula", "forrest"], /forrest/],
])("mistake %# exits with 2, names the cause, and leaves no file", (args, cause) => {
  const { status, stdout, stderr } = trySpoor([...args, "--out", "never.csv"], { cwd });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(readdirSync(cwd).filter((name) => name.includes("never"))).toEqual([]);
});

test("an input is not overwritten, and an unknown extension is refused", () => {
  copyFileSync(collars, join(cwd, "raw.csv"));
  expect(trySpoor(["import", "raw.csv", "--out", "./raw.csv"], { cwd }).stderr).toMatch(/is an input/);
  expect(readFileSync(join(cwd, "raw.csv"))).toEqual(readFileSync(collars));
  expect(trySpoor(["import", "raw.csv", "--out", "raw.doc"], { cwd }).stderr).toMatch(/\.csv/);
  expect(existsSync(join(cwd, "raw.doc"))).toBe(false);
});

test("convert keeps a track's fixes and a map's cells, and info describes them", () => {
  const fixes = (file) => rowsOf(spoor(["import", file], { cwd })).map(({ id, t, x, y }) => [id, t, x, y]);
  spoor(["convert", collars, "t.parquet"], { cwd });
  expect(fixes("t.parquet")).toEqual(fixes(collars));
  spoor(["convert", forest, "--out", "forest.asc"], { cwd });
  expect(rowsOf(spoor(["raster-stats", "forest.asc"], { cwd }))[0].mean).toBe(
    rowsOf(spoor(["raster-stats", forest]))[0].mean,
  );
  expect(spoor(["info", collars])).toContain("location-long");
});

test("a reader that leaves early ends the command quietly", () => {
  const { stdout, stderr } = execute("sh", [
    "-c",
    `"$0" "$1" steps "$2" --quiet | head -n 1`,
    process.execPath,
    bin,
    collars,
  ]);
  expect({ stdout: stdout.slice(0, 9), stderr }).toEqual({ stdout: "id,burst,", stderr: "" });
});

test("list names each command's package as it is spelled", () => {
  expect(spoor(["list"])).toMatch(/^id,package,title\nreport,@spoor\/cli,[\s\S]*\nhomerange,@spoor\/homerange,/);
});

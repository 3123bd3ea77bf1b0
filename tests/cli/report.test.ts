import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeShared, sharedPath } from "#testing";
import { rowsOf, sample, scratchFolder, spoor } from "../workspace.js";

const cwd = scratchFolder();
const read = (path: string) => readFileSync(join(cwd, path), "utf8");

test("the report on the samples finds the selection that they were simulated with, and fetches nothing", () => {
  spoor(
    ["report", sample("collars.csv"), "--covariates", sample("forest.tif"), sample("elevation.tif"), "--out", "sample"],
    { cwd },
  );
  const page = read("sample/report.html");
  const links = [...page.matchAll(/(?:href|src)="([^"]*)"/g)]
    .map(([, link]) => link)
    .filter((link) => !link.startsWith("data:"));
  expect([...links, "report.html"].sort()).toEqual(readdirSync(join(cwd, "sample")).sort());
  expect(links).toEqual(expect.arrayContaining(["areas.csv", "ranges.geojson", "space-use-1-Ada.tif"]));
  expect(/<script|NaN|undefined/.exec(page.replace(/base64,[^"]*/g, ""))?.[0]).toBeUndefined();
  expect(page).toMatch(/without a position were left out: 75/);
  const forest = rowsOf(read("sample/coefficients.csv")).filter(({ term }) => term === "forest");
  expect(forest.map(({ estimate, se }) => Math.abs(Number(estimate) - 1) < 3 * Number(se))).toEqual([true, true, true]);
});

test("odd names stay text, and animals that allow no analysis get their reasons", () => {
  const [header, ...lines] = readFileSync(sample("collars.csv"), "utf8").trimEnd().split("\n");
  const of = (name: string) => lines.filter((line) => line.includes(`,${name},`));
  const still = of("Cy").map((line) => line.replace(/,.*,Cy/, ",9.07,47.88,1,=1+1"));
  const few = of("Bo")
    .slice(0, 2)
    .map((line) => line.replace("Bo", "../x"));
  writeFileSync(
    join(cwd, "odd.csv"),
    [header, ...of("Ada").map((line) => line.replace("Ada", "<b>")), ...few, ...still].join("\n"),
  );
  spoor(["report", "odd.csv", "--covariates", sample("forest.tif"), "--out", "odd"], { cwd });
  const page = read("odd/report.html");
  expect(page).not.toContain("<b>");
  for (const text of ["&#60;b&#62;", "Too few fixes", "never moves"]) expect(page).toContain(text);
  expect(readdirSync(join(cwd, "odd")).filter((name) => name.endsWith(".tif"))).toEqual([
    "range-2-_b_.tif",
    "space-use-2-_b_.tif",
  ]);
});

test("a track with no times, no CRS and no maps still gets its ranges", () => {
  const fixes = Array.from({ length: 80 }, (_, i) => `${1000 + 300 * Math.sin(i * i)},${1000 + 300 * Math.cos(7 * i)}`);
  writeFileSync(join(cwd, "plain.csv"), `x,y\n${fixes.join("\n")}\n`);
  spoor(["report", "plain.csv", "--out", "plain"], { cwd });
  expect(rowsOf(read("plain/areas.csv")).map(({ method }) => method)).toEqual(["kde", "kde", "mcp", "mcp"]);
  expect(read("plain/report.html")).toMatch(/needs times[\s\S]*No habitat maps/);
});

describeShared("on real data", () => {
  const deer = [sharedPath("data/tracks/deer.csv"), "--crs", "EPSG:3035"];
  const forest = ["--covariates", sharedPath("data/rasters/forest.tif")];

  test("the deer's report finds its selection for forest", () => {
    spoor(["report", ...deer, ...forest, "--out", "deer"], { cwd });
    expect(Math.abs(Number(rowsOf(read("deer/coefficients.csv"))[0].estimate) - 0.53)).toBeLessThan(0.1);
  });

  test("the deer's saved model gives a path and a map that favour forest", () => {
    spoor(["ssf", ...deer, ...forest, "--out", "model.json"], { cwd });
    spoor(["simulate", "model.json", ...forest, "--steps", "20000", "--out", "path.csv"], { cwd });
    const onPath = rowsOf(spoor(["extract", "path.csv", "--crs", "EPSG:3035", ...forest], { cwd }));
    const available = Number(rowsOf(spoor(["raster-stats", forest[1]]))[0].mean);
    expect(onPath.filter((row) => row.forest === "1").length / onPath.length).toBeGreaterThan(1.3 * available);
    spoor(["space-use", "model.json", ...forest, "--out", "use.tif"], { cwd });
    const [open, wooded] = rowsOf(spoor(["zonal-stats", "use.tif", forest[1]], { cwd }));
    expect(Number(wooded.use) / Number(open.use)).toBeGreaterThan(Math.exp(0.43));
  });

  test("all six buffalo get an AKDE range", () => {
    const rows = rowsOf(
      spoor(["homerange", sharedPath("data/tracks/buffalo.csv"), "--crs", "EPSG:32736", "--method", "akde"]),
    );
    expect(
      rows.map(({ low, area, high }) => Number(low) > 0 && Number(low) < Number(area) && Number(area) < Number(high)),
    ).toEqual(new Array(6).fill(true));
  });
});

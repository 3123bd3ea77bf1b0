import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import { describeWithTool } from "#testing";
import { bin, rowsOf, sample, scratchFolder, spoor, succeed } from "../../../tests/workspace.js";
import { useSite } from "./browser.js";
import { userFolder } from "./pages.js";
import { runProgram } from "./typescript.js";

const scratch = scratchFolder();
const button = (scope: Page | Locator, name: string): Locator => scope.getByRole("button", { name, exact: true });
const group = (page: Page, name: string): Locator => page.getByRole("group", { name, exact: true });
const textFile = (name: string, text: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const field = (page: Page, label: string): Locator =>
  page.locator("form").getByLabel(label, { exact: true }).and(page.locator("input, select"));

async function upload(page: Page, ...names: string[]): Promise<void> {
  await page.getByLabel("Choose files").setInputFiles(names.map(sample));
  for (const name of names)
    await group(page, name)
      .getByText(/fixes|cells/)
      .first()
      .waitFor();
}

/** Fills in the form, presses Run, and waits for the result. */
async function run(page: Page, analysis: string, fields: Record<string, string> = {}): Promise<void> {
  const results = page.getByLabel("Result", { exact: true }).locator("option");
  const before = await results.count();
  await field(page, "Analysis").selectOption(analysis);
  for (const more of await page.locator("form details:not([open]) summary").all()) await more.click();
  for (const [label, value] of Object.entries(fields)) {
    if (await field(page, label).evaluate((element) => element.tagName === "SELECT"))
      await field(page, label).selectOption({ label: value });
    else await field(page, label).fill(value);
  }
  await button(page, "Run").click();
  await results.nth(before).or(page.locator("form [role=alert]")).waitFor({ state: "attached" });
  expect(await page.locator("form [role=alert]").allTextContents()).toEqual([]);
}

async function download(page: Page): Promise<{ name: string; text: string }> {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    button(page.locator(".results"), "Download").click(),
  ]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

/** Node and Chromium may differ in the last digits of their mathematical functions. */
function expectSameRows(actual: string, expected: string): void {
  const near = (cell: string) =>
    cell === "" || Number.isNaN(Number(cell))
      ? cell
      : expect.closeTo(Number(cell), 6 - Math.log10(Math.abs(Number(cell)) || 1));
  const cells = (csv: string) => csv.trimEnd().split(/[,\n]/);
  expect(cells(actual).map((cell) => (cell === "" || Number.isNaN(Number(cell)) ? cell : Number(cell)))).toEqual(
    cells(expected).map(near),
  );
}

/** The command and the program on the page must each write what the download holds. */
async function expectRepeatable(page: Page, label: string): Promise<void> {
  const { name, text } = await download(page);
  const [shell, program] = [userFolder(join(scratch, `${label}-sh`)), userFolder(join(scratch, `${label}-ts`))];
  const commands = await page.locator("pre[data-language=sh]").textContent();
  succeed("sh", ["-ec", `spoor() { "${process.execPath}" "${bin}" "$@"; }\n${commands}`], { cwd: shell });
  runProgram(await page.locator("pre[data-language=ts]").textContent(), program);
  for (const folder of [shell, program]) expectSameRows(readFileSync(join(folder, name), "utf8"), text);
}

const clickMap = (page: Page, x: number, y: number): Promise<void> =>
  page.locator(".leaflet-container").click({ position: { x, y } });

describeWithTool("chromium", "the workbench", () => {
  const open = useSite();

  test("gives the command line's home ranges from an uploaded file, with a map and a plot", async () => {
    const page = await open("workbench.html");
    await upload(page, "collars.csv");
    await run(page, "homerange", { Method: "mcp", Levels: "0.5,0.95" });
    const { text } = await download(page);
    expect(rowsOf(text).map(({ id }) => id)).toEqual(["Ada", "Ada", "Bo", "Bo", "Cy", "Cy"]);
    expectSameRows(text, spoor(["homerange", sample("collars.csv"), "--method", "mcp", "--levels", "0.5,0.95"]));
    expect(await group(page, "Legend").textContent()).toMatch(/Ada.*Bo.*Cy/s);
    expect(await page.locator(".leaflet-control-scale").textContent()).toMatch(/\d k?m/);
    await button(page, "Figure").click();
    await page.locator(".results").getByLabel("Format").selectOption("png");
    expect((await download(page)).text.slice(1, 4)).toBe("PNG");
  });

  test("feeds one result to an iSSF, and its command and program repeat the chain", async () => {
    const page = await open("workbench.html");
    await upload(page, "collars.csv", "forest.tif", "elevation.tif");
    await run(page, "resample", { "Rate, required": "4h" });
    await run(page, "ssf", { Track: "track of resample 1", Formula: "forest + sl + log(sl) + cos(ta)" });
    expect(rowsOf((await download(page)).text).map(({ term }) => term)).toContain("forest");
    await expectRepeatable(page, "ssf");
  });

  test("runs the example plugin", async () => {
    const page = await open("workbench.html");
    await button(page, "Use the simulated sample").click();
    await group(page, "elevation.tif").getByText("cells").first().waitFor();
    await run(page, "revisits", { "Radius (m)": "150" });
    await expectRepeatable(page, "plugin");
  });

  test("cancels a run, and then runs another", async () => {
    const page = await open("workbench.html#revisits");
    const rows = Array.from(
      { length: 200_000 },
      (_, i) =>
        `${new Date(1.6e12 + i * 6e4).toISOString()},${9 + Math.sin(i / 300) / 50},${47 + Math.cos(i / 471) / 50}`,
    );
    await page.getByLabel("Choose files").setInputFiles(textFile("long.csv", `time,lon,lat\n${rows.join("\n")}\n`));
    await page.getByText("200,000 fixes").first().waitFor();
    await button(page, "Run").click();
    await button(page, "Cancel").click();
    expect(await page.getByRole("alert").textContent()).toBe("The run was cancelled.");
    await run(page, "homerange", { Method: "mcp" });
    expect(rowsOf((await download(page)).text)).toHaveLength(1);
  });

  test("explains a bad file, and reads another once its columns are named", async () => {
    const page = await open("workbench.html");
    const odd = "who,when,a,b\n<b>,2020-01-01 00:00,500000,5200000\n<b>,2020-01-01 01:00,500100,5200100\n";
    await page
      .getByLabel("Choose files")
      .setInputFiles([textFile("broken.tif", "II*\0\x08\0\0\0\xff"), textFile("odd.csv", odd)]);
    expect(await group(page, "broken.tif").getByRole("alert").textContent()).toMatch(
      /^(?!This is a fault).*broken\.tif/,
    );
    const item = group(page, "odd.csv");
    await item.getByText("name them below").waitFor();
    for (const [label, column] of [
      ["Animal", "who"],
      ["Longitude or x", "a"],
      ["Latitude or y", "b"],
    ])
      await item.getByRole("combobox", { name: label }).selectOption(column);
    await item.getByText("2 fixes, 1 animal").waitFor();
    expect(await group(page, "Legend").textContent()).toContain("<b>");
  });

  test("gives a cell's value for a click, and crops to a drawn extent", async () => {
    const page = await open("workbench.html#crop-raster");
    const grid = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 100\n11 12\n21 22\n";
    await page.getByLabel("Choose files").setInputFiles(textFile("four.asc", grid));
    await group(page, "Legend").waitFor();
    const { width, height } = await page.locator(".leaflet-container").boundingBox();
    await clickMap(page, width / 2 + 40, height / 2 - 40);
    expect(await page.getByLabel("Values at the click").locator("dd").textContent()).toBe("12");
    await button(page, "Draw extent").click();
    await clickMap(page, width / 2 - 190, height / 2 + 190);
    await clickMap(page, width / 2 + 190, height / 2 + 5);
    await button(page, "Extent of extent-2").click();
    await run(page, "crop-raster");
    await run(page, "raster-stats", { Raster: "raster of crop-raster 1" });
    expect(rowsOf((await download(page)).text)).toMatchObject([{ count: "2", mean: "21.5" }]);
  });

  test("takes a drawn polygon as an input, and plays a track", async () => {
    const page = await open("workbench.html");
    await upload(page, "collars.csv", "elevation.tif");
    await button(page, "Draw polygon").click();
    for (const [x, y] of [
      [400, 200],
      [520, 200],
      [460, 300],
    ])
      await clickMap(page, x, y);
    await button(page, "Finish").click();
    await run(page, "extract-cells");
    expect(rowsOf((await download(page)).text).length).toBeGreaterThan(10);
    await button(group(page, "Time"), "Play").click();
    await group(page, "Time").getByText("UTC").waitFor();
  });

  test("asks for a basemap only when it is ticked", async () => {
    const page = await open("workbench.html");
    await upload(page, "collars.csv");
    const asked: string[] = [];
    await page.route("https://tile.openstreetmap.org/**", (route) => {
      asked.push(route.request().url());
      return route.fulfill({ contentType: "image/svg+xml", body: '<svg xmlns="http://www.w3.org/2000/svg"/>' });
    });
    await page.getByLabel("Online basemap").check();
    await page.getByRole("link", { name: "OpenStreetMap" }).waitFor();
    await expect.poll(() => asked.length, { timeout: 30_000 }).toBeGreaterThan(0);
  });

  test("repeats a chain in which a computed map is a covariate", async () => {
    const page = await open("workbench.html");
    await upload(page, "collars.csv", "elevation.tif");
    await run(page, "terrain");
    await field(page, "Analysis").selectOption("extract");
    await field(page, "raster of terrain 1").check();
    await run(page, "extract");
    expect(Object.keys(rowsOf((await download(page)).text)[0])).toContain("slope");
    await expectRepeatable(page, "terrain");
  });

  test("steps through dated maps as one series", async () => {
    const page = await open("workbench.html");
    const map = (day: string, value: number) =>
      textFile(`ndvi_${day}.asc`, `ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 9\n${value} 5\n`);
    await page.getByLabel("Choose files").setInputFiles([map("2020-06-01", 3), map("2020-05-01", 2)]);
    await group(page, "Layer").getByText("2020-05-01").waitFor();
    await group(page, "Layer").getByRole("slider").fill("1");
    expect(await group(page, "Layer").locator("output").textContent()).toBe("2020-06-01");
  });
});

import { readFileSync } from "node:fs";
import { createRandom, type Data, isSpoorError, loadRaster, makeFeatures, makeRaster, parseCrs } from "@spoor/core";
import { gzipSync, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { describeWithTool } from "#testing";
import { PAIR, reopen, scratch, surface, written } from "../files.fixture.js";
import { readData } from "../index.js";
import { save } from "../node.js";

const { at, run } = scratch();
const RUNS = Number(process.env.SPOOR_FUZZ_RUNS ?? 150);
const EXTREMES = [0, 255, 127, 128, 1, 57, 45, 34, 60, 10];

/** Cuts and alters the files of a set. Each attempt must give a result or our own error, and take little memory. */
async function fuzz(
  files: ReadonlyMap<string, Uint8Array>,
  pack = (altered: Map<string, Uint8Array>) => altered,
): Promise<void> {
  const random = createRandom(1);
  const below = (limit: number): number => random.integer(limit);
  const names = [...files.keys()];
  const foreign: string[] = [];
  let refused = 0;
  for (let attempt = 0; attempt < RUNS; attempt++) {
    const name = names[below(names.length)];
    let bytes = (files.get(name) as Uint8Array).slice();
    if (attempt % 4 === 0) bytes = bytes.subarray(0, below(bytes.length));
    else {
      for (let edits = 1 + below(4); edits > 0; edits--) {
        const start = below(below(2) ? bytes.length : Math.min(bytes.length, 300));
        bytes.fill(below(2) ? EXTREMES[below(EXTREMES.length)] : below(256), start, start + (below(4) ? 1 : 4));
      }
    }
    const before = process.memoryUsage().arrayBuffers;
    try {
      const data = await readData(reopen(pack(new Map([...files, [name, bytes]]))));
      if (data.kind === "raster-source") await loadRaster(data);
    } catch (error) {
      if (isSpoorError(error)) refused++;
      else foreign.push(`${attempt}: ${(error as Error).stack?.slice(0, 300)}`);
    }
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 27);
  }
  expect(foreign.slice(0, 3)).toEqual([]);
  expect(refused).toBeGreaterThan(0);
}

const map = surface(Int16Array, { width: 9, height: 7 });
const dated = makeRaster(
  map.grid,
  [0, 1].map((i) => ({ ...map.layers[0], name: `v${i}`, time: i * 864e5, categories: [{ value: 1, label: "a" }] })),
);
const ranges = makeFeatures(
  [
    {
      geometry: {
        type: "Polygon",
        coordinates: [
          [
            [9, 47],
            [10, 47],
            [10, 48],
            [9, 47],
          ],
        ],
      },
      properties: { id: "a" },
    },
  ],
  { crs: parseCrs(4326) },
);

test.each<[string, Data]>([
  ...["csv", "json", "geojson", "gpx", "kml", "kmz", "shp"].map((extension): [string, Data] => [
    `track.${extension}`,
    PAIR,
  ]),
  ...["geojson", "kml", "shp"].map((extension): [string, Data] => [`ranges.${extension}`, ranges]),
  ...["asc", "sdat", "rst"].map((extension): [string, Data] => [`map.${extension}`, map]),
  ...["tif", "nc", "grd", "envi", "bil"].map((extension): [string, Data] => [`series.${extension}`, dated]),
])("survives damage to %s", async (name, data) => fuzz(await written(data, name)));

test("survives damage to gzip and zip", async () => {
  const csv = strToU8("lon;lat;Date;Time\n9,1;47,2;13.02.2009;6:05 PM\n9,2;47,3;14-Feb-09;07:00\n");
  await fuzz(new Map([["a.csv", csv]]));
  await fuzz(new Map([["a.csv.gz", gzipSync(csv, { mtime: 0 })]]));
  await fuzz(new Map([["a.zip", zipSync({ "a.csv": csv }, { mtime: "2000-01-02" })]]));
});

describeWithTool("gdal_translate", "damage to GDAL's files", () => {
  test.each(["LZW", "PACKBITS", "ZSTD", "NONE"])("survives it in %s", async (method) => {
    await save(dated, at("map.tif"));
    run(
      "gdal_translate",
      "-q",
      "-a_srs",
      "+proj=laea +lat_0=47 +ellps=GRS80",
      "-co",
      `COMPRESS=${method}`,
      "-co",
      `BIGTIFF=${method === "NONE" ? "YES" : "NO"}`,
      "map.tif",
      "theirs.tif",
    );
    await fuzz(new Map([["a.tif", new Uint8Array(readFileSync(at("theirs.tif")))]]));
  });

  test("survives it in the parts of a workbook", async () => {
    await save(PAIR, at("pair.csv"));
    run("ogr2ogr", "-oo", "AUTODETECT_TYPE=YES", "pair.xlsx", "pair.csv");
    const parts = new Map(
      Object.entries(unzipSync(readFileSync(at("pair.xlsx")))).filter(([name]) => name.startsWith("xl/")),
    );
    await fuzz(parts, (altered) => new Map([["a.xlsx", zipSync(Object.fromEntries(altered))]]));
  });
});

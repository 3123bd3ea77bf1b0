import { distanceIn, getNumbers, getTexts, makeTable, makeTrack, toRecords } from "@spoor/core";
import fc from "fast-check";
import { gzipSync, strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { describeShared, sharedFixes, sharedPath } from "#testing";
import { counts, failure, fixesOf, trackOf } from "../files.fixture.js";
import { bytesSource, csvChunks, readData } from "../index.js";
import { readTrack } from "../node.js";

const BODY = "Zoë,2009-02-13 06:00:00,9.68,47.4\nZoë,2009-02-14 18:30:00,9.7,47.41\n";
const CLEAN = `id,time,lon,lat\n${BODY}`;
const FIXES = [
  ["Zoë", "2009-02-13T06:00:00.000Z", 9.68, 47.4],
  ["Zoë", "2009-02-14T18:30:00.000Z", 9.7, 47.41],
];
const tableOf = (text: string) => readData(bytesSource(text, "table.csv"), { kind: "table" });

test.each([
  "individual-local-identifier,timestamp,location-long,location-lat",
  "individual.local.identifier,timestamp,location.long,location.lat",
  "INDIVIDUAL_LOCAL_IDENTIFIER,Timestamp,LOCATION_LONG,Location_Lat",
  "Animal ID,Date Time,Longitude [°],Latitude [°]",
  "name,t,long,lat",
])("finds lon/lat under %s", async (header) => {
  const track = await trackOf(`${header}\n${BODY}`);
  expect([fixesOf(track), track.crs?.epsg]).toEqual([FIXES, 4326]);
});

test.each(["Easting,Northing", "x_,y_", "utm-easting,utm-northing"])(
  "takes %s as metres, and says so",
  async (names) => {
    const track = await trackOf(`${names}\n500000,5200000\n`);
    expect([fixesOf(track), track.crs]).toEqual([[["animal", undefined, 5e5, 52e5]], null]);
    expect(counts(track)).toHaveProperty("assumed-metres");
  },
);

const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

test.each<[string, string | Uint8Array]>([
  ["gzip", gzipSync(strToU8(CLEAN))],
  ["zip", zipSync({ "readme.txt": strToU8("Hello"), "data/fixes.csv": strToU8(CLEAN) })],
  ["semicolons and decimal commas", CLEAN.replaceAll(",", ";").replaceAll(".", ",")],
  ["quoted decimal commas", CLEAN.replace(/(\d+)\.(\d+)/g, '"$1,$2"')],
  ["tabs", CLEAN.replaceAll(",", "\t")],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", utf16(`\ufeff${CLEAN}`)],
  ["big-endian UTF-16 without a mark", utf16(CLEAN).swap16()],
  ["Windows-1252", Buffer.from(CLEAN, "latin1")],
  ["title lines", `Collar export, 2009\nStudy:,Deer,,\n\n${CLEAN}`],
  ["Excel's sep line", `sep=;\n${CLEAN.replaceAll(",", ";")}`],
  ["blank lines", `\n${CLEAN.replaceAll("\n", "\n\n,,,\n")}`],
  ["padded cells", CLEAN.replaceAll(",", "  , ")],
  ["a stray NUL after a name", CLEAN.replace("Zoë", "Zoë\0")],
  ["quotes and padding", CLEAN.replace(/[^,\n]+/g, ' "$&" ')],
  ["CR LF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["no last line end", CLEAN.trimEnd()],
  ["trailing delimiters", CLEAN.replaceAll("\n", ",,\n")],
  ["NA, N/A and NULL", `${CLEAN}Zoë,2009-02-15 00:00,NA,NA\nZoë,2009-02-16 00:00,N/A,NULL\n`],
  ["two files pasted together", CLEAN + CLEAN],
  ["degrees and minutes", CLEAN.replace("9.68", "9°40.8'E").replace("47.41", "47.41 N")],
])("reads %s as the clean file", async (_, content) => {
  const rounded = fixesOf(await trackOf(content)).map((fix) =>
    fix.map((cell) => (typeof cell === "number" ? Number(cell.toFixed(12)) : cell)),
  );
  expect(rounded).toEqual(FIXES);
});

test("reads the letters in which Windows-1252 is not Latin-1", async () => {
  expect(getTexts(await trackOf(Buffer.from("id,x,y\n\x8aa\x80,1,2\n", "latin1")), "id")).toEqual(["Ša€"]);
});

test("reads thousands separators where the file shows what they are, and refuses where it does not", async () => {
  expect(fixesOf(await trackOf("x;y\n518.920;6.812.988\n"))[0].slice(2)).toEqual([518920, 6812988]);
  expect(fixesOf(await trackOf('x,y\n"518,920","6,812,988.5"\n'))[0].slice(2)).toEqual([518920, 6812988.5]);
  expect((await failure(trackOf("x\ty\n518,920\t812,988\n"))).code).toBe("ambiguous-number");
});

test("sets failed and marked fixes aside, and counts them", async () => {
  const rows = ["9,47,true,", ",,true,", "0,0,true,", "9,48,false,", "9,49,true,true", "9,50,TRUE,false"];
  const text = `time,lon,lat,visible,manually-marked-outlier\n${rows.map((row, i) => `2020-01-01T0${i}:00Z,${row}\n`).join("")}`;
  const track = await trackOf(text, { columns: [] });
  expect([[...getNumbers(track, "y")], [...track.columns.keys()]]).toEqual([
    [47, 50],
    ["id", "t", "x", "y"],
  ]);
  expect(counts(track)).toEqual({ "missing-fixes": 2, "zero-fixes": 1, "marked-outliers": 2 });
  expect([...getNumbers(await trackOf(text, { keepMissing: true }), "y")]).toEqual([47, NaN, NaN, 50]);
});

test("counts the fixes of animals that were not asked for, and says that other counts include them", async () => {
  const track = await trackOf(`${CLEAN}Bo,2009-02-13 06:00:00,9,47\nBo,2009-02-14 06:00:00,,\n`, { animal: "Zoë" });
  expect(fixesOf(track)).toEqual(FIXES);
  expect(counts(track)).toMatchObject({ "missing-fixes": 1, "other-animals": 1 });
  expect(track.notices.at(-1).message).toContain("for all animals");
});

test("sorts rows, drops repeats, and settles a conflict by DOP, or else by order", async () => {
  const text =
    "time,lon,lat,HDOP\n2020-01-02T06:00Z,9,1,5\n2020-01-01T00:00Z,9,2,1\n2020-01-01T00:00Z,9,2,1\n2020-01-02T06:00Z,9,3,2\n";
  const track = await trackOf(text);
  expect([...getNumbers(track, "y")]).toEqual([2, 3]);
  expect(counts(track)).toMatchObject({ "unsorted-rows": 1, "repeated-rows": 1, "conflicting-fixes": 1 });
  expect([...getNumbers(await trackOf(text.replace("HDOP", "other")), "y")]).toEqual([2, 1]);
});

test("keeps ids as text, and names those that are empty", async () => {
  const track = await trackOf("id,x,y\n007,1,1\n7,2,2\n,3,3\n1e3,4,4\n");
  expect([getTexts(track, "id"), counts(track)["empty-ids"]]).toEqual([["007", "1e3", "7", "unnamed"], 1]);
  expect(getTexts(await trackOf("id,x,y\n007,1,1\n7,2,2\n", { animal: "7" }), "id")).toEqual(["7"]);
});

test("suggests swapped columns for a latitude beyond 90", async () => {
  expect((await failure(trackOf("lon,lat\n45,10\n47,-122\n"))).message).toMatch(/line 3.*swapped/);
});

test("warns of degrees under x and y, and refuses a projected CRS for lon and lat", async () => {
  expect(counts(await trackOf("x,y\n9.5,47.5\n"))).toHaveProperty("maybe-degrees");
  expect((await failure(trackOf("lon,lat\n9.5,47.5\n", { crs: 32632 }))).code).toBe("crs-conflict");
  expect(fixesOf(await trackOf("lon,lat,easting,northing\n9,47,5e5,52e5\n", { crs: 32632 }))[0][2]).toBe(5e5);
});

test.each([
  ["R's row numbers", '"X","x","y"\n1,500000,5200000', [5e5, 52e5]],
  ["row numbers beside eastings", "X,Easting,Northing\n1,500000,5200000", [5e5, 52e5]],
  ["hemispheres in their own columns", "Latitude,N/S,Longitude,E/W\n33.5,S,70.2,W", [-70.2, -33.5]],
  ["kilometres", "x [km],y [km]\n500.5,5200", [500_500, 52e5]],
  ["feet", "Easting (ft),Northing (ft)\n1000,2000", [304.8, 609.6]],
  ["marks of failed fixes", "x,y\n0,0\n-9999,-9999\n500000,5200000", [5e5, 52e5]],
  ["a track that starts at the origin", "x,y\n0,0\n500,500", [0, 0]],
])("is not misled by %s", async (_, text, position) => {
  expect(fixesOf(await trackOf(text))[0].slice(2)).toEqual(position);
});

test("refuses eastings of two UTM zones", async () => {
  expect((await failure(trackOf("easting,northing,zone\n700000,5200000,32T\n300000,5200000,33T\n"))).code).toBe(
    "several-zones",
  );
  expect((await trackOf("easting,northing,zone\n700000,5200000,32T\n700000,5400000,32U\n")).rowCount).toBe(2);
});

test("gives the right length across the date line from longitudes 0 to 360", async () => {
  const track = await trackOf("lon,lat\n179.5,0\n180.5,0\n");
  const [a, b] = getNumbers(track, "x");
  expect([a, b]).toEqual([179.5, -179.5]);
  expect(distanceIn(track.crs)(a, 0, b, 0)).toBeCloseTo((6378137 * Math.PI) / 180, 4);
});

test.each([
  [`${CLEAN}\nZoë,2009-02-15 00:00,9.x,47\n`, /line 5, column "lon": "9.x"/],
  [`${CLEAN}Zoë,2009-02-30 00:00,9,47\n`, /line 4, column "time"/],
  [`${CLEAN}Zoë,2009-02-15 00:00,9.`, /line 4.*column "lon".*cut short/],
  [`${CLEAN}Zoë,2009-02-15 00:00,9,7,47,4\n`, /line 4: column 6/],
  [`${CLEAN}"Zoë,2009`, /line 4.*quotation mark/],
  ["a,b\n1,2\n", /columns are: a, b.*--x/],
  ["lon,lat\n", /no fixes/],
  ["date,lon,lat\n2009-02-13,9,47\n2009-02-13,9,48\n", /bare dates/],
  ["day,time,lon,lat\n39857,06:00,9,47\n", /spreadsheet's day number/],
  ["", /empty/],
])("names what is wrong with %j", async (text, message) => {
  expect((await failure(trackOf(text))).message).toMatch(message);
});

test("notices a last cell that may be cut short", async () => {
  expect(counts(await trackOf("x,y\n500000,5200000\n500000,520"))).toHaveProperty("maybe-cut-short");
});

test("binds several files, names animals after them, and keeps shared fixes once", async () => {
  const bare = CLEAN.replace(/^(id|Zoë),/gm, "");
  const files = [bytesSource(CLEAN, "a.csv"), bytesSource(CLEAN, "b.csv"), bytesSource(bare, "Bo.csv")];
  const track = await readData(files, { kind: "track" });
  expect([getTexts(track, "id"), counts(track)["repeated-rows"]]).toEqual([["Bo", "Bo", "Zoë", "Zoë"], 2]);
});

test("types a table's columns by all their cells, across the pieces in which it is read", async () => {
  const rows = Array.from(
    { length: 60_000 },
    (_, i) => `${i},${i === 59_000 ? "oops" : i},"a\r\nb${i % 3}",00${i},${i % 2 ? "TRUE" : "false"}\r\n`,
  );
  const table = await tableOf(`n,mixed,text,code,flag\r\n${rows.join("")}`);
  expect([...table.columns.values()].map(({ type }) => type)).toEqual([
    "number",
    "category",
    "category",
    "category",
    "boolean",
  ]);
  expect(getNumbers(table, "n").every((value, i) => value === i)).toBe(true);
  expect(table.notices[0].message).toMatch(/line 118002: column "mixed"/);
});

test("refuses past its limits, and names them", async () => {
  expect((await failure(tableOf(`${"a,".repeat(20_000)}a\n`))).message).toMatch(/limit of 16384 columns/);
  expect((await failure(tableOf(`a,b\n1,${"x".repeat(6e6)}`))).message).toMatch(/limit of 4194304 bytes in a line/);
});

test("writes no live formula, and reads any name back unchanged", async () => {
  const names = ["<b>", "=1+1", "../x", "'=x", "@a", "-b", "+1", "NA", ' a,"b" ', "a\nb", "true"].sort();
  const text = [...csvChunks(makeTrack({ id: names, x: names.map(() => 500), y: names.map(() => 500) }))].join("");
  expect(text).not.toMatch(/^"?[=+@-]/m);
  expect(getTexts(await trackOf(text), "id")).toEqual(names);
});

test("reads back every double and every text that it writes", async () => {
  const row = fc.tuple(
    fc.double({ noNaN: true }).map((value) => value + 0),
    fc.string({ minLength: 1 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1 }), async (rows) => {
      const table = makeTable({ id: rows.map(([, id]) => id), value: rows.map(([value]) => value) });
      expect(toRecords(await tableOf([...csvChunks(table)].join("")))).toEqual(toRecords(table));
    }),
  );
});

describeShared("real tracks", () => {
  test.each(["fisher.csv", "buffalo.csv", "boar.csv", "albatross.csv", "roe-deer.csv"])(
    "%s equals a plain reading",
    async (file) => {
      expect(fixesOf(await readTrack(sharedPath(`data/tracks/${file}`), { keepMissing: true }))).toEqual(
        fixesOf(sharedFixes(file)),
      );
    },
  );

  test("an unedited Movebank export has the fixes that amt's copy of it has", async () => {
    const track = await readTrack(sharedPath("data/tracks/movebank-leroy.csv.gz"));
    // That copy has whole seconds.
    expect(getNumbers(track, "t").map((time) => time - (time % 1000))).toEqual(
      getNumbers(sharedFixes("fisher.csv", { animal: "Leroy" }), "t"),
    );
  });

  test("a raw file gives its CRS by its column names, and its time in two columns", async () => {
    const track = await readTrack(sharedPath("data/tracks/red-deer-raw.csv"));
    expect([track.crs?.epsg, fixesOf(track)[0][1]]).toEqual([31467, "2008-03-30T00:01:47.000Z"]);
  });
});

import { loadRaster } from "@spoor/core";
import { expect, test } from "vitest";
import { bytesSource, readData } from "../index.js";

// Made by ncgen: short sst(time, lon, lat) along an unlimited time of 0 and 31 days since 2000-01-01, on lon 200.1,
// 200.2, 200.3 and lat 10, 11, 12. It holds 1 to 8, a fill value, and 11 to 19, with scale 0.5 and offset 10.
const FILE = [
  "Q0RGAQAAAAIAAAAKAAAAAwAAAAR0aW1lAAAAAAAAAANsb24AAAAAAwAAAANsYXQAAAAAAwAAAAAAAAAAAAAACwAAAAQAAAAEdGltZQAAAAEAAAAA",
  "AAAADAAAAAEAAAAFdW5pdHMAAAAAAAACAAAAFWRheXMgc2luY2UgMjAwMC0wMS0wMQAAAAAAAAYAAAAIAAABwAAAAANsb24AAAAAAQAAAAEAAAAM",
  "AAAAAQAAAAV1bml0cwAAAAAAAAIAAAAMZGVncmVlc19lYXN0AAAABQAAAAwAAAGoAAAAA2xhdAAAAAABAAAAAgAAAAwAAAABAAAABXVuaXRzAAAA",
  "AAAAAgAAAA1kZWdyZWVzX25vcnRoAAAAAAAABQAAAAwAAAG0AAAAA3NzdAAAAAADAAAAAAAAAAEAAAACAAAADAAAAAMAAAAMc2NhbGVfZmFjdG9y",
  "AAAABgAAAAE/4AAAAAAAAAAAAAphZGRfb2Zmc2V0AAAAAAAGAAAAAUAkAAAAAAAAAAAACl9GaWxsVmFsdWUAAAAAAAMAAAAB//8AAAAAAAMAAAAU",
  "AAAByENIGZpDSDMzQ0hMzUEgAABBMAAAQUAAAAAAAAAAAAAAAAEAAgADAAQABQAGAAcACP////9APwAAAAAAAAALAAwADQAOAA8AEAARABIAE///",
].join("");

test("reads packed records that have longitude before latitude", async () => {
  const { grid, layers } = await loadRaster(
    await readData(bytesSource(Buffer.from(FILE, "base64"), "a.nc"), { kind: "raster" }),
  );
  expect([grid.xmin.toFixed(9), grid.ymax, grid.crs?.epsg]).toEqual(["200.050000000", 12.5, 4326]);
  expect(layers.map(({ name, values }) => [name, [...values]])).toEqual([
    ["sst_2000-01-01", [3, 6, NaN, 2, 5, 8, 1, 4, 7].map((value) => 10 + value / 2)],
    ["sst_2000-02-01", [13, 16, 19, 12, 15, 18, 11, 14, 17].map((value) => 10 + value / 2)],
  ]);
});

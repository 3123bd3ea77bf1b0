// Rebuilds src/crs/epsg-table.json and esri-names.json from the EPSG dataset in PROJ's database. Needs Debian's python3-gdal and sqlite3.
//
// proj4 has no grid files, so each system takes the Helmert shift of its datum that comes closest to GDAL at the middle
// of its area of use. A system that then misses GDAL by more than 10 m is left out: a wrong place is worse than an error.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import proj4 from "proj4";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const run = (command, ...args) => execFileSync(command, args, { maxBuffer: 1e8, encoding: "utf8" });

const ARC_SECONDS = { 9104: 1, 9109: 0.206264806247, 1031: 0.001, 9113: 0.324, 9101: 206264.806247 };
const query = `select * from helmert_transformation where deprecated = 0 and auth_name = 'EPSG' and target_crs_code = 4326
  and method_code in (9603, 9606, 9607) and translation_uom_code = 9001 order by coalesce(accuracy, 999)`;
const shifts = new Map();
for (const row of JSON.parse(run("sqlite3", "-json", "/usr/share/proj/proj.db", query))) {
  // +towgs84 takes position vectors, whose rotations are those of coordinate frames (9607) with the other sign.
  const factor = (row.method_code === 9607 ? -1 : 1) * ARC_SECONDS[row.rotation_uom_code];
  const rest =
    row.method_code === 9603 ? [] : [row.rx * factor, row.ry * factor, row.rz * factor, row.scale_difference];
  const values = [row.tx, row.ty, row.tz, ...rest].map((value) => Number(value.toFixed(6)));
  const datum = String(row.source_crs_code);
  if (values.every(Number.isFinite)) shifts.set(datum, [...(shifts.get(datum) ?? []), `+towgs84=${values}`]);
}

function miss(definition, lon, lat, x, y) {
  try {
    const [p, q] = proj4("EPSG:4326", definition, [lon, lat]);
    const back = proj4(definition, "EPSG:4326", [p, q]);
    const metres = definition.includes("longlat") ? 111e3 : (new proj4.Proj(definition).to_meter ?? 1);
    const worst = Math.max(Math.hypot(p - x, q - y) * metres, Math.hypot(back[0] - lon, back[1] - lat) * 111e3);
    return Number.isNaN(worst) ? Infinity : worst;
  } catch {
    return Infinity;
  }
}

const table = {};
const lines = run("/usr/bin/python3", here("epsg-candidates.py")).trim().split("\n");
for (const [code, name, raw, datum, ...probe] of lines.map((line) => JSON.parse(line))) {
  const plain = raw
    .replace(/ \+(no_defs|wktext|type=crs)/g, "")
    .replace("+datum=NAD27", "+ellps=clrk66")
    .trim();
  const isSettled = /\+datum=|@null/.test(plain);
  const own = isSettled ? [] : (shifts.get(datum) ?? []).map((shift) => `${plain} ${shift}`);
  const scored = [...own, plain].map((definition) => ({
    definition,
    miss: miss(definition, ...probe),
  }));
  const least = Math.min(...scored.map((entry) => entry.miss));
  if (least > 10) continue;
  const best = scored.find((entry) => entry.miss <= least + 0.001).definition;
  // Where the probe lies outside every shift's area, GDAL shifts nothing. The datum's most accurate shift is nearer.
  table[code] = `${name}|${best === plain ? (own[0] ?? plain) : best}`;
}
writeFileSync(here("../src/crs/epsg-table.json"), `${JSON.stringify(table, null, 1)}\n`);
console.log(`${Object.keys(table).length} of ${lines.length} systems kept.`);

// ESRI's names for the systems whose datum is shifted, so that a .prj file finds its shift.
const aliasQuery =
  "select alt_name, code from alias_name where source = 'ESRI' and auth_name = 'EPSG' and table_name like '%_crs'";
const aliases = JSON.parse(run("sqlite3", "-json", "/usr/share/proj/proj.db", aliasQuery))
  .filter(({ code }) => /\+towgs84=\S*[1-9]/.test(table[code] ?? ""))
  .map(({ alt_name, code }) => [alt_name, Number(code)]);
writeFileSync(here("../src/crs/esri-names.json"), `${JSON.stringify(Object.fromEntries(aliases), null, 2)}\n`);

import type { Category, DataType, LayerInfo } from "@spoor/core";
import { meaningfulName, type StoredBand } from "../raster/stored-raster.js";
import { escapeXml, parseXml, unescapeXml } from "../text/xml.js";
import { isoTime } from "../time/iso-time.js";
import { type Directory, tagText } from "./directory.js";

const OWN = "SPOOR_LAYER";
const CRS = "SPOOR_CRS";

function paletteOf({ colorMap }: Directory): Record<number, string> | undefined {
  if (!colorMap || colorMap.length > 768) return undefined;
  const size = Math.floor(colorMap.length / 3);
  const hex = (at: number): string => (colorMap[at] >> 8).toString(16).padStart(2, "0");
  return Object.fromEntries(
    Array.from({ length: size }, (_, i) => [i, `#${hex(i)}${hex(size + i)}${hex(2 * size + i)}`]),
  );
}

function ownFields(json: string | undefined): Partial<LayerInfo> | null {
  try {
    const { categories, colors } = JSON.parse(json as string);
    const isCategory = (entry: Category): boolean => typeof entry.value === "number" && typeof entry.label === "string";
    const isColors = colors && Object.values(colors).every((color) => /^#[\da-f]{6,8}$/i.test(color as string));
    return {
      categories: categories?.every(isCategory) ? categories : undefined,
      colors: isColors ? colors : undefined,
    };
  } catch {
    return null;
  }
}

/** What GDAL's tags say of each band, and the PROJ string that Spoor wrote, if it wrote the file. */
export function readBands(
  file: string,
  image: Directory,
  dataType: DataType,
  count: number,
): { bands: StoredBand[]; definition?: string } {
  const xml = tagText(image.gdalMetadata).trim();
  const items = Array.from({ length: count }, () => new Map<string, string>());
  const shared = new Map<string, string>();
  for (const { attributes, text } of xml ? parseXml(file, xml).children : []) {
    const { sample, role, name = "", domain } = attributes;
    // GDAL escapes these values twice.
    if (!domain)
      (sample === undefined ? shared : items[Number(sample)])?.set(role ? `:${role}` : name, unescapeXml(text));
  }
  const mark = tagText(image.noData)
    .trim()
    .replace(/^(-?)inf$/i, "$1Infinity");
  const bands = items.map((item): StoredBand => {
    const own = ownFields(item.get(OWN));
    const time = isoTime(item.get("TIME") ?? item.get("DATE_TIME") ?? "");
    const metadata = [...item].filter(([name]) => !/^(:|STATISTICS_|SPOOR_|TIME$)/.test(name));
    const colors = paletteOf(image);
    return {
      name: own ? item.get(":description") : meaningfulName(item.get(":description")),
      dataType,
      noData: mark ? Number(mark) : undefined,
      scale: Number(item.get(":scale") ?? 1),
      offset: Number(item.get(":offset") ?? 0),
      unit: item.get(":unittype"),
      time: Number.isNaN(time) ? undefined : time,
      metadata: metadata.length > 0 ? Object.fromEntries(metadata) : undefined,
      ...(own ?? { colors, categories: colors && [] }),
    };
  });
  return { bands, definition: shared.get(CRS) };
}

export function bandsXml(layers: readonly LayerInfo[], definition: string | undefined): string {
  const item = (name: string, value: string | undefined, more = ""): string =>
    value === undefined ? "" : `<Item name="${escapeXml(name)}"${more}>${escapeXml(escapeXml(value))}</Item>\n`;
  const items = layers.flatMap(({ name, unit, time, categories, colors, metadata = {} }, i) => {
    const sample = ` sample="${i}"`;
    return [
      item("DESCRIPTION", name, `${sample} role="description"`),
      item("UNITTYPE", unit, `${sample} role="unittype"`),
      item("TIME", time === undefined ? undefined : new Date(time).toISOString(), sample),
      item(OWN, JSON.stringify({ categories, colors }), sample),
      ...Object.entries(metadata).map(([key, value]) => item(key, value, sample)),
    ];
  });
  return `<GDALMetadata>\n${item(CRS, definition)}${items.join("")}</GDALMetadata>`;
}

/** A colour table as TIFF holds it: all reds, all greens, all blues, in 16 bits. */
export function colorMapOf(colors: Readonly<Record<number, string>>): Uint16Array {
  return Uint16Array.from({ length: 768 }, (_, i) => {
    const at = 1 + 2 * (i >> 8);
    return 257 * Number.parseInt(colors[i & 255]?.slice(at, at + 2) ?? "0", 16);
  });
}

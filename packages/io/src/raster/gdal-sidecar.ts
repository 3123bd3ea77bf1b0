import type { ByteSink, ByteSource, Category, LayerInfo } from "@spoor/core";
import { writeSibling } from "../bytes/write-text.js";
import { readText } from "../text/encodings.js";
import { childNamed, descendants, escapeXml, parseXml, type XmlElement } from "../text/xml.js";
import { meaningfulName, type StoredBand } from "./stored-raster.js";

/** What GDAL keeps in NAME.aux.xml because the format itself has no place for it. */
export interface Sidecar {
  readonly wkt?: string;
  readonly transform?: readonly number[];
  readonly bands: readonly (Partial<StoredBand> | undefined)[];
}

/** The classes of an attribute table: it needs a column of values and one of text. */
export function categoriesOf(
  names: readonly string[],
  rows: readonly (readonly (string | number | null)[])[],
  labelAt = -1,
): Category[] | undefined {
  const value = names.findIndex((name) => /^(value|id)$/i.test(name));
  const label =
    labelAt >= 0
      ? labelAt
      : names.findIndex((_, i) => i !== value && rows.some((row) => typeof row[i] === "string" && row[i] !== ""));
  if (label < 0) return undefined;
  const further = [...names.keys()].filter((i) => i !== value && i !== label);
  return rows.flatMap((row, index) => {
    const attributes =
      further.length > 0 ? { attributes: Object.fromEntries(further.map((i) => [names[i], row[i] ?? null])) } : {};
    return row[label]
      ? [{ value: value < 0 ? index : Number(row[value]), label: String(row[label]), ...attributes }]
      : [];
  });
}

function bandOf(band: XmlElement): Partial<StoredBand> {
  const number = (name: string): number | undefined =>
    childNamed(band, name) ? Number(childNamed(band, name)?.text) : undefined;
  const fields = descendants(band, "FieldDefn");
  const usage = fields.map((field) => childNamed(field, "Usage")?.text);
  const names = fields.map((field, i) => (usage[i] === "5" ? "value" : (childNamed(field, "Name")?.text ?? "")));
  const isText = fields.map((field) => childNamed(field, "Type")?.text === "2");
  const rows = descendants(band, "Row").map((row) =>
    row.children.map(({ text }, i) => (isText[i] ? text : Number(text))),
  );
  const listed = descendants(band, "Category").map(({ text }) => [text]);
  const found = {
    name: meaningfulName(childNamed(band, "Description")?.text),
    noData: number("NoDataValue"),
    scale: number("Scale"),
    offset: number("Offset"),
    categories: categoriesOf(names, rows, usage.indexOf("2")) ?? categoriesOf(["label"], listed),
  };
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value !== undefined));
}

export async function readSidecar(source: ByteSource): Promise<Sidecar> {
  const file = await source.sibling?.(`${source.name}.aux.xml`);
  if (!file) return { bands: [] };
  const root = parseXml(file.name, await readText(file));
  const bands: Partial<StoredBand>[] = [];
  for (const band of descendants(root, "PAMRasterBand"))
    bands[(Number(band.attributes.band) - 1) & 0xffff] = bandOf(band);
  return {
    wkt: childNamed(root, "SRS")?.text,
    transform: childNamed(root, "GeoTransform")?.text.split(",").map(Number),
    bands,
  };
}

/** Writes the labels of classes where GDAL, QGIS and terra look for them. */
export async function writeSidecar(sink: ByteSink, layers: readonly LayerInfo[]): Promise<void> {
  const field = (index: number, name: string, type: number, usage: number): string =>
    `<FieldDefn index="${index}"><Name>${escapeXml(name)}</Name><Type>${type}</Type><Usage>${usage}</Usage></FieldDefn>`;
  const bands = layers.flatMap(({ name, categories }, i) => {
    if (!categories?.length) return [];
    const rows = categories.map(
      ({ value, label }, row) => `<Row index="${row}"><F>${value}</F><F>${escapeXml(label)}</F></Row>\n`,
    );
    const fields = field(0, "value", 0, 5) + field(1, name, 2, 2);
    return `<PAMRasterBand band="${i + 1}"><GDALRasterAttributeTable tableType="thematic">${fields}\n${rows.join("")}</GDALRasterAttributeTable></PAMRasterBand>\n`;
  });
  if (bands.length > 0)
    await writeSibling(sink, `${sink.name}.aux.xml`, `<PAMDataset>\n${bands.join("")}</PAMDataset>\n`);
}

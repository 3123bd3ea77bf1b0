import { type ByteSource, type DataKind, isSpoorError, SpoorError, type Table, withNotices } from "@spoor/core";
import { bytesSource } from "../bytes/bytes-source.js";
import { damaged } from "../bytes/file-errors.js";
import { listZip, unpackEntry } from "../bytes/zip.js";
import { readDelimitedTable } from "../delimited/read-columns.js";
import { readDelimitedTrack } from "../delimited/read-track.js";
import { readText } from "../text/encodings.js";
import { childNamed, descendants, parseXml, type XmlElement } from "../text/xml.js";
import type { TrackOptions } from "../track/track-options.js";
import { type Book, itemText, sheetToCsv } from "./sheet-cells.js";

function formatsOf(styles: XmlElement | undefined): string[] {
  const own = new Map(
    descendants(styles, "numFmt").map(({ attributes }) => [attributes.numFmtId, attributes.formatCode ?? ""]),
  );
  return (childNamed(styles, "cellXfs")?.children ?? []).map(({ attributes: { numFmtId } }) => {
    // These built-in formats are dates and times (ECMA-376, 18.8.30).
    const code = own.get(numFmtId) ?? (/^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/.test(numFmtId ?? "") ? "d" : "");
    return code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, "");
  });
}

/** Reads a sheet of an .xlsx file by the rules of delimited text: the one named, or the first that holds what is wanted. */
export async function readWorkbook(source: ByteSource, kind: DataKind, options: TrackOptions): Promise<Table> {
  const { name: file } = source;
  const entries = await listZip(source);
  const part = async (path: string): Promise<string | undefined> => {
    const entry = entries.find((each) => each.path === path);
    return entry && readText(await unpackEntry(entry, options));
  };
  const tree = async (path: string): Promise<XmlElement | undefined> => {
    const text = await part(path);
    return text === undefined ? undefined : parseXml(file, text);
  };
  const workbook = await tree("xl/workbook.xml");
  const links = descendants(await tree("xl/_rels/workbook.xml.rels"), "Relationship");
  const book: Book = {
    file,
    strings: descendants(await tree("xl/sharedStrings.xml"), "si").map(itemText),
    formats: formatsOf(await tree("xl/styles.xml")),
    epoch: /^(1|true)$/.test(childNamed(workbook, "workbookPr")?.attributes.date1904 ?? "")
      ? Date.UTC(1904, 0, 1)
      : Date.UTC(1899, 11, 30),
  };
  const sheets = descendants(workbook, "sheet").map(({ attributes }) => attributes);
  const names = sheets.map(({ name }) => name).join(", ");
  const named = sheets.find(({ name }) => name === String(options.sheet)) ?? sheets[Number(options.sheet) - 1];
  if (options.sheet !== undefined && !named)
    throw new SpoorError("unknown-sheet", `"${file}" has no sheet "${options.sheet}".`, `Its sheets are: ${names}.`);
  let failure: unknown;
  for (const sheet of named ? [named] : sheets.filter(({ state = "visible" }) => state === "visible")) {
    const target = links.find(({ attributes }) => attributes.Id === sheet.id)?.attributes.Target ?? "";
    const xml = await part(target.startsWith("/") ? target.slice(1) : `xl/${target}`);
    if (xml === undefined) throw damaged(file, `its sheet "${sheet.name}" is missing`);
    const text = bytesSource(sheetToCsv(book, xml), file);
    try {
      const read = await (kind === "track" ? readDelimitedTrack : readDelimitedTable)(text, {
        ...options,
        delimiter: ",",
      });
      const message = `Of the sheets of "${file}" (${names}), only "${sheet.name}" was read. --sheet picks another.`;
      return withNotices(read, sheets.length > 1 && !named ? [{ code: "other-sheets", message }] : []);
    } catch (error) {
      if (!isSpoorError(error) || !["no-coordinates", "empty-file"].includes(error.code)) throw error;
      failure ??= error;
    }
  }
  throw failure ?? damaged(file, "it has no sheet");
}

import type { ByteSource, LayerInfo, Notice } from "@spoor/core";
import { damaged, excerpt, unsupported } from "../bytes/file-errors.js";
import { readText } from "../text/encodings.js";

/** The fields of a text header, by their names in lower case. */
export class Header {
  readonly fields = new Map<string, string>();

  /** `separator` parts a line's name from its value. Lines of one name are joined by line ends. */
  constructor(
    readonly file: string,
    text: string,
    separator: RegExp,
  ) {
    for (const line of text.split(/[\r\n]+/).map((each) => each.trim())) {
      const found = separator.exec(line);
      if (!found) continue;
      const name = line.slice(0, found.index).trim().toLowerCase();
      const value = line.slice(found.index + found[0].length).trim();
      this.fields.set(name, this.fields.has(name) ? `${this.fields.get(name)}\n${value}` : value);
    }
  }

  text(name: string): string {
    return this.fields.get(name) ?? "";
  }

  optional(name: string): number | undefined {
    return /^(|na|none|unknown)$/i.test(this.text(name)) ? undefined : this.number(name);
  }

  number(name: string): number {
    const text = this.text(name);
    const value = /^-?inf$/i.test(text)
      ? text[0] === "-"
        ? -Infinity
        : Infinity
      : Number(text.replace(",", ".") || Number.NaN);
    if (!Number.isNaN(value) || /^-?nan$/i.test(text)) return value;
    throw damaged(this.file, text ? `its "${name}" is "${excerpt(text)}"` : `its header has no "${name}"`);
  }

  /** What a field's value, in lower case, stands for. */
  choice<T>(name: string, choices: Readonly<Record<string, T>>, fallback = ""): T {
    const value = this.text(name).toLowerCase() || fallback;
    if (Object.hasOwn(choices, value)) return choices[value];
    throw value
      ? unsupported(this.file, `has the ${name} "${excerpt(value)}"`)
      : damaged(this.file, `its header has no "${name}"`);
  }
}

export async function readHeader(source: ByteSource, separator: RegExp): Promise<Header> {
  return new Header(source.name, await readText(source), separator);
}

export function headerText(
  fields: Readonly<Record<string, string | number | undefined>>,
  separator: string,
  pad = 0,
): string {
  return Object.entries(fields)
    .flatMap(([name, value]) =>
      value === undefined ? [] : `${name.padEnd(pad)}${separator}${String(value).replace(/[\r\n]/g, " ")}\n`,
    )
    .join("");
}

export function keyOf<T>(choices: Readonly<Record<string, T>>, value: T): string {
  return Object.keys(choices).find((key) => choices[key] === value) as string;
}

/** A notice for what layers have that a format has no place for. */
export function notKept(
  format: string,
  layers: readonly LayerInfo[],
  lost: readonly ("time" | "categories" | "colors" | "unit")[],
): Notice[] {
  const had = lost.filter((field) => layers.some((layer) => layer[field] !== undefined));
  return had.length > 0
    ? [
        {
          code: "layer-info-not-kept",
          message: `${format} has no place for the layers' ${had.join(", ")}. GeoTIFF has.`,
        },
      ]
    : [];
}

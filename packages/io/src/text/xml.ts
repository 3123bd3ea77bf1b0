import { damaged } from "../bytes/file-errors.js";
import { checkLimit } from "../bytes/limits.js";

/** An element. Names have no namespace prefix, and `text` is its own text without that of its children. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  text: string;
}

const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const NO_ATTRIBUTES = Object.create(null);

export function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(lt|gt|amp|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});/g, (whole, name: string) => {
    if (name[0] !== "#") return ENTITIES[name];
    const code = Number(`0${name.slice(1)}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/** Text for an element or an attribute. Control characters, which XML cannot hold, become U+FFFD. */
export function escapeXml(text: string): string {
  return text.replace(/[<>&"]|[^ -\ufffd]/g, (c) => {
    const name = Object.keys(ENTITIES).find((key) => ENTITIES[key] === c);
    return name ? `&${name};` : "\t\n\r".includes(c) ? `&#${c.charCodeAt(0)};` : "\ufffd";
  });
}

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/**
 * Parses XML. No DTD is read, so no entity can expand or fetch anything. `take` sees each element as it closes, and
 * returns true to keep it out of the tree, so that a long file need not be held as one.
 */
export function parseXml(
  file: string,
  text: string,
  take?: (element: XmlElement, parents: readonly XmlElement[]) => boolean,
): XmlElement {
  const open: XmlElement[] = [{ name: "", attributes: NO_ATTRIBUTES, children: [], text: "" }];
  const [tag, attribute, tagEnd] = [
    /<(\/?)([^\s/<>]+)/y,
    /\s+([^\s=/<>]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y,
    /\s*(\/?)>/y,
  ];
  let at = 0;
  const broken = (): Error =>
    damaged(file, `its XML is broken or cut short in line ${text.slice(0, at).split("\n").length}`);
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const until = (mark: string): string => {
    const [start, end] = [at, text.indexOf(mark, at)];
    if (end < 0) throw broken();
    at = end + mark.length;
    return text.slice(start, end);
  };
  for (let next = text.indexOf("<"); next >= 0; next = text.indexOf("<", at)) {
    const parent = open[open.length - 1];
    if (next > at && parent.children.length === 0) parent.text += unescapeXml(text.slice(at, next));
    at = next;
    if (text[at + 1] === "?" || text[at + 1] === "!") {
      if (text.startsWith("<![CDATA[", at)) parent.text += until("]]>").slice(9);
      else until(text.startsWith("<!--", at) ? "-->" : ">");
      continue;
    }
    const start = match(tag);
    if (!start) throw broken();
    let attributes = NO_ATTRIBUTES;
    for (let pair = match(attribute); pair; pair = match(attribute)) {
      if (attributes === NO_ATTRIBUTES) attributes = Object.create(null);
      attributes[local(pair[1])] = unescapeXml(pair[2] ?? pair[3]);
    }
    const end = match(tagEnd);
    const name = local(start[2]);
    if (!end || (start[1] && (parent.name !== name || open.length === 1))) throw broken();
    if (!start[1]) checkLimit(file, "depth", open.push({ name, attributes, children: [], text: "" }));
    if (!start[1] && !end[1]) continue;
    const closed = open.pop() as XmlElement;
    if (!take?.(closed, open)) open[open.length - 1].children.push(closed);
  }
  at = text.length;
  if (open.length > 1 || open[0].children.length === 0) throw broken();
  return open[0].children[0];
}

export function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

/** The elements of a name, at any depth below one. */
export function descendants(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.flatMap((child) => (child.name === name ? [child] : descendants(child, name))) ?? [];
}

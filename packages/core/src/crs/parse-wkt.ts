import { SpoorError } from "../errors/spoor-error.js";

/** `KEYWORD["text", 1, CHILD[...]]` */
export interface WktNode {
  readonly keyword: string;
  readonly values: string[];
  readonly children: WktNode[];
}

const MAX_DEPTH = 20;

export function unreadableWkt(problem: string): SpoorError {
  return new SpoorError("invalid-crs", `The WKT of the CRS ${problem}.`, "Give its EPSG code or PROJ string (--crs).");
}

/** The tree of WKT 1, WKT 2 or ESRI text. Of several systems in a row, such as a vertical one, it gives the first. */
export function parseWkt(text: string): WktNode {
  const open: WktNode[] = [];
  for (const [, quoted, word, bracket, close] of text.matchAll(/"((?:[^"]|"")*)"|([^\s,"[\]()]+)(\s*[[(])?|([\])])/g)) {
    if (bracket) {
      const node: WktNode = { keyword: word.toUpperCase(), values: [], children: [] };
      open.at(-1)?.children.push(node);
      if (open.push(node) > MAX_DEPTH) throw unreadableWkt(`is nested deeper than the limit of ${MAX_DEPTH}`);
    } else if (!close) open.at(-1)?.values.push(quoted ?? word);
    else if (open.length === 1) return open[0];
    else open.pop();
  }
  throw unreadableWkt("is cut short");
}

/** The first child with one of the keywords. */
export function childOf(node: WktNode | undefined, ...keywords: string[]): WktNode | undefined {
  return node?.children.find((child) => keywords.includes(child.keyword));
}

/** The first node, at any depth, with one of the keywords. */
export function findIn(node: WktNode, ...keywords: string[]): WktNode | undefined {
  if (keywords.includes(node.keyword)) return node;
  return node.children.map((child) => findIn(child, ...keywords)).find(Boolean);
}

/** Names differ between EPSG, OGC and ESRI in case, punctuation and how they write a year. */
export function nameKey(name = ""): string {
  return name
    .toLowerCase()
    .replace(/^gcs_/, "")
    .replace(/[^a-z0-9+]/g, "")
    .replace(/^(wgs|nad|etrs|osgb|gda|ed)19(\d\d)/, "$1$2");
}

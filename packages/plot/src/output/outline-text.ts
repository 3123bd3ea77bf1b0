import type { PathShape, TextShape } from "../scene/shapes.js";
import glyphs from "./glyphs.json" with { type: "json" };

/** Each glyph is its advance and then its outline as an SVG path, at this many units to the em. */
const EM = 200;
const GLYPHS: Readonly<Record<string, string | undefined>> = glyphs;

function glyphRings(glyph: string): number[][] {
  const rings: number[][] = [];
  for (const [, command, text] of glyph.matchAll(/([MLQ])([^MLQ]*)/g)) {
    const numbers = text.split(" ").map(Number);
    if (command === "M") rings.push([]);
    const ring = rings[rings.length - 1];
    if (command !== "Q") ring.push(...numbers);
    else {
      const from = ring.slice(-2);
      for (const t of [0.25, 0.5, 0.75, 1])
        ring.push(...[0, 1].map((k) => (1 - t) ** 2 * from[k] + 2 * t * (1 - t) * numbers[k] + t * t * numbers[k + 2]));
    }
  }
  return rings.map((ring) => [...ring, ring[0], ring[1]]);
}

/** Text as paths. A letter with no outline becomes a question mark, and is added to `missing`. */
export function outlineText(shape: TextShape, missing: Set<string>): PathShape[] {
  const { x, y, size, color, bold, upright, halo } = shape;
  const rings: number[][] = [];
  let pen = 0;
  for (const letter of shape.text.normalize().replace(/[\s\p{Cc}]/gu, " ")) {
    if (!GLYPHS[letter]) missing.add(letter);
    const glyph = GLYPHS[letter] ?? glyphs["?"];
    for (const ring of glyphRings(glyph)) rings.push(ring.map((value, i) => (i % 2 ? value : value + pen)));
    pen += Number.parseInt(glyph, 10) + (bold ? 6 : 0);
  }
  const start = shape.anchor === "end" ? pen : shape.anchor === "middle" ? pen / 2 : 0;
  const paths = rings.map((ring) =>
    ring.map((_, i) => {
      const [along, down] = [((ring[i & ~1] - start) * size) / EM, (ring[i | 1] * size) / EM];
      return i % 2 ? y + (upright ? -along : down) : x + (upright ? down : along);
    }),
  );
  const letters: PathShape = { type: "path", paths, fill: color, stroke: bold ? color : undefined, width: size / 28 };
  return halo ? [{ type: "path", paths, stroke: halo, width: 3 }, letters] : [letters];
}

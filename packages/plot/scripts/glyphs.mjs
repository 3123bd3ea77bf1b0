// Writes the letter outlines that PNG output uses, so that it needs no font on the user's machine.
// Usage: node scripts/glyphs.mjs Arimo-Regular.ttf (see OFL.txt)
import { readFileSync, writeFileSync } from "node:fs";
import opentype from "opentype.js";

const font = opentype.parse(new Uint8Array(readFileSync(process.argv[2])).buffer);
const blocks = [
  [0x20, 0x17f],
  [0x218, 0x21b],
  [0x386, 0x3ce],
  [0x400, 0x45f],
  [0x2013, 0x2026],
  [0x2070, 0x2089],
  [0x2190, 0x2193],
  [0x2212, 0x2265],
];
const glyphs = {};
for (const [first, last] of blocks) {
  for (let code = first; code <= last; code++) {
    const letter = String.fromCodePoint(code);
    if (font.charToGlyphIndex(letter) === 0) continue;
    const glyph = font.charToGlyph(letter);
    const outline = glyph.getPath(0, 0, 200).commands.flatMap(({ type, x1, y1, x, y }) => {
      const numbers = { M: [x, y], L: [x, y], Q: [x1, y1, x, y] }[type];
      return numbers ? [type + numbers.map(Math.round).join(" ")] : [];
    });
    glyphs[letter] = `${Math.round((200 * glyph.advanceWidth) / font.unitsPerEm)}${outline.join("")}`;
  }
}
writeFileSync(new URL("../src/output/glyphs.json", import.meta.url), `${JSON.stringify(glyphs, null, 2)}\n`);

/** How a column writes its numbers. */
export interface Spelling {
  readonly mark: "." | ",";
  /** Whether the other mark is known to part thousands, so that "1,234" or "1.234" may be read that way. */
  readonly isGrouped: boolean;
  /** The sample could not tell whether a comma marks decimals or thousands. */
  readonly isDoubtful?: boolean;
}

export const PLAIN_SPELLING: Spelling = { mark: ".", isGrouped: false };

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  ".": /^[-+]?[1-9]\d{0,2}((,\d{2,3})*,\d{3}|([\s'’]\d{3})+)(\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}((\.\d{3})+|([\s'’]\d{3})+)(,\d*)?$/,
};

/** A number in a spelling, or undefined if the text is none. */
export function readNumber(cell: string, { mark, isGrouped }: Spelling): number | undefined {
  let text = cell.trim().replace(/^[−–]/, "-");
  const other = mark === "." ? "," : ".";
  if (text.includes(other) && EITHER.test(text) && !isGrouped) return undefined;
  if (GROUPED[mark].test(text)) text = text.replaceAll(other, "").replace(/[\s'’]/g, "");
  if (text.includes(other)) return undefined;
  text = text.replace(mark, ".");
  if (PLAIN.test(text)) return Number(text);
  return /^[-+]?inf(inity)?$/i.test(text) ? (text[0] === "-" ? -Infinity : Infinity) : undefined;
}

const DEGREES =
  /^([NSEW])?\s*(-?\d{1,3}(?:\.\d+)?)\s*(?:[°º]\s*(?:(\d{1,2}(?:\.\d+)?)\s*['′’]\s*(?:(\d{1,2}(?:\.\d+)?)\s*(?:["″”]|'')\s*)?)?)?([NSEW])?$/i;

/** An angle such as 47.4° N or 9°40'51"E. `letters` are the two hemispheres that fit its column, the positive first. */
export function readDegrees(cell: string, letters: string): number | undefined {
  if (cell.length > 40) return undefined;
  const [whole, before, degrees, minutes = "0", seconds = "0", after] =
    DEGREES.exec(cell.trim().replace(",", ".")) ?? [];
  const letter = (before ?? after)?.toUpperCase();
  if (!whole || !/[°ºNSEW]/i.test(cell) || (before && after) || Number(minutes) >= 60 || Number(seconds) >= 60)
    return undefined;
  if (letter && (!letters.includes(letter) || degrees[0] === "-")) return undefined;
  const size = Math.abs(Number(degrees)) + Number(minutes) / 60 + Number(seconds) / 3600;
  return degrees[0] === "-" || letter === letters[1] ? -size : size;
}

/** The spelling that a column's cells prove, if any does. */
function provenSpelling(cells: readonly string[]): Spelling | null {
  const proofs = { ".": 0, ",": 0 };
  const grouped = { ".": false, ",": false };
  for (const cell of cells) {
    if (!/[.,]/.test(cell) || EITHER.test(cell)) continue;
    for (const mark of [".", ","] as const) {
      if (readNumber(cell, { mark, isGrouped: false }) === undefined) continue;
      proofs[mark]++;
      grouped[mark] ||= cell.includes(mark === "." ? "," : ".");
    }
  }
  if (proofs["."] + proofs[","] === 0) return null;
  const mark = proofs[","] > proofs["."] ? "," : ".";
  return { mark, isGrouped: grouped[mark] };
}

/** Each column's spelling, from its own sample, or else from the file's other columns and its delimiter. */
export function findSpellings(columns: readonly (readonly string[])[], delimiter: string): Spelling[] {
  const proven = columns.map(provenSpelling);
  const known = proven.filter((spelling) => spelling !== null);
  const agreed = known.every(({ mark }) => mark === known[0].mark) ? known[0]?.mark : undefined;
  const isGrouped = agreed !== undefined && known.some((spelling) => spelling.isGrouped);
  return columns.map((cells, i) => {
    if (proven[i]) return proven[i];
    const unsure = cells.filter((cell) => EITHER.test(cell));
    if (agreed && (isGrouped || unsure.every((cell) => cell.includes(agreed)))) return { mark: agreed, isGrouped };
    if (!unsure.some((cell) => cell.includes(","))) return PLAIN_SPELLING;
    return delimiter === ";" && !agreed
      ? { mark: ",", isGrouped, isDoubtful: true }
      : { ...PLAIN_SPELLING, isDoubtful: true };
  });
}

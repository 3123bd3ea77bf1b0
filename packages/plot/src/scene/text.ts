/** About how wide text is in Helvetica and its look-alikes, for layout where no font can be measured. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const letter of text) {
    if (/[ .,:;'!|()ijlftrI/-]/.test(letter)) ems += 0.3;
    else if (/[mwMW%\u2e80-\uffff]/.test(letter)) ems += 0.95;
    else ems += /[A-Z]/.test(letter) ? 0.7 : 0.56;
  }
  return ems * size;
}

/** Text that is cut, with an ellipsis, where it is wider than `width`. */
export function fitText(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  const letters = [...text].slice(0, 300);
  while (letters.length > 1 && textWidth(`${letters.join("")}…`, size) > width) letters.pop();
  return `${letters.join("")}…`;
}

/** Text broken at spaces into lines no wider than `width`. */
export function wrapText(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(fitText(word, size, width));
  }
  return lines;
}

/** A number for a label, with at most `digits` significant digits after any whole part. */
export function formatNumber(value: number, digits = 10): string {
  const size = Math.abs(value);
  const text =
    size !== 0 && (size >= 1e9 || size < 1e-4)
      ? Number(value.toPrecision(digits)).toExponential().replace("e+", "e")
      : size >= 1e4
        ? value.toLocaleString("en-US", { maximumFractionDigits: Math.max(0, Math.min(4, digits - 5)) })
        : String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
  return text.replace(/-/g, "−");
}

export function withUnit(label: string, unit: string | undefined): string {
  return unit && !label.endsWith(`(${unit})`) ? `${label} (${unit})` : label;
}

/** Text that Markdown and Vue leave as it is, apart from `code` in backticks. */
export function prose(text: string): string {
  return text
    .split(/(`[^`]*`)/)
    .map((part, k) => (k % 2 ? part : part.replace(/[<>{}*_[\]]/g, (letter) => `&#${letter.charCodeAt(0)};`)))
    .join("");
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replace(/\|/g, "\\|").replace(/\n/g, " ")).join(" | ")} |`;
  return rows.length === 0 ? "" : [header, header.map(() => "---"), ...rows].map(line).join("\n");
}

export function blocks(...parts: readonly (string | false)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

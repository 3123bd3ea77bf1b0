/** Markup that is safe to put in a page. */
export interface Html {
  readonly markup: string;
}

type Content = Html | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content === false || content === null || content === undefined) return "";
  if (typeof content !== "object")
    return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return "markup" in content ? content.markup : content.map(render).join("");
}

/** A template in which every value is escaped, unless it is Html already. So users' text stays text. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return { markup: parts.map((part, i) => part + render(values[i])).join("") };
}

/** A table. Columns from `firstNumber` on are set flush right, and a short row's last cell spans the rest. */
export function htmlTable(
  header: readonly string[],
  rows: readonly (readonly Content[])[],
  firstNumber: number = header.length,
): Html {
  const align = (column: number): Html | false => column >= firstNumber && html` class="number"`;
  const cell = (row: readonly Content[], column: number): Html =>
    row.length < header.length && column === row.length - 1
      ? html`<td class="reason" colspan="${header.length - column}">${row[column]}</td>`
      : html`<td${align(column)}>${row[column]}</td>`;
  return html`<div class="scroll"><table>
<thead><tr>${header.map((name, column) => html`<th${align(column)}>${name}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((_, column) => cell(row, column))}</tr>\n`)}</tbody></table></div>`;
}

export type Cell = string | number;

/** Markdown needs this many characters to draw a column's rule with its alignment mark. */
const MIN_WIDTH: number = 3;

/** A Markdown table, padded so that it reads as well on a terminal. Columns of figures are set to the right. */
export function markdownTable(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const [head, ...body] = [header, ...rows].map((row) =>
    header.map((_, column) => String(row[column] ?? "").replace(/\p{Cc}/gu, " ").replaceAll("|", "\\|")),
  );
  const columns = head.map((title, column) => ({
    width: body.reduce((width, row) => Math.max(width, row[column].length), Math.max(MIN_WIDTH, title.length)),
    figures: body.every((row) => /^([-+]?\d|-?$)/.test(row[column])),
  }));
  const line = (cells: string[]): string => {
    const padded = columns.map(({ width, figures }, i) => cells[i][figures ? "padStart" : "padEnd"](width));
    return `| ${padded.join(" | ")} |\n`;
  };
  const rule = columns.map(({ width, figures }) => (figures ? ":" : "-").padStart(width, "-"));
  return [head, rule, ...body].map(line).join("");
}

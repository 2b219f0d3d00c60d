import type { Block, Section, Table } from "../blocks.js";
import { oneLine } from "./escape.js";

const WIDTH = 100;

/** Sections as plain text. Charts are left out. */
export function renderTerminal(sections: readonly Section[]): string {
  const paragraphs = sections.flatMap(({ title, blocks }) => {
    const lines = blocks
      .filter(({ kind }) => kind !== "chart")
      .map((block, at, all) => {
        const follows =
          at > 0 && all[at - 1].kind !== "heading" && !(all[at - 1].kind === "text" && block.kind === "list");
        return (follows ? "\n" : "") + renderBlock(block);
      });
    return lines.length === 0 ? [] : [...(title === "" ? [] : [oneLine(title)]), ...lines].join("\n");
  });
  return `${paragraphs.join("\n\n")}\n`;
}

export function wrap(text: string, first: string, rest = " ".repeat(first.length)): string {
  const lines = [first];
  for (const word of oneLine(text).split(" ")) {
    const line = lines[lines.length - 1];
    const isStart = line === first || line === rest;
    if (!isStart && line.length + word.length >= WIDTH) lines.push(rest + word);
    else lines[lines.length - 1] += isStart ? word : ` ${word}`;
  }
  return lines.join("\n");
}

function renderBlock(block: Block): string {
  switch (block.kind) {
    case "heading":
      return oneLine(block.text);
    case "text":
      return wrap(block.text, "  ");
    case "warning":
      return wrap(block.text, "  Warning: ");
    case "list":
      return block.items.map((item) => wrap(item, "  - ")).join("\n");
    case "figures":
      return columns({
        align: "lll",
        rows: block.items.map(({ label, value, note = "" }) => [label, value, note]),
      });
    case "table":
      return columns({ align: block.align, rows: [block.header, ...block.rows] });
    case "equations":
      return columns({ align: "ll", rows: block.items.map(({ name, equation }) => [name, equation]) });
    case "chart":
      return "";
  }
}

function columns({ align, rows }: Pick<Table, "align" | "rows">): string {
  const cells = rows.map((row) => row.map(oneLine));
  const widths = Array.from(align, (_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row.at(column)?.length ?? 0), 0),
  );
  return cells
    .map((row) =>
      `  ${row.map((cell, column) => (align[column] === "r" ? cell.padStart(widths[column]) : cell.padEnd(widths[column]))).join("  ")}`.trimEnd(),
    )
    .join("\n");
}

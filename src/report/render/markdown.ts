import { APPENDIX, type Block, type Report } from "../blocks.js";
import type { Chart } from "../charts/chart.js";
import { escapeMarkdown, oneLine } from "./escape.js";

/** `placeChart` saves a chart, and returns the name of its file. */
export function renderMarkdown(
  { title, subtitle, sections }: Report,
  placeChart: (chart: Chart) => string,
): string {
  const written = (inAppendix: boolean): string[] =>
    sections
      .filter(({ isAppendix = false }) => isAppendix === inAppendix)
      .flatMap((section) => [
        `## ${escapeMarkdown(section.title)}`,
        ...section.blocks.map((block) => renderBlock(block, placeChart)),
      ]);
  const [main, appendix] = [written(false), written(true)];
  const parts =
    appendix.length > 0
      ? [...main, `<details>\n<summary>${APPENDIX}</summary>`, ...appendix, "</details>"]
      : main;
  return `${[`# ${escapeMarkdown(title)}`, escapeMarkdown(subtitle), ...parts].join("\n\n")}\n`;
}

function renderBlock(block: Block, placeChart: (chart: Chart) => string): string {
  switch (block.kind) {
    case "heading":
      return `### ${escapeMarkdown(block.text)}`;
    case "text":
      return escapeMarkdown(block.text);
    case "warning":
      return `> **Warning.** ${escapeMarkdown(block.text)}`;
    case "list":
      return block.items.map((item) => `- ${escapeMarkdown(item)}`).join("\n");
    case "figures":
      return pipeTable(
        ["Figure", "Value", "Note"],
        "lrl",
        block.items.map(({ label, value, note = "" }) => [label, value, note]),
      );
    case "table":
      return pipeTable(block.header, block.align, block.rows);
    case "equations":
      // An indented block cannot be closed early by anything in it.
      return block.items
        .map(({ name, equation }) => `    ${oneLine(name)}:\n      ${oneLine(equation)}`)
        .join("\n");
    case "chart": {
      const link = encodeURIComponent(placeChart(block.chart)).replace(
        /[()]/g,
        (bracket) => `%${bracket.charCodeAt(0).toString(16)}`,
      );
      return `**${escapeMarkdown(block.chart.title)}**\n\n![${escapeMarkdown(block.chart.title)}](${link})`;
    }
  }
}

function pipeTable(header: readonly string[], align: string, rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const rule = line(Array.from(align, (side) => (side === "r" ? "--:" : "---")));
  return [line(header.map(escapeMarkdown)), rule, ...rows.map((row) => line(row.map(escapeMarkdown)))].join(
    "\n",
  );
}

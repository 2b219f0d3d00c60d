import type { Block, NamedEquation, Section } from "../blocks.js";
import { drawChart } from "../charts/draw.js";
import { escapeHtml } from "./escape.js";

export interface HtmlTools {
  readonly document: Document;
  /** Left out, equations are shown as they are written. */
  readonly typeset?: (equation: string) => string;
}

/** The inside of a section's element. */
export function renderSection({ title, blocks }: Section, tools: HtmlTools): string {
  return blocks.length === 0 ? "" : `<h2>${escapeHtml(title)}</h2>\n${renderBlocks(blocks, tools)}`;
}

export function renderBlocks(blocks: readonly Block[], tools: HtmlTools): string {
  const parts = blocks.map((block, at) => {
    // Charts that follow each other sit side by side.
    const opens = block.kind === "chart" && (at === 0 || blocks[at - 1].kind !== "chart");
    const closes = block.kind === "chart" && blocks.at(at + 1)?.kind !== "chart";
    return `${opens ? '<div class="charts">' : ""}${renderBlock(block, tools)}${closes ? "</div>" : ""}`;
  });
  return parts.join("\n");
}

function renderBlock(block: Block, tools: HtmlTools): string {
  switch (block.kind) {
    case "heading":
      return `<h3>${escapeHtml(block.text)}</h3>`;
    case "text":
      return `<p>${escapeHtml(block.text)}</p>`;
    case "warning":
      return `<p class="warning"><strong>Warning.</strong> ${escapeHtml(block.text)}</p>`;
    case "list":
      return `<ul>${block.items.map((item) => `<li>${escapeHtml(item)}</li>`).join("")}</ul>`;
    case "figures": {
      const items = block.items.map(
        ({ label, value, note = "" }) =>
          `<div><dt>${escapeHtml(label)}</dt><dd><b>${escapeHtml(value)}</b> <small>${escapeHtml(note).replaceAll(" %", "&nbsp;%")}</small></dd></div>`,
      );
      return `<dl class="figures">${items.join("")}</dl>`;
    }
    case "table": {
      const row = (cells: readonly string[], tag: string): string =>
        `<tr>${cells.map((cell, column) => `<${tag}${block.align[column] === "r" ? ' class="number"' : ""}>${escapeHtml(cell)}</${tag}>`).join("")}</tr>`;
      return `<div class="scroll" tabindex="0"><table><thead>${row(block.header, "th")}</thead><tbody>${block.rows.map((cells) => row(cells, "td")).join("\n")}</tbody></table></div>`;
    }
    case "equations":
      return `<dl class="equations">${block.items.map((item) => renderEquation(item, tools)).join("\n")}</dl>`;
    case "chart":
      return `<figure class="${block.chart.type}"><figcaption>${escapeHtml(block.chart.title)}</figcaption>${drawChart(block.chart, tools.document)}</figure>`;
  }
}

function renderEquation({ name, equation }: NamedEquation, { typeset }: HtmlTools): string {
  return `<div><dt>${escapeHtml(name)}</dt><dd>${typeset ? typeset(equation) : `<code>${escapeHtml(equation)}</code>`}</dd></div>`;
}

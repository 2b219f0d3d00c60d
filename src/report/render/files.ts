import { parseHTML } from "linkedom";
import type { Report } from "../blocks.js";
import { drawChart } from "../charts/draw.js";
import { renderMarkdown } from "./markdown.js";
import { colophon, pageOf, type Live } from "./page.js";

function standInDocument(): Document {
  return parseHTML("<!doctype html><html><body></body></html>").document;
}

export function renderPage(report: Report, live?: Live): string {
  return pageOf(report, standInDocument(), live);
}

/** The Markdown, and its charts by file name. Each name starts with `stem`. */
export function renderMarkdownFiles(
  report: Report,
  stem: string,
): { markdown: string; charts: Map<string, string> } {
  const document = standInDocument();
  const charts = new Map<string, string>();
  const markdown = renderMarkdown(
    { ...report, sections: report.sections.filter(({ blocks }) => blocks.length > 0) },
    (chart) => {
      const name = `${stem}-${chart.id}.svg`;
      charts.set(name, `${drawChart(chart, document)}\n`);
      return name;
    },
  );
  return { markdown: `${markdown}\n${colophon()}\n`, charts };
}

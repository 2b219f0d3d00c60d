import { parseHTML } from "linkedom";
import manifest from "../../../package.json" with { type: "json" };
import type { Report } from "../blocks.js";
import { drawChart } from "../charts/draw.js";
import { escapeHtml, scriptJson } from "./escape.js";
import { renderSection } from "./html-blocks.js";
import { renderMarkdown } from "./markdown.js";
import { STYLE } from "./style.js";
import { typeset } from "./typeset.js";

/** What makes a page live: its two scripts, and what they start from. */
export interface Live {
  readonly page: string;
  /** Gzipped, in base 64. */
  readonly worker: string;
  readonly data: unknown;
}

const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:; img-src data:";

function colophon(): string {
  return `Made with Solstice ${manifest.version} on ${new Date().toISOString().slice(0, 10)}.`;
}

function standInDocument(): Document {
  return parseHTML("<!doctype html><html><body></body></html>").document;
}

/** One file that needs no network, and is whole without its scripts. */
export function renderPage({ title, subtitle, sections }: Report, live?: Live): string {
  const tools = { document: standInDocument(), typeset };
  const links = sections.map(
    ({ id, title: name, blocks }) =>
      `<a href="#${id}"${blocks.length === 0 ? " hidden" : ""}>${escapeHtml(name)}</a>`,
  );
  const code = (source: string): string => source.replace(/<(?=\/script|!--)/gi, "\\x3c");
  const scripts = live
    ? `<script type="application/json" id="data">${scriptJson(live.data)}</script>\n<script type="text/plain" id="worker">${live.worker}</script>\n<script>${code(live.page)}</script>\n`
    : "";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<header><h1>${escapeHtml(title)}</h1><p>${escapeHtml(subtitle)}</p><small>${colophon()}</small></header>
${sections.length > 4 ? `<nav aria-label="Sections">${links.join("")}</nav>` : ""}
<main>
${sections.map((section) => `<section id="${section.id}">${renderSection(section, tools)}</section>`).join("\n")}
</main>
${scripts}</body>
</html>
`;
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

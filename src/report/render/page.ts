import manifest from "../../../package.json" with { type: "json" };
import { APPENDIX, type Report } from "../blocks.js";
import { escapeHtml, scriptJson } from "./escape.js";
import { renderSection } from "./html-blocks.js";
import { STYLE } from "./style.js";
import { typeset } from "./typeset.js";

/** What makes a page live: its two scripts, and what they start from. */
export interface Live {
  readonly page: string;
  /** Gzipped, in base 64. */
  readonly worker: string;
  readonly data: unknown;
}

/** It lets a page run its own scripts, and ask for nothing. */
export const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:; img-src data:";

export function colophon(): string {
  return `Made with Solstice ${manifest.version} on ${new Date().toISOString().slice(0, 10)}.`;
}

/** A script that cannot end the element that it sits in. */
export function inlineScript(source: string): string {
  return source.replace(/<(?=\/script|!--)/gi, "\\x3c");
}

/** One file that needs no network, and is whole without its scripts. */
export function pageOf({ title, subtitle, sections }: Report, document: Document, live?: Live): string {
  const tools = { document, typeset };
  const drawn = (inAppendix: boolean): string =>
    sections
      .filter(({ isAppendix = false }) => isAppendix === inAppendix)
      .map((section) => `<section id="${section.id}">${renderSection(section, tools)}</section>`)
      .join("\n");
  const appendix = drawn(true);
  const links = sections
    .filter(({ isAppendix }) => !isAppendix)
    .map(
      ({ id, title: name, blocks }) =>
        `<a href="#${id}"${blocks.length === 0 ? " hidden" : ""}>${escapeHtml(name)}</a>`,
    );
  const scripts = live
    ? `<script type="application/json" id="data">${scriptJson(live.data)}</script>\n<script type="text/plain" id="worker">${live.worker}</script>\n<script>${inlineScript(live.page)}</script>\n`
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
${sections.length > 4 ? `<nav aria-label="Sections">${links.join("")}${appendix && '<a href="#appendix">Appendix</a>'}</nav>` : ""}
<main>
${drawn(false)}
${appendix && `<details id="appendix"><summary>${APPENDIX}</summary>\n${appendix}</details>`}
</main>
${scripts}</body>
</html>
`;
}

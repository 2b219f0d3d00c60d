// The scripts that run in a browser, and the application that holds them all.
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build, type BuildOptions, type BuildResult } from "esbuild";
import { inlineScript, POLICY } from "../src/report/render/page.js";
import { BLOCK_STYLE } from "../src/report/render/style.js";

const ICON = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><circle cx="8" cy="8" r="7" fill="#e69f00"/><path d="M0 7l8 1 8-1v2l-8 1-8-1z" fill="#1d3f8f"/></svg>')}`;

/** Writes the two scripts of a live report. The function that it gives writes the application, with the notices of its packages. */
export async function buildPages(
  common: BuildOptions,
): Promise<{ results: BuildResult[]; writeApp: (notices: string) => void }> {
  const bundle = (options: BuildOptions): Promise<BuildResult> =>
    build({
      ...common,
      mainFields: ["browser", "module", "main"],
      format: "iife",
      target: "es2022",
      minify: true,
      write: false,
      define: { "import.meta.url": "location.href" },
      ...options,
    });
  const results = await Promise.all([
    bundle({ entryPoints: ["src/app/page/main.tsx"] }),
    bundle({ entryPoints: ["src/app/what-if/main.tsx"] }),
    bundle({ entryPoints: ["src/app/worker/main.ts"], alias: { h5wasm: "./src/app/worker/hdf5.ts" } }),
    bundle({
      stdin: { contents: 'import h5wasm from "h5wasm"; globalThis.h5wasm = h5wasm;', resolveDir: "." },
      minify: false,
      charset: "utf8",
    }),
    bundle({
      stdin: { contents: BLOCK_STYLE + readFileSync("src/app/page/style.css", "utf8"), loader: "css" },
    }),
  ]);
  const [page, whatIf, worker, hdf5, style] = results.map(({ outputFiles }) => outputFiles?.[0].text ?? "");
  const packed = (script: string): string => gzipSync(script).toString("base64");
  const packedWorker = packed(worker);
  writeFileSync("dist/what-if.js", whatIf);
  writeFileSync("dist/worker.txt", packedWorker);
  // The scripts that are seldom needed come last, so that the first design does not wait for them.
  const writeApp = (notices: string): void =>
    writeFileSync(
      "dist/app.html",
      `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="${ICON}">
<title>Solstice</title>
<style>${style}</style>
</head>
<body>
<p id="opening">Solstice designs solar aircraft. It is starting, and needs JavaScript and a browser of 2023 or later.</p>
<script type="application/json" id="start">null</script>
<script type="text/plain" id="worker">${packedWorker}</script>
<script>${inlineScript(page)}</script>
<script type="text/plain" id="what-if">${packed(whatIf)}</script>
<script type="text/plain" id="hdf5">${packed(hdf5)}</script>
<script type="text/plain" id="notices">${inlineScript(notices)}</script>
</body>
</html>
`,
    );
  return { results, writeApp };
}

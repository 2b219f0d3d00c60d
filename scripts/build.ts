// Builds dist/: the library with its types, the command line, the application, and the scripts of a live report.
import { execFile } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { Ajv } from "ajv";
import standalone from "ajv/dist/standalone/index.js";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { editorSchema } from "../src/study/editor-schema.js";
import { SCHEMAS } from "../src/documents/schemas.js";
import { AJV_OPTIONS } from "../src/documents/validators.js";
import { buildPages } from "./build-pages.js";

/** Loaded from node_modules, and only by the commands that need them. The rest is bundled, for a quick start. */
const HEAVY = [
  "@observablehq/plot",
  "@zip.js/zip.js",
  "cli-progress",
  "h5wasm",
  "linkedom",
  "netcdfjs",
  "papaparse",
  "piscina",
  "simple-statistics",
  "temml",
];

const precompiled: Plugin = {
  name: "precompiled",
  setup(bundler) {
    const ajv = new Ajv({ ...AJV_OPTIONS, code: { source: true, esm: true } });
    for (const [kind, schema] of Object.entries(SCHEMAS)) ajv.addSchema(schema, kind);
    const kinds = Object.keys(SCHEMAS);
    const contents = `${standalone.default(ajv, Object.fromEntries(kinds.map((kind) => [kind, kind])))}\nexport const validators = { ${kinds.join()} };`;
    bundler.onLoad({ filter: /documents[\\/]validators\.ts$/ }, ({ path }) => ({
      contents,
      resolveDir: resolve(path, ".."),
    }));
    // V8 reads a large table faster as JSON text than as source.
    bundler.onLoad({ filter: /fits[\\/].*\.json$/ }, ({ path }) => ({
      contents: `export default JSON.parse(${JSON.stringify(JSON.stringify(JSON.parse(readFileSync(path, "utf8"))))});`,
      loader: "js",
    }));
  },
};

/** These load packages that can be imported but not required. */
const importThroughLauncher: Plugin = {
  name: "import-through-launcher",
  setup(bundler) {
    bundler.onLoad({ filter: /readers[\\/](netcdf[\\/]hdf5|archive)\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("await import(", "await importModule("),
      loader: "ts",
    }));
  },
};

/** yargs lays its help out after every command, in case it is asked for. That also sets up `process.stdout`. */
const withoutSpareHelp: Plugin = {
  name: "without-spare-help",
  setup(bundler) {
    bundler.onLoad({ filter: /yargs[\\/]build[\\/]lib[\\/]command\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(".cacheHelpMessage()", ""),
    }));
  },
};

const common: BuildOptions = {
  bundle: true,
  plugins: [precompiled],
  metafile: true,
  logLevel: "warning",
  mainFields: ["module", "main"],
};
const node: BuildOptions = { ...common, platform: "node", target: "node20.19", external: HEAVY };

const run = (...words: string[]): Promise<unknown> => promisify(execFile)(process.execPath, words);

rmSync("dist", { recursive: true, force: true });
// This takes longest, so it runs beside the rest.
const types = run(createRequire(import.meta.url).resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json");
const pages = buildPages(common);
const results = await Promise.all([
  build({ ...node, format: "esm", splitting: true, outdir: "dist", entryPoints: { index: "src/index.ts" } }),
  build({
    ...node,
    format: "esm",
    outfile: "dist/sweep-worker.js",
    entryPoints: ["src/cli/worker.ts"],
  }),
  build({
    ...node,
    format: "cjs",
    outfile: "dist/solstice.cjs",
    entryPoints: ["src/cli/launcher.ts"],
    banner: { js: "#!/usr/bin/env node" },
  }),
  build({
    ...node,
    format: "cjs",
    plugins: [precompiled, importThroughLauncher, withoutSpareHelp],
    outfile: "dist/cli.bundle",
    entryPoints: ["src/cli/main.ts"],
    // Cached bytecode cannot use import(), and Node 20.19 can require a module.
    supported: { "dynamic-import": false },
    // The last two would each load parts of Node that take milliseconds and are not otherwise needed.
    define: {
      "import.meta.url": "bundleUrl",
      "performance.now": "millisecondsNow",
      "process.stdout.columns": "undefined",
    },
    alias: {
      "string-width": "./scripts/shims/string-width.ts",
      assert: "./scripts/shims/assert.ts",
      "ml-matrix": "./node_modules/ml-matrix/src/index.js",
    },
    minifyWhitespace: true,
    banner: {
      js: "(function (module, require, bundleUrl, importModule) { const millisecondsNow = () => 1000 * process.uptime();",
    },
    footer: { js: "})" },
  }),
]);
chmodSync("dist/solstice.cjs", 0o755);
// As pure ASCII it is read without decoding. esbuild leaves other letters in regular expressions.
const escape = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
writeFileSync("dist/cli.bundle", readFileSync("dist/cli.bundle", "utf8").replace(/[\u0080-\uffff]/g, escape));

const { results: ofPages, writeApp } = await pages;
const inputs = [...results, ...ofPages].flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
const bundled = new Set(inputs.flatMap((input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
const notices = [...bundled].sort().map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.replace(/.*node_modules\//, "")}\n\n${licence ? readFileSync(join(folder, licence), "utf8") : "See its package for its licence."}`;
});
writeFileSync("dist/third-party-notices.txt", notices.join("\n\n----\n\n"));
writeApp(notices.join("\n\n----\n\n"));
writeFileSync("dist/config.schema.json", `${JSON.stringify(editorSchema(), null, 2)}\n`);

await Promise.all([run("--import", "tsx", "scripts/save-code-cache.ts"), types]);

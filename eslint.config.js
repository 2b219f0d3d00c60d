import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";
import noImportCycles from "./scripts/lint/no-import-cycles.js";

const BASE = ["models", "documents", "algebra", "fitting", "solver"];
const FLOW = ["results", "flight", "sizing", "aircraft", "proof", "environment", "study"];
/** For each folder, the others that it may import from. The files directly in src/ are open to all. */
const LAYERS = {
  "src/solver": [],
  "src/fitting": [],
  "src/algebra": ["solver"],
  "src/documents": ["algebra", "fitting", "solver"],
  "src/problem": ["algebra", "documents", "solver"],
  models: ["algebra", "fitting"],
  "src/study": BASE,
  "src/environment": ["study", ...BASE],
  "src/proof": ["environment", "solver"],
  "src/aircraft": ["environment", "study", ...BASE],
  "src/sizing": ["aircraft", "proof", "environment", "study", ...BASE],
  "src/flight": ["aircraft", "environment", "study", "models", "algebra", "fitting"],
  "src/results": ["sizing", "aircraft", "environment", "study", "problem", ...BASE],
  "src/design": [...FLOW, "problem", ...BASE],
  "src/report": ["design", "results", "flight", "aircraft", "environment", "study", "problem", ...BASE],
  "src/readers": ["design", "environment", "study", "models", "documents", "algebra", "fitting"],
  "src/app": ["report", "readers", "design", "results", "aircraft", "study", "problem", ...BASE],
  "src/io": ["readers", "design", "study", "documents"],
};
const FOLDERS = ["cli", ...Object.keys(LAYERS).map((path) => path.replace("src/", ""))];

const layering = Object.entries(LAYERS).map(([path, allowed]) => {
  const closed = FOLDERS.filter((folder) => !path.endsWith(folder) && !allowed.includes(folder));
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${closed.join("|")})/`,
      message: "Imports go one way: see docs/architecture.md.",
    },
  ];
  const pure = path !== "src/io";
  if (pure) patterns.push({ regex: "^node:", message: "This code also runs in the browser." });
  return {
    files: [`${path}/**/*.{ts,tsx}`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...(pure ? ["process", "Buffer"] : [])],
    },
  };
});

export default defineConfig(
  { ignores: ["dist", "out", ".scratch"] },
  js.configs.recommended,
  {
    files: ["{src,models,scripts,bench}/**/*.{ts,tsx}"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { solstice: { rules: { "no-import-cycles": noImportCycles } } },
    rules: {
      "solstice/no-import-cycles": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": [
        "error",
        { allowNumber: true, allowNullish: true },
      ],
      "@typescript-eslint/no-confusing-void-expression": "off",
      "@typescript-eslint/no-meaningless-void-operator": "off",
    },
  },
  // The types of wasm/ are AssemblyScript's, which its own compiler checks.
  { files: ["test/**/*.ts", "wasm/*.ts", "*.ts"], extends: [typescript.configs.recommended] },
  { files: ["examples/**/*.js", "examples/**/*.mjs"], languageOptions: { globals: { console: "readonly" } } },
  { rules: { "no-eval": "error", "no-new-func": "error", eqeqeq: "error" } },
  layering,
);

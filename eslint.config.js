import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** For each folder, the others that it may import from. The files directly in src/ are open to all. */
const LAYERS = {
  "src/solver": [],
  "src/fitting": [],
  "src/algebra": ["solver"],
  "src/documents": ["algebra", "fitting", "solver"],
  "src/problem": ["algebra", "documents", "solver"],
  models: ["algebra", "fitting"],
  "src/design": ["models", "problem", "documents", "algebra", "fitting", "solver"],
  "src/report": ["design", "models", "problem", "documents", "algebra", "fitting", "solver"],
  "src/io": ["design", "models", "documents", "algebra", "fitting"],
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
    files: [`${path}/**/*.ts`],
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
    files: ["{src,models,scripts,bench}/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": [
        "error",
        { allowNumber: true, allowNullish: true },
      ],
      "@typescript-eslint/no-confusing-void-expression": "off",
      "@typescript-eslint/no-meaningless-void-operator": "off",
    },
  },
  { files: ["test/**/*.ts", "*.ts"], extends: [typescript.configs.recommended] },
  { files: ["examples/**/*.js", "examples/**/*.mjs"], languageOptions: { globals: { console: "readonly" } } },
  { rules: { "no-eval": "error", "no-new-func": "error", eqeqeq: "error" } },
  layering,
);

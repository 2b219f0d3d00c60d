// The public library. Everything here is documented in docs/library.md, and is kept working.
import type { Options } from "./design/config/components.js";
import { readStudy } from "./design/config/study.js";
import type { Config } from "./design/config/types.js";
import { Dossier } from "./design/dossier.js";
import type { SizeResult } from "./design/result/types.js";
import { readExplorerScripts } from "./io/explorer-scripts.js";
import { Display, type UnitSystem } from "./report/display.js";

export { component, extend, type Component } from "./algebra/component.js";
export { compare, type Comparison } from "./design/compare.js";
export { builtInComponent, type Options } from "./design/config/components.js";
export type { Config } from "./design/config/types.js";
export { evaluate, type Evaluation } from "./design/evaluate/evaluate.js";
export type { Design, SizeResult } from "./design/result/types.js";
export { size } from "./design/size.js";
export { InputError } from "./errors.js";
export { loadConfig } from "./io/config-file.js";
export type { Problem } from "./problem/compile.js";
export { solve, type SolveOptions, type SolveResult } from "./problem/solve.js";

/** The design report as one HTML page, which re-solves in the browser with any added components. */
export async function htmlReport(
  config: Config | SizeResult,
  options: Options & { readonly units?: UnitSystem } = {},
): Promise<string> {
  const [{ designReport }, { pageData }, { renderPage }] = await Promise.all([
    import("./report/design-report.js"),
    import("./report/explorer/controls.js"),
    import("./report/render/files.js"),
  ]);
  const dossier = new Dossier(readStudy(config, options));
  const display = new Display(options.units);
  return renderPage(designReport(dossier, display), {
    ...readExplorerScripts(),
    data: pageData(dossier, display),
  });
}

// The public library. Everything here is documented in docs/library.md, and is kept working.
import type { Config } from "./study/types.js";
import { DesignAnalysis } from "./design/analysis.js";
import type { SizeResult } from "./results/types.js";
import { builtSubject } from "./design/built.js";
import type { Grounded } from "./design/evaluate.js";
import { replayBuilt, stationOf, type Replay } from "./design/replay.js";
import { readReportScripts } from "./io/page-scripts.js";
import { fileAt } from "./io/files.js";
import { Display, type UnitSystem } from "./report/display.js";
import { type BuildOptions, readSubject } from "./design/subject.js";

export { component, extend, type Component } from "./algebra/component.js";
export { compare, type Comparison } from "./design/compare.js";
export { builtInComponent } from "./study/components.js";
export type { BuildOptions as Options } from "./design/subject.js";
export type { Config } from "./study/types.js";
export { diff, type Difference } from "./design/diff.js";
export { evaluate, type Evaluation } from "./design/evaluate.js";
export type { Design } from "./aircraft/figures.js";
export type { SizeResult } from "./results/types.js";
export { risk, type Risk } from "./design/risk/risk.js";
export type { Replay } from "./design/replay.js";
export { size } from "./design/size.js";
export { exportGeometry, type Geometry } from "./report/export/export.js";
export { InputError } from "./errors.js";
export { loadConfig } from "./io/config.js";
export type { Problem } from "./problem/compile.js";
export { solve, type SolveOptions, type SolveResult } from "./problem/solve.js";

/** The design report as one HTML page, which re-solves in the browser with any added components. */
export async function htmlReport(
  config: Config | SizeResult,
  options: BuildOptions & { readonly units?: UnitSystem } = {},
): Promise<string> {
  const [{ designReport }, { pageData }, { renderPage }] = await Promise.all([
    import("./report/design-report.js"),
    import("./report/what-if.js"),
    import("./report/render/files.js"),
  ]);
  const analysis = new DesignAnalysis(readSubject(config, options));
  const display = new Display(options.units);
  return renderPage(designReport(analysis, display), {
    ...readReportScripts(),
    data: pageData(analysis, display),
  });
}

/** Flies the aircraft through the recorded winds of one or more files. A saved result is flown as it was saved. */
export async function replay(
  config: Config | SizeResult,
  files: string | readonly string[],
  options: BuildOptions & { readonly timeZone?: string } = {},
): Promise<Replay | Grounded> {
  const built = builtSubject(config, options);
  if ("status" in built) return built;
  const { readWindRecord } = await import("./readers/wind/record/read.js");
  const sources = [files].flat().map(fileAt);
  return replayBuilt(
    built,
    await readWindRecord(sources, stationOf(built.study), { timeZone: options.timeZone }),
  );
}

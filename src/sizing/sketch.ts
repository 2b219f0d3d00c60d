import { logValuesOf, type Candidate } from "./candidate.js";
import type { Task } from "./assembly.js";
import type { PinnedTrial } from "./pinned.js";

/** A design that is good enough to find the hardest sites with. It is never shown. */
export type Sketch = Pick<Candidate, "task" | "layout" | "solution" | "logValues" | "places">;

export function sketchOf(task: Task, { layout, solution, places }: PinnedTrial): Sketch {
  return { task, layout, solution, places, logValues: logValuesOf(layout, solution) };
}

/** The variables that all its cases share. */
export function sharedVariables({ task, logValues }: Sketch): Record<string, number> {
  const { variables } = task.study.model.symbols;
  const shared: Record<string, number> = {};
  for (const [index, log] of logValues) {
    const variable = variables.get(index);
    if (variable && variable.flightCase < 0) shared[variable.name] = Math.exp(log);
  }
  return shared;
}

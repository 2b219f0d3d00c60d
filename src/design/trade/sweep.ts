import { parseUnit } from "../../algebra/units.js";
import { InputError } from "../../errors.js";
import { evenlySpaced } from "../../fitting/interpolation.js";
import type { Status } from "../../solver/solution.js";
import { keysOf, withSettings } from "../config/paths.js";
import { readStudy, type Study } from "../config/study.js";
import type { Config, Value } from "../config/types.js";
import { Environment } from "../environment/environment.js";
import { caseOrder, designOf, leadingLimit, limitsOf } from "../result/figures.js";
import type { Design } from "../result/types.js";
import { designWarnings } from "../result/warnings.js";
import { diagnose, gapOf } from "../size.js";
import { Assembly } from "../sizing/assembly.js";
import { sizeMission } from "../sizing/mission.js";
import { darkestSite } from "../sizing/region.js";
import { gridSize, placesOf, settingOf, type Axis } from "./axis.js";

export interface SweepPlan {
  readonly config: Config;
  readonly axes: readonly Axis[];
}

export interface SweepPoint {
  /** Its place in the whole grid. */
  readonly index: number;
  /** By config path, in SI. A date is a day of the year. */
  readonly inputs: Readonly<Record<string, Value>>;
  /** "invalid" is a setting that a config may not have; "error" is a fault in Solstice. */
  readonly status: Status | "invalid" | "error";
  readonly design?: Design;
  /** What holds the design back, or leads the conflict. */
  readonly limit?: string;
  readonly gap?: number | null;
  /** Why there is no design. */
  readonly message?: string;
  readonly warnings?: readonly string[];
}

/** Where a one-way sweep turns infeasible: the last feasible value found, in SI and as a setting. */
export interface Edge {
  readonly path: string;
  readonly value: number;
  readonly setting: Value;
  readonly feasible: "below" | "above";
}

/** What `sweep` and `map` save. */
export interface Sweep extends SweepPlan {
  readonly version: 1;
  readonly points: readonly SweepPoint[];
  readonly edges: readonly Edge[];
}

const EDGE_STEPS = 10;

function studyAt({ config, axes }: SweepPlan, values: readonly Value[]): Study {
  return readStudy(
    withSettings(
      config,
      Object.fromEntries(axes.map((axis, at) => [axis.path, settingOf(axis, values[at])])),
    ),
  );
}

function valuesAt({ axes }: SweepPlan, index: number): Value[] {
  return placesOf(axes, index).map((place, at) => axes[at].values[place]);
}

function inSi(axis: Axis, value: Value, study?: Study): Value {
  const [head, name] = keysOf(axis.path);
  const read = head === "fixed" ? study?.fixed.get(name) : study?.parameters.get(axis.path);
  const setting = settingOf(axis, value);
  return (
    read ??
    (typeof value === "string" || typeof setting === "number" ? setting : value * parseUnit(axis.unit).scale)
  );
}

/** Throws the first fault if no point of a sample can even be read: a wrong path or unit, not a value out of range. */
export function checkPlan(plan: SweepPlan): void {
  let fault: unknown;
  for (const index of new Set(evenlySpaced(0, gridSize(plan.axes) - 1, 200).map(Math.round))) {
    try {
      const study = studyAt(plan, valuesAt(plan, index));
      Assembly.of(study).rows(study, 1);
      return void new Environment(study, study.region && darkestSite(study.region));
    } catch (error) {
      fault ??= error;
    }
  }
  throw fault;
}

/** Every point is sized from cold, just as `size` would, so no result depends on which were solved before it. */
export function solvePoint(plan: SweepPlan, index: number, values = valuesAt(plan, index)): SweepPoint {
  const inputsOf = (study?: Study): SweepPoint["inputs"] =>
    Object.fromEntries(plan.axes.map((axis, at) => [axis.path, inSi(axis, values[at], study)]));
  try {
    const study = studyAt(plan, values);
    const outcome = sizeMission(study);
    const { status, candidate } = outcome;
    const point = { index, inputs: inputsOf(study), status };
    if (status !== "optimal" || !candidate) {
      const { message, conflict = [] } = diagnose(outcome, false);
      return { ...point, limit: leadingLimit(conflict), message };
    }
    const [flightCase] = caseOrder(candidate);
    const design = designOf(candidate, flightCase);
    const warnings = designWarnings(candidate, design, flightCase);
    return {
      ...point,
      design,
      limit: leadingLimit(limitsOf(candidate).map(({ name }) => name)),
      gap: gapOf(outcome),
      ...(warnings.length > 0 && { warnings }),
    };
  } catch (error) {
    return {
      index,
      inputs: inputsOf(),
      status: error instanceof InputError ? "invalid" : "error",
      message: error instanceof Error ? error.message : String(error),
    };
  }
}

/** Puts the points in order and, for a whole one-way sweep, narrows down each edge of feasibility. */
export function completeSweep(plan: SweepPlan, unordered: readonly SweepPoint[]): Sweep {
  const points = unordered.toSorted((first, second) => first.index - second.index);
  const [axis] = plan.axes;
  const isLine =
    plan.axes.length === 1 &&
    points.length === axis.values.length &&
    axis.values.every((value) => typeof value === "number");
  const line = isLine
    ? points
        .map(({ status }, at) => ({ status, value: Number(axis.values[at]) }))
        .sort((first, second) => first.value - second.value)
    : [];
  const edges = line.slice(1).flatMap((upper, at): Edge[] => {
    const pair = [line[at], upper];
    let good = pair.find(({ status }) => status === "optimal")?.value;
    let bad = pair.find(({ status }) => status === "infeasible")?.value;
    if (good === undefined || bad === undefined) return [];
    for (let step = 0; step < EDGE_STEPS; step++) {
      const half: number = (good + bad) / 2;
      const middle = axis.path === "mission.date" ? Math.round(half) : Number(half.toPrecision(5));
      if (solvePoint(plan, -1, [middle]).status === "optimal") good = middle;
      else bad = middle;
    }
    return [
      {
        path: axis.path,
        value: Number(inSi(axis, good, studyAt(plan, [good]))),
        setting: settingOf(axis, good),
        feasible: good < bad ? "below" : "above",
      },
    ];
  });
  return { version: 1, axes: plan.axes, edges, points, config: plan.config };
}

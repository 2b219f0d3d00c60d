import type { Aircraft } from "../../aircraft/aircraft.js";
import { airframeOf, studyAsBuilt } from "../../aircraft/as-built.js";
import type { Design } from "../../aircraft/figures.js";
import { parseUnit } from "../../algebra/units.js";
import { Environment } from "../../environment/environment.js";
import { darkestSite } from "../../environment/region.js";
import { InputError } from "../../errors.js";
import { isOutOfMemory } from "../../memory.js";
import { evenlySpaced } from "../../fitting/interpolation.js";
import { monthsFlown } from "../flown.js";
import { formatCount } from "../../format.js";
import { limitsOf, plannedDesign } from "../../results/figures.js";
import { diagnose, gapOf, warningsOf } from "../../results/result.js";
import type { SizeResult } from "../../results/types.js";
import { Assembly } from "../../sizing/assembly.js";
import { caseOrder } from "../../sizing/cases.js";
import { sizeForFigures } from "../../sizing/mission.js";
import type { Status } from "../../solver/solution.js";
import { keysOf, withSettings } from "../../study/paths.js";
import { movedStudy, readStudy, type Study } from "../../study/study.js";
import type { Config, Value } from "../../study/types.js";
import { windUsed, type WindUsed } from "../../study/wind-samples.js";
import { answer } from "../size.js";
import { gridSize, placesOf, settingOf, type Axis } from "./axis.js";

export interface SweepPlan {
  readonly config: Config;
  readonly axes: readonly Axis[];
  /** Where one airframe is held as built at every point. */
  readonly aircraft?: Aircraft;
}

export interface SweepPoint {
  /** Its place in the whole grid. */
  readonly index: number;
  /** By config path, in SI. A date is a day of the year. */
  readonly inputs: Readonly<Record<string, Value>>;
  /** "invalid" is a setting that a config may not have; "error" is a fault in Solstice. */
  readonly status: Status | "invalid" | "error";
  readonly design?: Design;
  /** The first of the limits that `size` gives, or of those that weigh most in the conflict. */
  readonly limit?: string;
  /** What holds it back next most. */
  readonly nextLimit?: string;
  readonly gap?: number | null;
  /** On a map of the world as built: the number of months of the year through which it can fly here. */
  readonly months?: number;
  readonly wind?: WindUsed;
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
  /** Those of the points, with one line for all that differ only in their figures. */
  readonly warnings: readonly string[];
}

const EDGE_STEPS = 10;

/** A study of each plan that moves only the site. Reading the rest of its config again would take a twentieth of a map's time. */
const movable = new WeakMap<SweepPlan, Study>();

function studyAt(plan: SweepPlan, values: readonly Value[]): Study {
  const { config, axes, aircraft } = plan;
  const settings = Object.fromEntries(axes.map((axis, at) => [axis.path, settingOf(axis, values[at])]));
  if (aircraft) return studyAsBuilt(aircraft, settings, {}, config);
  const known = movable.get(plan);
  if (known) return movedStudy(known, withSettings(known.config, settings));
  const study = readStudy(withSettings(config, settings));
  if (axes.every(({ path }) => /^mission\.(latitude|longitude|date)$/.test(path))) movable.set(plan, study);
  return study;
}

export function isWorld({ axes }: SweepPlan): boolean {
  return ["mission.latitude", "mission.longitude"].every((path) => axes.some((axis) => axis.path === path));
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
      if (plan.aircraft) airframeOf(plan.aircraft, study);
      Assembly.of(study).rows(study, 1);
      return void new Environment(study, study.region && darkestSite(study.region));
    } catch (error) {
      fault ??= error;
    }
  }
  throw fault;
}

/** That of the first point which could be read, if any could. */
export function firstStudy(sweep: Sweep): Study | undefined {
  const point = sweep.points.find(({ status }) => status !== "invalid" && status !== "error");
  return point && studyAt(sweep, valuesAt(sweep, point.index));
}

/** Every point is sized from cold, just as `size` would, so no result depends on which were solved before it. */
export function solvePoint(plan: SweepPlan, index: number, values = valuesAt(plan, index)): SweepPoint {
  const inputsOf = (study?: Study): SweepPoint["inputs"] =>
    Object.fromEntries(plan.axes.map((axis, at) => [axis.path, inSi(axis, values[at], study)]));
  try {
    const study = studyAt(plan, values);
    const { warnings, ...found } =
      plan.aircraft || study.confidence !== undefined || study.seeksLongest
        ? pointOf(answer({ study, aircraft: plan.aircraft }).result(false))
        : sizedPoint(study);
    return {
      index,
      inputs: inputsOf(study),
      ...found,
      ...(plan.aircraft && isWorld(plan) && { months: monthsFlown(plan.aircraft, study) }),
      ...windUsed(study),
      ...(warnings.length > 0 && { warnings }),
    };
  } catch (error) {
    // That is no finding about this point, and a resumed run must solve it again.
    if (isOutOfMemory(error)) throw error;
    return {
      index,
      inputs: inputsOf(),
      status: error instanceof InputError ? "invalid" : "error",
      message: error instanceof Error ? error.message : String(error),
    };
  }
}

type Finding = Omit<SweepPoint, "index" | "inputs"> & { readonly warnings: readonly string[] };

/** It leaves out the sensitivities and the rest of a whole result, which would take as long as the sizing. */
function sizedPoint(study: Study): Finding {
  const outcome = sizeForFigures(study);
  const { status, candidate } = outcome;
  if (status !== "optimal" || !candidate) {
    const { message, conflict = [] } = diagnose(outcome, false);
    return { status, limit: conflict.at(0), message, warnings: warningsOf(outcome) };
  }
  const design = plannedDesign(candidate, caseOrder(candidate)[0]);
  return {
    status,
    design,
    ...firstLimits(limitsOf(candidate)),
    gap: gapOf(outcome),
    warnings: warningsOf(outcome, design),
  };
}

function firstLimits(limits: SizeResult["limits"]): Pick<SweepPoint, "limit" | "nextLimit"> {
  return { limit: limits.at(0)?.name, ...(limits.length > 1 && { nextLimit: limits[1].name }) };
}

function pointOf({ status, design, limits, diagnosis, solver, warnings }: SizeResult): Finding {
  if (!design) return { status, limit: diagnosis?.conflict?.at(0), message: diagnosis?.message, warnings };
  return { status, design, ...firstLimits(limits), gap: solver.gap, warnings };
}

/** Puts the points in order and, for a whole one-way sweep, narrows down each edge of feasibility that is not `known`. */
export function completeSweep(
  plan: SweepPlan,
  unordered: readonly SweepPoint[],
  known?: readonly Edge[],
): Sweep {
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
  const edges =
    known ??
    line.slice(1).flatMap((upper, at): Edge[] => {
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
  const { axes, config, aircraft } = plan;
  return {
    version: 1,
    axes,
    edges,
    points,
    warnings: warningsOver(points),
    config,
    ...(aircraft && { aircraft }),
  };
}

function warningsOver(points: readonly SweepPoint[]): string[] {
  const kinds = new Map<string, { first: string; count: number; isSame: boolean }>();
  for (const { status, message, warnings = [] } of points) {
    const isOdd = status !== "optimal" && status !== "infeasible";
    for (const warning of isOdd ? [`The point is ${status}. ${message}`, ...warnings] : warnings) {
      const key = warning.replace(/"[^"]*"|, at \d.*?\.(?= )|°(?: [NS])? on \d+ \w+|\d[\d,.e-]*/g, (part) =>
        part.startsWith('"') ? part : "",
      );
      const { first = warning, count = 0, isSame = true } = kinds.get(key) ?? {};
      kinds.set(key, { first, count: count + 1, isSame: isSame && warning === first });
    }
  }
  return Array.from(kinds.values(), ({ first, count, isSame }) =>
    isSame && count === points.length
      ? first
      : `At ${formatCount(count, "point")}${isSame ? "" : ", of which this is the first"}: ${first}`,
  );
}

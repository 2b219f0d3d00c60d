import { builtOf, type Built } from "../../design/built.js";
import { workerFor, type Job } from "../../design/jobs.js";
import type { Question } from "../../design/question.js";
import { DEFAULT_SEED, Sampler, type SampleOutcome, type RiskPlan } from "../../design/risk/risk.js";
import { gridSize, readAxes } from "../../design/trade/axis.js";
import { checkPlan, completeSweep, type SweepPlan, type SweepPoint } from "../../design/trade/sweep.js";
import { InputError } from "../../errors.js";
import { warnings, type Block } from "../../report/blocks.js";
import { Display, type UnitSystem } from "../../report/display.js";
import { riskBlocks } from "../../report/sections/risk.js";
import { sweepBlocks } from "../../report/sections/sweep-charts.js";
import { sweepCsv } from "../../report/tables.js";
import { configToSave } from "../../study/effects.js";
import { subjectFor } from "./analyses.js";

/** The aircraft that a question is about, as `risk`, `replay` and `export` take it. */
export function builtFor(question: Question): Built {
  const built = builtOf(subjectFor(question));
  if ("status" in built)
    throw new InputError("This mission has no aircraft. Apply one of its remedies first.");
  return built;
}

/** `axes` are written as for `--vary`. */
export function sweepPlan({ question, axes }: { question: Question; axes: readonly string[] }): {
  plan: SweepPlan;
  count: number;
} {
  const { config, aircraft } = question;
  const plan = { config: aircraft ? config : configToSave(config), axes: readAxes(axes), aircraft };
  checkPlan(plan);
  return { plan, count: gridSize(plan.axes) };
}

export function riskPlan({ question, samples }: { question: Question; samples: number }): RiskPlan {
  const { study, aircraft } = builtFor(question);
  return { config: study.config, aircraft, samples, seed: DEFAULT_SEED };
}

let last: { id: number; work: ReturnType<typeof workerFor> } | undefined;

/** Some pieces of a job. Its `id` saves setting it up again. */
export function pieces({
  id,
  job,
  indices,
}: {
  id: number;
  job: Job;
  indices: readonly number[];
}): unknown[] {
  if (last?.id !== id) last = { id, work: workerFor(job) };
  return indices.map(last.work);
}

export function sweepSummary({
  plan,
  points,
  units,
}: {
  plan: SweepPlan;
  points: readonly SweepPoint[];
  units: UnitSystem;
}): { blocks: Block[]; csv: string } {
  const [sweep, display] = [completeSweep(plan, points), new Display(units)];
  return { blocks: sweepBlocks(sweep, display), csv: sweepCsv(sweep, display) };
}

export function riskSummary({
  plan,
  outcomes,
  units,
}: {
  plan: RiskPlan;
  outcomes: readonly SampleOutcome[];
  units: UnitSystem;
}): Block[] {
  const risk = new Sampler(plan).summarise(outcomes);
  return [...riskBlocks(risk, new Display(units)), ...warnings(risk.warnings)];
}

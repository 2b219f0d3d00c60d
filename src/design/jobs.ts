import { Sampler, type RiskPlan } from "./risk/risk.js";
import { solvePoint, type SweepPlan } from "./trade/sweep.js";

/** Work that is shared among threads by the numbers of its pieces. It is plain data. */
export type Job =
  { readonly kind: "sweep"; readonly plan: SweepPlan } | { readonly kind: "risk"; readonly plan: RiskPlan };

/** What works out one piece of a job. */
export function workerFor(job: Job): (index: number) => unknown {
  if (job.kind === "sweep") return (index) => solvePoint(job.plan, index);
  const sampler = new Sampler(job.plan);
  return (index) => sampler.outcomeOf(index);
}

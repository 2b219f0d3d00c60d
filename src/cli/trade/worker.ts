// The entry point of each worker thread of a trade study.
import { workerData } from "piscina";
import { solvePoint, type SweepPlan, type SweepPoint } from "../../design/trade/sweep.js";

const plan = workerData as SweepPlan;

export default function solveChunk(indices: readonly number[]): SweepPoint[] {
  return indices.map((index) => solvePoint(plan, index));
}

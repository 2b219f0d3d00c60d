// The entry point of each worker thread.
import { workerData } from "piscina";
import { workerFor, type Job } from "../design/jobs.js";

const solve = workerFor(workerData as Job);

export default function solveChunk(indices: readonly number[]): unknown[] {
  return indices.map(solve);
}

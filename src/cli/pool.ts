import { setImmediate } from "node:timers/promises";
import { Piscina } from "piscina";
import type { Job } from "../design/jobs.js";

/** A chunk aims to take this long, in ms: short enough to stop promptly and to share the work evenly. */
const CHUNK_TIME = 100;
/** A worker takes about as long to start as this many points take to solve. */
const POINTS_PER_WORKER = 30;

/** Solves points on several threads, handing over each chunk as it is finished, until done or `signal` stops it. */
export async function shareOut<Point>(
  job: Job,
  solveHere: (index: number) => Point,
  indices: readonly number[],
  options: { workers: number; signal?: AbortSignal; onFinished: (points: Point[]) => void },
): Promise<void> {
  const { signal, onFinished } = options;
  const workers = Math.min(options.workers, Math.ceil(indices.length / POINTS_PER_WORKER));
  let next = 0;
  const work = async (solve: (chunk: number[]) => Promise<Point[]>): Promise<void> => {
    for (let size = 1; next < indices.length && !signal?.aborted;) {
      const began = performance.now();
      onFinished(await solve(indices.slice(next, (next += size))));
      size = Math.max(1, Math.min(2 * size, Math.round((size * CHUNK_TIME) / (performance.now() - began))));
    }
  };

  // This thread is one of the workers. Between its points it lets signals and the others' results in.
  const workHere = (): Promise<void> =>
    work(async (chunk) => {
      const points: Point[] = [];
      for (const index of chunk) points.push(solveHere(await setImmediate(index)));
      return points;
    });
  if (workers < 2) return workHere();
  const threads = workers - 1;
  const pool = new Piscina<number[], Point[]>({
    filename: new URL("./sweep-worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    workerData: job,
    concurrentTasksPerWorker: 2,
    // The default is far more than the solver's code needs, and Node aborts if "ulimit -v" refuses it.
    resourceLimits: { codeRangeSizeMb: 32 },
  });
  // A worker that fails while it has no task reports here.
  const failed = new Promise<never>((_, reject) => pool.on("error", reject));
  try {
    // Two chunks each, so that a worker has its next one while this thread is busy.
    const there = Array.from({ length: 2 * threads }, () => work((chunk) => pool.run(chunk)));
    await Promise.race([failed, Promise.all([workHere(), ...there])]);
  } finally {
    // After a failure, this thread stops too.
    next = indices.length;
    await pool.destroy();
  }
}

import type { Job } from "../../design/jobs.js";
import { scriptAddress, Workers, type Watch } from "../shared/workers.js";
import { NEEDS_HDF5 } from "../worker/hdf5.js";
import type { Input, Output } from "../worker/protocol.js";

const MOST_WORKERS = 8;
/** A share of a long job aims to take this long, in ms. */
const SHARE_TIME = 200;

const script = scriptAddress("worker");
/** The headline has a worker of its own, so that it never waits for a tab. */
export const quick = new Workers(script, 1);
export const slow = new Workers(
  script,
  Math.max(2, Math.min(MOST_WORKERS, navigator.hardwareConcurrency - 1)),
);
let withHdf5: Workers | undefined;

/** A job that reads files. The reader of NetCDF-4 is unpacked only when one of them needs it. */
export async function readFiles<Name extends "open" | "replay">(
  name: Name,
  input: Input<Name>,
  watch: Watch,
): Promise<Output<Name>> {
  try {
    return await (withHdf5 ?? slow).run(name, input, watch);
  } catch (error) {
    if (!(error instanceof Error && error.message === NEEDS_HDF5)) throw error;
    return (withHdf5 ??= new Workers(scriptAddress("hdf5", "worker"), 1)).run(name, input, watch);
  }
}

let jobs = 0;

/** Works out every piece of a job, on all the workers. */
export async function shareOut<Piece>(
  job: Job,
  count: number,
  { signal, onProgress }: Watch,
): Promise<Piece[]> {
  const id = jobs++;
  const done: Piece[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    for (let size = 1; next < count;) {
      const began = performance.now();
      const indices = Array.from({ length: Math.min(size, count - next) }, () => next++);
      done.push(...((await slow.run("pieces", { id, job, indices }, { signal })) as Piece[]));
      onProgress?.(done.length / count);
      size = Math.max(1, Math.min(2 * size, Math.round((size * SHARE_TIME) / (performance.now() - began))));
    }
  };
  await Promise.all(Array.from({ length: slow.count }, work));
  return done;
}

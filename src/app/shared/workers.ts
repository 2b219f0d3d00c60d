import { InputError } from "../../errors.js";
import type { Call, Input, JobName, Output, Reply } from "../worker/protocol.js";

export interface Watch {
  readonly signal?: AbortSignal;
  readonly onProgress?: (share: number) => void;
}

interface Task extends Watch {
  readonly call: Call;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** A job that is no longer wanted gets this long to end, in ms. Starting another worker would take about as long. */
const PATIENCE = 500;

/** So many sizings get the solver optimised. */
export const WARMING_TURNS = 6;

/** A script that the page holds gzipped, in base 64, under this id. */
export async function unpackScript(id: string): Promise<Blob> {
  const packed = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(packed.length).map((_, at) => packed.charCodeAt(at));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}

export async function scriptAddress(...ids: string[]): Promise<string> {
  return URL.createObjectURL(new Blob(await Promise.all(ids.map(unpackScript)), { type: "text/javascript" }));
}

/** Runs jobs in order on up to `count` workers, which are started when they are first needed. */
export class Workers {
  private readonly idle: Worker[] = [];
  private readonly waiting: Task[] = [];
  private running = 0;

  constructor(
    private readonly script: Promise<string>,
    readonly count: number,
  ) {}

  /** One that is aborted may still give its output, if it was nearly done. */
  run<Name extends JobName>(name: Name, input: Input<Name>, watch: Watch = {}): Promise<Output<Name>> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ ...watch, call: { name, input }, resolve, reject });
      void this.script.then((address) => this.next(address));
    });
  }

  private next(address: string): void {
    while (this.running < this.count) {
      const task = this.waiting.shift();
      if (!task) return;
      if (task.signal?.aborted) task.reject(task.signal.reason);
      else this.start(task, address);
    }
  }

  private start(task: Task, address: string): void {
    const worker = this.idle.pop() ?? new Worker(address);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const end = (isSound: boolean, settle: () => void): void => {
      clearTimeout(timer);
      task.signal?.removeEventListener("abort", giveUp);
      worker.onmessage = worker.onerror = null;
      if (isSound) this.idle.push(worker);
      else worker.terminate();
      this.running--;
      settle();
      this.next(address);
    };
    const giveUp = (): void => {
      timer = setTimeout(() => end(false, () => task.reject(task.signal?.reason)), PATIENCE);
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) return task.onProgress?.(data.progress);
      if ("output" in data) return end(true, () => task.resolve(data.output));
      const { message, path } = data.fault;
      end(true, () => task.reject(path ? new InputError(message, path) : new Error(message)));
    };
    worker.onerror = (event) => {
      event.preventDefault();
      end(false, () => task.reject(new Error(event.message)));
    };
    task.signal?.addEventListener("abort", giveUp);
    this.running++;
    worker.postMessage(task.call);
  }
}

export function messageOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return `Solstice failed, which is a bug. Please report it with the config and this: ${error instanceof Error ? error.message : String(error)}`;
}

// Runs in each of a page's workers. It answers with the very code that the command line uses.
import { InputError } from "../../errors.js";
import { JOBS } from "./jobs.js";
import type { Call, Reply } from "./protocol.js";

const reply = (message: Reply): void => self.postMessage(message);

async function serve({ name, input }: Call): Promise<void> {
  try {
    reply({ output: await (JOBS[name] as (input: unknown) => unknown)(input) });
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    reply({ fault: { message, path: error instanceof InputError ? error.path : undefined } });
  }
}

self.addEventListener("message", ({ data }: MessageEvent<Call>) => void serve(data));

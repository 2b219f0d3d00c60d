import type { InputPath } from "../../errors.js";
import type { JOBS } from "./jobs.js";

export type JobName = keyof typeof JOBS;
export type Input<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Output<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface Call {
  readonly name: JobName;
  readonly input: unknown;
}

/** A fault with no path is not one of the input. */
export type Reply =
  | { readonly output: unknown }
  | { readonly fault: { readonly message: string; readonly path?: InputPath } }
  | { readonly progress: number };

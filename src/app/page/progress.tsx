import type { JSX } from "preact";
import { messageOf } from "../shared/workers.js";
import type { Task } from "./use-task.js";
import { inApp } from "./wording.js";

/** How a task is going, with a way to stop it; or why it did not end. */
export function Progress({ task, doing }: { task: Task<unknown>; doing: string }): JSX.Element | null {
  const { fault, isStopped, isRunning, progress } = task;
  if (fault !== undefined)
    return (
      <p class="warning" role="alert">
        {inApp(messageOf(fault))}
      </p>
    );
  if (!isStopped && !isRunning) return null;
  return (
    <p class={isStopped ? "progress" : "progress running"}>
      <span>{isStopped ? "Stopped." : `${doing}…`}</span>
      {isRunning && <progress aria-label={doing} value={progress} />}
      <button type="button" onClick={isStopped ? task.restart : task.stop}>
        {isStopped ? "Start again" : "Stop"}
      </button>
    </p>
  );
}

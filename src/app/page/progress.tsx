import type { JSX } from "preact";
import { messageOf } from "../shared/workers.js";
import type { Task } from "./use-task.js";
import { inApp } from "./wording.js";

/** In seconds. */
const LONG = 5;

/** How a task is going, with a way to stop it; or why it did not end. Only one whose progress `isEven` can say when it will. */
export function Progress({
  task,
  doing,
  isEven,
}: {
  task: Task<unknown>;
  doing: string;
  isEven?: boolean;
}): JSX.Element | null {
  const { fault, isStopped, isRunning, progress, secondsLeft = 0 } = task;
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
      {isRunning && isEven && secondsLeft > LONG && (
        <span>
          about{" "}
          {secondsLeft < 90 ? `${5 * Math.round(secondsLeft / 5)} s` : `${Math.round(secondsLeft / 60)} min`}{" "}
          left
        </span>
      )}
      <button type="button" onClick={isStopped ? task.restart : task.stop}>
        {isStopped ? "Start again" : "Stop"}
      </button>
    </p>
  );
}

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Watch } from "../shared/workers.js";

export interface Task<Value> {
  /** The last that was found. It is of an earlier key unless `isCurrent`. */
  readonly value?: Value;
  readonly isCurrent: boolean;
  readonly isRunning: boolean;
  readonly isStopped: boolean;
  readonly fault?: unknown;
  readonly progress?: number;
  readonly secondsLeft?: number;
  readonly stop: () => void;
  readonly restart: () => void;
}

const MOST_KEPT = 80;
/** By key, so that a tab that is shown again, or a step that is undone, does no work. */
const kept = new Map<string, unknown>();

/** Works out a value whenever its `key` changes, after a `delay` in ms. Without a key it does nothing. A newer key aborts an older one's work. */
export function useTask<Value>(
  key: string | undefined,
  run: (watch: Watch) => Promise<Value>,
  delay = 0,
): Task<Value> {
  const [state, setState] = useState<{
    key?: string;
    fault?: unknown;
    progress?: number;
    secondsLeft?: number;
    isStopped?: boolean;
  }>({});
  const [attempt, setAttempt] = useState(0);
  const last = useRef<{ key?: string; value?: Value; began: number }>({ began: 0 });
  const running = useRef<AbortController>(undefined);
  if (key !== undefined && last.current.key !== key && kept.has(key))
    last.current = { key, value: kept.get(key) as Value, began: performance.now() };

  useLayoutEffect(() => {
    if (key === undefined || last.current.key === key) return undefined;
    const controller = (running.current = new AbortController());
    const { signal } = controller;
    const began = performance.now();
    const start = (): void =>
      void run({
        signal,
        onProgress: (progress) =>
          signal.aborted ||
          setState({ key, progress, secondsLeft: ((performance.now() - began) / 1000) * (1 / progress - 1) }),
      }).then(
        (value) => {
          kept.set(key, value);
          for (const old of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(old);
          // While a slider moves, a late answer is still newer than the one that is shown.
          if (began >= last.current.began) last.current = { key, value, began };
          setState((now) => ({ ...now }));
        },
        (fault: unknown) => signal.aborted || setState({ key, fault }),
      );
    const timer = delay > 0 ? setTimeout(start, delay) : void start();
    return () => {
      clearTimeout(timer);
      controller.abort();
      setState({});
    };
  }, [key, attempt]);

  const { fault, progress, secondsLeft, isStopped = false }: typeof state = state.key === key ? state : {};
  const isCurrent = key !== undefined && last.current.key === key;
  return {
    value: last.current.value,
    isCurrent,
    isRunning: key !== undefined && !isCurrent && fault === undefined && !isStopped,
    isStopped: isStopped && !isCurrent,
    fault,
    progress,
    secondsLeft,
    stop() {
      running.current?.abort();
      setState({ key, isStopped: true });
    },
    restart: () => setAttempt(attempt + 1),
  };
}

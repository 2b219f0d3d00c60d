const STOPS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs synchronous work that must not be cut short. A signal to stop takes effect once it is done. */
export function uninterrupted(action: () => void): void {
  const release = (): void => STOPS.forEach((signal) => process.off(signal, resend));
  const resend = (signal: NodeJS.Signals): void => {
    release();
    // Any other listener gets this signal too, and then decides.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of STOPS) process.prependListener(signal, resend);
  try {
    action();
  } finally {
    // Node hands a signal over when it next polls, which is certain only after two turns of its loop.
    setImmediate(() => setImmediate(release));
  }
}

import { createRequire } from "node:module";
import type * as Bars from "cli-progress";
import { beforeNextWrite, printNote } from "./print.js";

/** In ms: when a job has proved slow, on a terminal and in a log, and how often a log gets another line. */
const TIMES = { bar: 300, firstLine: 2000, nextLine: 5000 };

/** Progress on stderr: a line that is redrawn on a terminal, and a line now and then in a log. Any other output clears it. */
export class Progress {
  private bar?: Bars.SingleBar;
  private readonly began = performance.now();
  private nextLine = TIMES.firstLine;

  /** `from` is the share that was done before this run. */
  constructor(
    private readonly label: string,
    private readonly from = 0,
  ) {}

  /** For work of a known length. */
  update(share: number): void {
    if (share <= this.from) return;
    this.show(share, (elapsed) => {
      const left = (elapsed * (1 - share)) / (share - this.from);
      return `${Math.floor(100 * share)} %, ${duration(left)} left`;
    });
  }

  /** For work that may end at any time before its budget does. */
  spend(share: number): void {
    this.show(share, () => `${Math.floor(100 * share)} % of the solver's budget`);
  }

  /** For work of no known length. */
  tell(done: string): void {
    this.show(undefined, (elapsed) => `${done} in ${duration(elapsed)}`);
  }

  stop(): void {
    this.bar?.stop();
    this.bar = undefined;
  }

  private show(share: number | undefined, describe: (elapsed: number) => string): void {
    const elapsed = performance.now() - this.began;
    if (elapsed < TIMES.bar) return;
    if (!process.stderr.isTTY) {
      if (elapsed < this.nextLine) return;
      this.nextLine = elapsed + TIMES.nextLine;
      return printNote(`${this.label}: ${describe(elapsed)}`);
    }
    const words = { label: this.label, state: describe(elapsed) };
    if (!this.bar) {
      // Most runs end before they need it, and loading it would slow them.
      const { SingleBar } = createRequire(import.meta.url)("cli-progress") as typeof Bars;
      beforeNextWrite(() => this.stop());
      this.bar = new SingleBar({
        format: share === undefined ? "{label}: {state}" : "{label} [{bar}] {state}",
        clearOnComplete: true,
        linewrap: true,
        gracefulExit: false,
        barsize: 30,
      });
      this.bar.start(1000, 0, words);
    }
    this.bar.update(Math.min(999, Math.floor(1000 * (share ?? 0))), words);
  }
}

function duration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  return seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}

import { SingleBar } from "cli-progress";
import { printNote } from "./print.js";

/** In a log, where a bar cannot be redrawn, a line is written this often. */
const LOG_INTERVAL = 5000;

/** A progress bar on stderr, with the time left. It shows only once a job has proved slow. */
export class Progress {
  private bar?: SingleBar;
  private readonly began = performance.now();
  private lastLogged = this.began;

  /** `from` is the share that was done before this run. */
  constructor(
    private readonly label: string,
    private readonly from = 0,
  ) {}

  update(share: number): void {
    const now = performance.now();
    if (now - this.began < 300 || share <= this.from) return;
    const seconds = Math.ceil((((now - this.began) / 1000) * (1 - share)) / (share - this.from));
    const left = seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
    if (!process.stderr.isTTY) {
      if (now - this.lastLogged > LOG_INTERVAL)
        printNote(`${this.label}: ${Math.floor(100 * share)} %, ${left} left`);
      if (now - this.lastLogged > LOG_INTERVAL) this.lastLogged = now;
      return;
    }
    if (!this.bar) {
      this.bar = new SingleBar({
        format: "{label} [{bar}] {percentage} %, {left} left",
        clearOnComplete: true,
        linewrap: true,
        gracefulExit: false,
        barsize: 30,
      });
      this.bar.start(1000, 0, { label: this.label, left });
    }
    this.bar.update(Math.floor(1000 * share), { left });
  }

  stop(): void {
    this.bar?.stop();
  }
}

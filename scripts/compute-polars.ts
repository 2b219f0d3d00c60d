// Computes data/naca-4412.csv. Needs Debian's xfoil, xvfb and xfonts-base: XFOIL crashes without a display.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const REYNOLDS = [6e4, 8e4, 1e5, 1.4e5, 2e5, 2.8e5, 4e5, 5.5e5, 7.5e5, 1e6, 1.4e6, 2e6, 3e6];
/** Lower than the 9 of a polished model in a quiet tunnel: a wing covered in cells has seams. */
const CRITICAL_AMPLIFICATION = 5;

const rows = REYNOLDS.flatMap((reynolds) => {
  const folder = mkdtempSync(join(tmpdir(), "xfoil-"));
  const commands = [
    "NACA 4412",
    "PANE",
    "OPER",
    `VISC ${reynolds}`,
    "VPAR",
    `N ${CRITICAL_AMPLIFICATION}`,
    "",
    "ITER 200",
  ];
  commands.push("PACC", "polar.txt", "", "ASEQ 2 18 0.5", "INIT", "ASEQ 1.5 -4 -0.5", "", "QUIT", "");
  execFileSync("xvfb-run", ["-a", "xfoil"], {
    cwd: folder,
    input: commands.join("\n"),
    maxBuffer: 1e8,
    timeout: 120_000,
  });
  const lines = readFileSync(join(folder, "polar.txt"), "utf8").split("\n");
  rmSync(folder, { recursive: true });
  return lines
    .slice(lines.findIndex((line) => line.includes("-----")) + 1)
    .filter((line) => line.trim() !== "")
    .map((line) => line.trim().split(/\s+/).map(Number))
    .map(([alpha, lift, drag, , moment]) => [alpha, lift, drag, moment])
    .sort((first, second) => first[0] - second[0])
    .map((point) => [reynolds, ...point].join());
});
writeFileSync(join("data", "naca-4412.csv"), ["Re,alpha,CL,CD,CM", ...rows, ""].join("\n"));

// Computes data/NAME.csv for each airfoil that is named. Needs Debian's xfoil, xvfb and xfonts-base: XFOIL crashes
// without a display. Coordinates are read from the folder in SOLSTICE_REFERENCE.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const REYNOLDS = [4e4, 5e4, 6e4, 8e4, 1e5, 1.4e5, 2e5, 2.8e5, 4e5, 5.5e5, 7.5e5, 1e6, 1.4e6, 2e6, 3e6];
/** Lower than the 9 of a polished model in a quiet tunnel: a wing covered in cells has seams. */
const CRITICAL_AMPLIFICATION = 5;
const AIRFOILS = new Map<string, { file?: string; reynolds: readonly [number, number] }>([
  ["naca-4412", { reynolds: [6e4, 3e6] }],
  ["dae-31", { file: "dae31.dat", reynolds: [4e4, 2e6] }],
  ["sd7037", { file: "sd7037.dat", reynolds: [4e4, 2e6] }],
]);

/** Of the 45 angles. With fewer, XFOIL lost its way, and is started again at another. */
const LEAST_POINTS = 35;

function polarRows(file: string | undefined, reynolds: number, start = 2): string[] {
  const folder = mkdtempSync(join(tmpdir(), "xfoil-"));
  if (file)
    copyFileSync(join(process.env.SOLSTICE_REFERENCE ?? "", "data", "airfoils", file), join(folder, file));
  const commands = [file ? `LOAD ${file}` : "NACA 4412", "PANE", "OPER", `VISC ${reynolds}`];
  commands.push("VPAR", `N ${CRITICAL_AMPLIFICATION}`, "", "ITER 200");
  commands.push(
    "PACC",
    "polar.txt",
    "",
    `ASEQ ${start} 18 0.5`,
    "INIT",
    `ASEQ ${start - 0.5} -4 -0.5`,
    "",
    "QUIT",
    "",
  );
  execFileSync("xvfb-run", ["-a", "xfoil"], {
    cwd: folder,
    input: commands.join("\n"),
    maxBuffer: 1e8,
    timeout: 120_000,
  });
  const lines = readFileSync(join(folder, "polar.txt"), "utf8").split("\n");
  rmSync(folder, { recursive: true });
  const rows = lines
    .slice(lines.findIndex((line) => line.includes("-----")) + 1)
    .filter((line) => line.trim() !== "")
    .map((line) => line.trim().split(/\s+/).map(Number))
    .map(([alpha, lift, drag, , moment]) => [alpha, lift, drag, moment])
    .sort((first, second) => first[0] - second[0])
    .map((point) => [reynolds, ...point].join());
  if (rows.length >= LEAST_POINTS) return rows;
  if (start >= 6) throw new Error(`XFOIL does not converge at a Reynolds number of ${reynolds}.`);
  return polarRows(file, reynolds, start + 1);
}

for (const name of process.argv.slice(2)) {
  const airfoil = AIRFOILS.get(name);
  if (!airfoil) throw new Error(`Name one of: ${[...AIRFOILS.keys()].join(", ")}.`);
  const [least, most] = airfoil.reynolds;
  const rows = REYNOLDS.filter((reynolds) => reynolds >= least && reynolds <= most).flatMap((reynolds) =>
    polarRows(airfoil.file, reynolds),
  );
  writeFileSync(join("data", `${name}.csv`), ["Re,alpha,CL,CD,CM", ...rows, ""].join("\n"));
}

import { createHash } from "node:crypto";
import { appendFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { gridSize } from "../design/trade/axis.js";
import type { Sweep, SweepPlan, SweepPoint } from "../design/trade/sweep.js";
import { isTree } from "../documents/tree.js";
import { validate } from "../documents/validate.js";
import { InputError } from "../errors.js";
import { formatCount } from "../format.js";
import { LIMITS } from "../limits.js";
import { ALL_OFF, predatesEffects, savedConfig } from "../study/effects.js";
import { onFile } from "./causes.js";
import { inFile } from "../readers/source.js";
import { fileAt } from "./files.js";
import { writeAtomically } from "./output.js";
import { readText } from "../readers/text/text.js";

/** The same for the same study, so that points of different ones are never mixed. */
function fingerprint({ config, axes, aircraft }: SweepPlan): string {
  return createHash("sha256")
    .update(JSON.stringify(aircraft ? [config, axes, aircraft] : [config, axes]))
    .digest("hex");
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** One point a line, which keeps a large file small and easy to search. */
export function sweepJson({ points, ...rest }: Sweep): string {
  return `${JSON.stringify(rest).slice(0, -1)},"points":[\n${points.map((point) => JSON.stringify(point)).join(",\n")}\n]}\n`;
}

/** The finished points of a running study, kept beside its output so that nothing is lost if it stops. */
export class Journal {
  readonly path: string;
  /** Those that an earlier run left. */
  readonly points: readonly SweepPoint[] = [];

  constructor(output: string, plan: SweepPlan, resume: boolean) {
    const path = (this.path = `${output}.partial`);
    const header = JSON.stringify({ version: 1, study: fingerprint(plan) });
    if (existsSync(path)) {
      const [first, ...lines] = onFile(path, () => readFileSync(path, "utf8")).split("\n");
      // A line that was cut short is simply solved again.
      const found = lines
        .map(parse)
        .filter((point): point is SweepPoint => isTree(point) && typeof point.index === "number");
      if (first !== "" && !first.startsWith('{"version":1,"study":'))
        throw new InputError(
          `${path}: Solstice keeps its finished points under this name, and did not write this file. Move it, or choose another output.`,
        );
      if (found.length > 0 && first !== header)
        throw new InputError(
          `${path}: This holds points of another study. Delete it, or choose another output.`,
        );
      if (found.length > 0 && !resume) {
        throw new InputError(
          `${path}: This holds ${formatCount(found.length, "finished point")} of a run that stopped. Add --resume to go on, or delete it to start again.`,
        );
      }
      this.points = [...new Map(found.map((point) => [point.index, point])).values()];
    }
    writeAtomically(path, `${header}\n${linesOf(this.points)}`);
  }

  add(points: readonly SweepPoint[]): void {
    onFile(this.path, () => appendFileSync(this.path, linesOf(points)));
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }
}

function linesOf(points: readonly SweepPoint[]): string {
  return points.map((point) => `${JSON.stringify(point)}\n`).join("");
}

/** The points of the shards of one study, which together must cover it. */
export function readShards(paths: readonly string[]): {
  plan: SweepPlan;
  points: SweepPoint[];
  edges?: Sweep["edges"];
} {
  const shards = paths.map((path) =>
    inFile(path, () => {
      const document = parse(readText(fileAt(path), LIMITS.sweepBytes));
      if (!isTree(document))
        throw new InputError('This is not a whole .json file from "sweep" or "map". Run that shard again.');
      return validate("sweep", document) as Sweep;
    }),
  );
  const plan = { config: shards[0].config, axes: shards[0].axes, aircraft: shards[0].aircraft };
  const stranger = shards.findIndex((shard) => fingerprint(shard) !== fingerprint(plan));
  if (stranger >= 0)
    throw new InputError(
      `${paths[stranger]}: This is part of another study than ${paths[0]}. Merge only shards of one config and grid.`,
    );
  const size = gridSize(plan.axes);
  const points = new Map(
    shards.flatMap((shard) =>
      shard.points.filter(({ index }) => index < size).map((point) => [point.index, point] as const),
    ),
  );
  if (points.size < size)
    throw new InputError(
      `These shards hold ${points.size} of the study's ${size} points. Give the files of all the shards.`,
    );
  const whole = shards.find((shard) => shard.points.length === size);
  const config = savedConfig(plan.config);
  return {
    plan: { ...plan, config },
    points: Array.from(points.values(), (point) =>
      predatesEffects(plan.config) ? { ...point, warnings: [...(point.warnings ?? []), ALL_OFF] } : point,
    ),
    edges: whole?.edges,
  };
}

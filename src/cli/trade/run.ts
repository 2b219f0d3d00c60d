import { sizeStudy } from "../../design/size.js";
import { isHeldResult } from "../../design/subject.js";
import { gridSize, type Axis } from "../../design/trade/axis.js";
import {
  checkPlan,
  completeSweep,
  solvePoint,
  isWorld,
  type Sweep,
  type SweepPlan,
} from "../../design/trade/sweep.js";
import { InputError, quote } from "../../errors.js";
import { formatNumber } from "../../format.js";
import { readConfigFile } from "../../io/config.js";
import { Journal, readShards, sweepJson } from "../../io/sweep-files.js";
import { Display, type UnitSystem } from "../../report/display.js";
import { answerBlocks } from "../../report/sections/answer.js";
import { designName } from "../../report/sections/mission.js";
import { sweepBlocks } from "../../report/sections/sweep-charts.js";
import { pointTable, sweepSummary } from "../../report/sections/sweep.js";
import { sweepCsv } from "../../report/tables.js";
import { configToSave } from "../../study/effects.js";
import { withSettings } from "../../study/paths.js";
import type { Study } from "../../study/study.js";
import { checkWhole, readSettings } from "../command.js";
import { allWarnings, deliver } from "../deliver.js";
import { openSubject } from "../open.js";
import { shareOut } from "../pool.js";
import { EXIT, exitStatus, print, printNote, printText, printWarnings } from "../print.js";
import { Progress } from "../progress.js";
import { checkFormat, save, saveReport } from "../save.js";

const SWEEP_FORMATS = [".csv", ".json", ".html", ".md"];

export interface DeliveryFlags {
  readonly output?: string;
  readonly json?: boolean;
  readonly units: UnitSystem;
}

export interface SweepFlags extends DeliveryFlags {
  readonly set?: readonly string[];
  readonly "as-built"?: boolean;
  readonly workers: number;
  readonly resume?: boolean;
  readonly shard?: string;
}

export async function runSweep(path: string, axes: readonly Axis[], flags: SweepFlags): Promise<number> {
  const { output, workers, resume = false, shard } = flags;
  checkWhole("workers", workers, 1, 256);
  const indices = shardOf(shard, gridSize(axes));
  let file = await readConfigFile(path, readSettings(flags.set), axes);
  let plan: SweepPlan = { config: configToSave(file.config), axes };
  if (flags["as-built"] ?? isHeldResult(file.saved)) {
    const { study, aircraft, ...opened } = await openSubject(path, flags, axes);
    if (!aircraft) return explainNoAircraft(study, flags);
    const overLongitude = axes.some((axis) => axis.path === "mission.longitude");
    const config = withSettings(
      study.config,
      overLongitude ? { "wind.source": file.config.wind?.source } : {},
    );
    [file, plan] = [opened.file, { config, axes, aircraft }];
  }
  file.within(
    () => checkPlan(plan),
    axes.map((axis) => axis.path),
  );
  if (output !== undefined) checkFormat(output, shard === undefined ? SWEEP_FORMATS : [".json"]);
  else if (resume || shard !== undefined)
    throw new InputError("--resume and --shard need a file to write. Add -o FILE.");

  const journal = output === undefined ? undefined : new Journal(output, plan, resume);
  const wanted = new Set(indices);
  const points = journal?.points.filter(({ index }) => wanted.delete(index)) ?? [];
  const progress = new Progress("Sizing", points.length / indices.length);
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  process.once("SIGINT", stop).once("SIGTERM", stop);
  await shareOut({ kind: "sweep", plan }, (index) => solvePoint(plan, index), [...wanted], {
    workers,
    signal: stopper.signal,
    onFinished(finished) {
      journal?.add(finished);
      points.push(...finished);
      progress.update(points.length / indices.length);
    },
  }).finally(() => progress.stop());
  process.off("SIGINT", stop).off("SIGTERM", stop);

  if (points.length < indices.length) {
    const kept = journal
      ? ` They are kept in ${journal.path}: run the same command with --resume to go on.`
      : " Give -o FILE to have them kept.";
    printNote(
      `Stopped after ${formatNumber(points.length)} of ${formatNumber(indices.length)} points.${kept}`,
    );
    return EXIT.interrupted;
  }
  await deliverSweep(completeSweep(plan, points), flags);
  journal?.remove();
  return points.some(({ status }) => status === "error") ? EXIT.bug : 0;
}

async function explainNoAircraft(study: Study, flags: DeliveryFlags): Promise<number> {
  const result = sizeStudy(study, true);
  await deliver(flags, {
    title: designName(study),
    document: result,
    notes: ["As it is written, this config has no aircraft to hold as built, so no point was flown."],
    blocks: () => answerBlocks(result, new Display(flags.units)),
  });
  return exitStatus(result.status);
}

/** Every Nth point, so that each shard gets its share of the slow ones. */
function shardOf(shard: string | undefined, size: number): number[] {
  const [place, count] =
    shard === undefined ? [1, 1] : (/^(\d+)\/(\d+)$/.exec(shard)?.slice(1).map(Number) ?? [0, 0]);
  if (place < 1 || place > count)
    throw new InputError(
      `--shard ${quote(shard ?? "")} is not I/N with I from 1 to N. Write it like --shard 1/4.`,
    );
  return Array.from({ length: Math.ceil((size - place + 1) / count) }, (_, at) => place - 1 + at * count);
}

export async function mergeShards(paths: readonly string[], flags: DeliveryFlags): Promise<number> {
  const { plan, points, edges } = readShards(paths);
  await deliverSweep(completeSweep(plan, points, edges), flags);
  return 0;
}

async function deliverSweep(given: Sweep, { output, json, units }: DeliveryFlags): Promise<void> {
  const display = new Display(units);
  const sweep = { ...given, warnings: allWarnings(given.warnings) };
  const shown = sweep.warnings.map((warning) => display.message(warning));
  const title = sweep.config.name ?? "Trade study";
  const summary = sweepSummary(sweep, display);
  const format = output === undefined ? undefined : checkFormat(output, SWEEP_FORMATS);
  if (json) printText(sweepJson(sweep));
  else print(false, undefined, title, () => [...(format ? [] : pointTable(sweep, display)), ...summary]);
  printWarnings(shown);
  if (output === undefined) return;
  if (format === ".csv") return save(output, sweepCsv(sweep, display, allWarnings()));
  if (format === ".json") return save(output, sweepJson(sweep));
  const blocks = sweepBlocks(sweep, display);
  const over =
    isWorld(sweep) && sweep.axes.length === 2
      ? "the world"
      : sweep.axes.map(({ path }) => path).join(" and ");
  const subtitle = `${sweep.aircraft ? "One aircraft as built" : "The best design"} over ${over}`;
  await saveReport(output, { title, subtitle, sections: [{ id: "study", title: "Trade study", blocks }] });
}

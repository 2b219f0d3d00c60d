import type { JSX } from "preact";
import type { Question } from "../../../design/question.js";
import type { SampleOutcome } from "../../../design/risk/risk.js";
import type { Axis } from "../../../design/trade/axis.js";
import type { SweepPoint } from "../../../design/trade/sweep.js";
import { withSettings } from "../../../study/paths.js";
import { save } from "../../shared/save.js";
import type { Asked } from "../../worker/analyses.js";
import { SETTLING_TIME } from "../headline.js";
import { readFiles, shareOut, slow } from "../pools.js";
import { useTask } from "../use-task.js";
import { Part } from "./blocks.js";

/** One section of the report. */
export function Section({ id, ...asked }: Asked & { id: string }): JSX.Element | null {
  const input = { question: asked.question, units: asked.units, id };
  const task = useTask(
    JSON.stringify(["section", input]),
    (watch) => slow.run("section", input, watch),
    SETTLING_TIME,
  );
  return <Part title={task.value?.title ?? ""} task={task} doing="Working" blocks={task.value?.blocks} />;
}

export function Difference(input: Asked & { pinned: Question }): JSX.Element | null {
  const task = useTask(
    JSON.stringify(["difference", input]),
    (watch) => slow.run("difference", input, watch),
    SETTLING_TIME,
  );
  return (
    <Part
      title="From the pinned design (A) to this one (B)"
      task={task}
      doing="Comparing"
      blocks={task.value}
    />
  );
}

export function Replay({ files, ...asked }: Asked & { files: readonly File[] }): JSX.Element | null {
  const key = JSON.stringify([
    "replay",
    asked,
    files.map(({ name, size, lastModified }) => [name, size, lastModified]),
  ]);
  const task = useTask(key, (watch) => readFiles("replay", { ...asked, files }, watch), SETTLING_TIME);
  return <Part title="Replay" task={task} doing="Flying the record" blocks={task.value} />;
}

export function Risk({ question, units, samples }: Asked & { samples: number }): JSX.Element | null {
  const task = useTask(
    JSON.stringify(["risk", question, units, samples]),
    async (watch) => {
      const plan = await slow.run("riskPlan", { question, samples }, watch);
      return slow.run(
        "riskSummary",
        { plan, units, outcomes: await shareOut<SampleOutcome>({ kind: "risk", plan }, samples, watch) },
        watch,
      );
    },
    SETTLING_TIME,
  );
  return <Part title="Monte Carlo" task={task} doing="Sampling" isEven blocks={task.value} />;
}

interface SweepProps extends Asked {
  readonly title: string;
  /** Each as PATH=FROM:TO:COUNT. */
  readonly axes: readonly string[];
  /** For a map, whose first axis is the latitude: called with the settings of the cell that is clicked. */
  readonly onPick?: (axes: readonly Axis[], places: readonly number[]) => void;
}

export function Sweep({ question, units, title, axes, onPick }: SweepProps): JSX.Element {
  // What is swept has no bearing, so a click on a map does not draw it again.
  const unswept = withSettings(
    question.config,
    Object.fromEntries(axes.map((axis) => [axis.split("=")[0], undefined])),
  );
  const task = useTask(
    JSON.stringify(["sweep", unswept, question.aircraft, units, axes]),
    async (watch) => {
      const { plan, count } = await slow.run("sweepPlan", { question, axes }, watch);
      const points = await shareOut<SweepPoint>({ kind: "sweep", plan }, count, watch);
      return { axes: plan.axes, ...(await slow.run("sweepSummary", { plan, points, units }, watch)) };
    },
    SETTLING_TIME,
  );
  const { value } = task;
  const pick = ({ target, clientX, clientY }: MouseEvent): void => {
    const cells = (target as Element).closest(".cells")?.getBoundingClientRect();
    if (!cells || !value) return;
    const shares = [(cells.bottom - clientY) / cells.height, (clientX - cells.left) / cells.width];
    onPick?.(
      value.axes,
      value.axes.map(({ values }, at) =>
        Math.max(0, Math.min(values.length - 1, Math.floor(shares[at] * values.length))),
      ),
    );
  };
  return (
    <div class={onPick && "picking"} onClick={onPick && pick}>
      <Part
        title={title}
        task={task}
        doing={question.aircraft ? "Flying" : "Sizing"}
        isEven
        blocks={value?.blocks}
      />
      {value && task.isCurrent && (
        <button type="button" onClick={() => save(new File([value.csv], "sweep.csv", { type: "text/csv" }))}>
          Download as CSV
        </button>
      )}
    </div>
  );
}

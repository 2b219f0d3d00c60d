import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Question } from "../../design/question.js";
import { InputError } from "../../errors.js";
import { formatList } from "../../format.js";
import { messageOf } from "../shared/workers.js";
import type { Advice, Answer } from "../worker/answers.js";
import { labelOf } from "./form/featured.js";
import { slow } from "./pools.js";
import { Progress } from "./progress.js";
import type { Store } from "./store.js";
import { useTask, type Task } from "./use-task.js";
import { inApp } from "./wording.js";
import { nameOf } from "./work.js";

/** An answer, and what it answers. */
export type Answered = Answer & { readonly question: Question };

interface Props {
  readonly store: Store;
  readonly task: Task<unknown>;
  readonly answer?: Answered;
  readonly pinned?: Answered;
  readonly pinFault?: unknown;
}

/** In ms, so that nothing slow starts while a slider moves. */
export const SETTLING_TIME = 250;

export function Headline({ store, task, answer, pinned, pinFault }: Props): JSX.Element {
  const { work, view } = store.entry;
  const asked = { question: work.question, units: view.units };
  const key = useMemo(
    () => (task.isCurrent ? JSON.stringify(["advice", asked]) : undefined),
    [task.isCurrent, work.question, view.units],
  );
  const advice = useTask(key, (watch) => slow.run("advice", asked, watch), SETTLING_TIME);
  const isHeld = work.question.aircraft !== undefined;
  const hold = (): void =>
    store.change({
      work: {
        ...work,
        question: { config: work.question.config, aircraft: isHeld ? undefined : answer?.aircraft },
      },
    });
  return (
    <div class="headline">
      {task.fault === undefined ? (
        <div class="sizing">
          <Progress task={task} doing="Sizing" />
        </div>
      ) : (
        <p class="warning">
          {inApp(messageOf(task.fault))}{" "}
          {answer && task.fault instanceof InputError && "The last good design is shown."}
        </p>
      )}
      {answer && (
        <div class={task.isCurrent ? "answer" : "answer stale"}>
          <p class="status">
            <output name="status" class={answer.design ? "badge" : "badge failed"}>
              {answer.badge}
            </output>
            <label>
              <input
                type="checkbox"
                checked={isHeld}
                disabled={!isHeld && !(task.isCurrent && answer.aircraft)}
                onChange={hold}
              />{" "}
              Hold as built
            </label>
          </p>
          {answer.design ? (
            <Figures answer={answer} advice={advice} />
          ) : (
            <Failure {...{ store, answer, advice }} />
          )}
          {answer.warnings.map((warning) => (
            <p class="warning">{inApp(warning)}</p>
          ))}
        </div>
      )}
      {work.pinned && (
        <p class="pinned">
          <span>
            Pinned, <b>{nameOf(work.pinned)}</b>
            {pinFault === undefined ? pinned && `: ${inBrief(pinned)}` : `. ${messageOf(pinFault)}`}
          </span>
          <button type="button" onClick={() => store.change({ work: { question: work.question } })}>
            Unpin
          </button>
        </p>
      )}
    </div>
  );
}

export function inBrief({ figures, badge }: Answer): string {
  return (
    figures
      .filter(({ field }) => field === "mass" || field === "span" || field === "endurance")
      .map(({ value }) => value)
      .join(", ") || badge
  );
}

function Figures({ answer, advice }: { answer: Answered; advice: Task<Advice> }): JSX.Element {
  const { figures, design, claim, limits } = answer;
  return (
    <>
      <dl class="figures">
        {figures.map(({ label, field, value, note }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <output name={field} aria-live="off" data-si={field && design?.[field]}>
                {value}
              </output>
              <small>{note?.replace(/(?<=\d) /g, "\u00a0")}</small>
            </dd>
          </div>
        ))}
      </dl>
      <p class="claim">
        {claim} <span class={advice.isCurrent ? "" : "awaited"}>{advice.value?.spread.join(" ")}</span>
      </p>
      {limits.length > 0 && (
        <p class="claim">
          It is limited most by {formatList(limits.slice(0, 2).map((limit) => `“${limit}”`))}.
        </p>
      )}
    </>
  );
}

function Failure({
  store,
  answer,
  advice,
}: {
  store: Store;
  answer: Answered;
  advice: Task<Advice>;
}): JSX.Element {
  const known = advice.isCurrent ? advice.value : undefined;
  const { cause, conflict } = known ?? answer;
  return (
    <div class="failure">
      <p>{inApp(cause)}</p>
      {known && known.remedies.length > 0 && (
        <>
          <h2>Remedies, each enough alone</h2>
          <div class="remedies">
            {known.remedies.map(({ path, setting, label, outcome }) => (
              <button type="button" data-remedy={path} onClick={() => store.set({ [path]: setting })}>
                <b>{label.replace(path, labelOf(path))}</b> <small>{outcome}</small>
              </button>
            ))}
          </div>
        </>
      )}
      <Progress task={advice} doing="Looking for remedies" />
      {known && <p>{inApp(known.nextStep)}</p>}
      {conflict.length > 0 && (
        <>
          <h2>In conflict</h2>
          <ul>
            {conflict.map((name) => (
              <li>{name}</li>
            ))}
          </ul>
        </>
      )}
    </div>
  );
}

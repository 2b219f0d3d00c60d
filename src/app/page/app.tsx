import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Question } from "../../design/question.js";
import { InputError } from "../../errors.js";
import type { Answer } from "../worker/answers.js";
import { WARMING_TURNS } from "../shared/workers.js";
import { Sidebar } from "./form/sidebar.js";
import { Header } from "./header.js";
import { Headline, inBrief } from "./headline.js";
import { quick } from "./pools.js";
import { Progress } from "./progress.js";
import { STARTERS } from "./starters.js";
import type { Store } from "./store.js";
import { Tabs } from "./tabs/tabs.js";
import { useFiles } from "./use-files.js";
import { useTask, type Task } from "./use-task.js";
import { Viewer } from "./viewer/viewer.js";
import { inApp } from "./wording.js";
import { nameOf } from "./work.js";

export function App({ store }: { store: Store }): JSX.Element {
  const [, redraw] = useState({});
  store.onChange = () => redraw({});
  const { work, view, sound, record, depth } = store.entry;
  const { units } = view;
  const useAnswer = (question?: Question, baseline?: Answer): Task<Answer & { question: Question }> => {
    const key = useMemo(
      () => question && JSON.stringify(["answer", question, units, baseline?.design]),
      [question, units, baseline],
    );
    return useTask(key, async (watch) => {
      const asked = question ?? work.question;
      return {
        ...(await quick.run("answer", { question: asked, units, baseline: baseline?.design }, watch)),
        question: asked,
      };
    });
  };
  const pin = useAnswer(work.pinned);
  const pinned = work.pinned && pin.value;
  const task = useAnswer(work.question, pinned);
  // After a reload on a fault, the last sound design comes back. With none, the form is still needed to mend it.
  const needsStandIn = task.fault !== undefined && !task.value;
  const standIn = useAnswer(needsStandIn ? (sound ?? STAND_IN) : undefined).value;
  const answer = task.value ?? (sound && standIn);
  const files = useFiles(store);

  useEffect(() => {
    document.title = `${nameOf(work.question)} · Solstice`;
    if (task.isCurrent && sound !== work.question && !store.edit?.isOpen)
      store.amend({ sound: work.question });
  }, [work.question, task.isCurrent]);

  // The solver is optimised only once it has run a few times, and the first drag should not wait for that.
  const isQuick = answer !== undefined && answer.seconds < QUICK;
  useEffect(() => {
    const warming = new AbortController();
    for (let turn = 0; isQuick && depth === 0 && turn < WARMING_TURNS; turn++)
      quick.run("warmUp", work.question, warming).catch(() => undefined);
    return () => warming.abort();
  }, [isQuick, work.question]);

  const { notice } = store;
  const fault = task.fault instanceof InputError ? task.fault : undefined;
  return (
    <>
      <Header store={store} answer={task.isCurrent ? answer : undefined} onOpen={files.open} />
      <main class={files.isOver ? "dropping" : ""}>
        <div class="notices" role="status">
          <Progress task={files.task} doing="Reading" />
          {notice && (
            <div class={notice.isFault ? "notice failed" : "notice"}>
              <div>
                {notice.lines.map((line) => (
                  <p>{inApp(line)}</p>
                ))}
              </div>
              <button type="button" onClick={() => store.tell([])}>
                Dismiss
              </button>
            </div>
          )}
        </div>
        <section class="hero" aria-label="The design" aria-busy={task.isRunning}>
          <Viewer answer={answer} pinned={pinned} units={units} isStale={!task.isCurrent} />
          <Headline {...{ store, task, answer, pinned }} pinFault={work.pinned && pin.fault} />
        </section>
        <Sidebar {...{ store, fault }} form={(answer ?? standIn)?.form} onOpen={files.open} />
        {answer && (
          <Tabs {...{ store, answer, pinned, record }} isStale={!task.isCurrent} onOpen={files.open} />
        )}
      </main>
      <nav class="brief" aria-label="Parts of the page">
        {[
          [".hero", fault ? "Check the inputs" : answer ? inBrief(answer) : "Design"],
          ["aside", "Inputs"],
          [".tabs", "Details"],
        ].map(([part, label]) => (
          <button type="button" onClick={() => document.querySelector(part)?.scrollIntoView()}>
            {label}
          </button>
        ))}
      </nav>
    </>
  );
}

/** In seconds, for the first sizing. */
const QUICK = 0.6;
const STAND_IN: Question = { config: STARTERS[0].config };

import { useEffect, useRef, useState } from "preact/hooks";
import { valueAt } from "../../documents/tree.js";
import { messageOf } from "../shared/workers.js";
import { readFiles } from "./pools.js";
import type { Store } from "./store.js";
import { useTask, type Task } from "./use-task.js";

/** Takes in the files that are chosen or dropped anywhere on the page. */
export function useFiles(store: Store): {
  open: (files: readonly File[]) => void;
  isOver: boolean;
  task: Task<unknown>;
} {
  const [isOver, setOver] = useState(false);
  const [request, setRequest] = useState<{ key: string; files: readonly File[]; isAgain: boolean }>();
  const ask = (files: readonly File[], isAgain = false): void =>
    void (files.length > 0 && setRequest({ key: `open ${performance.now()}`, files, isAgain }));

  const task = useTask(request?.key, async (watch) => {
    const { files = [], isAgain } = request ?? {};
    try {
      const { question, notes, record } = await readFiles(
        "open",
        { question: store.entry.work.question, files },
        watch,
      );
      if (watch.signal?.aborted) return;
      const { work } = store.entry;
      if (isAgain) {
        const wind = { ...work.question.config.wind, source: question.config.wind?.source };
        return store.amend({
          work: { ...work, question: { ...work.question, config: { ...work.question.config, wind } } },
        });
      }
      store.change({ work: { ...work, question }, ...(record && { record }) });
      store.tell(notes);
    } catch (error) {
      if (!watch.signal?.aborted) store.tell([messageOf(error)], true);
    }
  });

  // A config keeps the percentiles of its own place alone, so the files are read again when the mission moves.
  const { work, record } = store.entry;
  const { mission, wind } = work.question.config;
  const place = JSON.stringify([mission?.latitude, mission?.longitude, wind?.months, wind?.area]);
  const read = useRef(place);
  const isSettled = !store.edit?.isOpen;
  useEffect(() => {
    if (!isSettled || read.current === place) return;
    read.current = place;
    if (
      store.edit &&
      record &&
      valueAt(wind, ["source", "kind"]) === "wind-table" &&
      String(valueAt(wind, ["source", "origin"])).includes(record[0].name)
    )
      ask(record, true);
  }, [place, isSettled]);

  useEffect(() => {
    const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") === true;
    addEventListener("dragover", (event) => hasFiles(event) && (event.preventDefault(), setOver(true)));
    addEventListener("dragleave", ({ relatedTarget }) => relatedTarget ?? setOver(false));
    addEventListener("drop", (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setOver(false);
      ask([...(event.dataTransfer?.files ?? [])]);
    });
  }, []);
  return { open: ask, isOver, task };
}

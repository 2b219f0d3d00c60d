import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { pageOf } from "../../report/render/page.js";
import { save, saveConfig } from "../shared/save.js";
import { messageOf, unpackScript, type Watch } from "../shared/workers.js";
import type { Answer } from "../worker/answers.js";
import type { Format } from "../worker/downloads.js";
import { Menu } from "./menu.js";
import { slow } from "./pools.js";
import { Progress } from "./progress.js";
import type { Store } from "./store.js";
import { useTask } from "./use-task.js";
import { nameOf } from "./work.js";

const EXPORTS = [
  ["avl", "AVL", "Geometry, masses, run case and airfoil, as a zip"],
  ["xflr5", "XFLR5", "The plane's XML and its airfoils, as a zip"],
  ["flow5", "flow5", "The plane's XML and its airfoils, as a zip"],
  ["stl", "STL", "The outer shape, for CAD"],
  ["csv", "Spreadsheet", "Dimensions, masses and stiffnesses, as CSV"],
] as const;

export function Downloads({ store, answer }: { store: Store; answer?: Answer }): JSX.Element {
  const { work, view } = store.entry;
  const asked = { question: work.question, units: view.units };
  const stem =
    nameOf(work.question)
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .slice(0, 50)
      .replace(/^-|-$/g, "") || "design";
  const [request, setRequest] = useState<{ key: string; make: (watch: Watch) => Promise<void> }>();
  const task = useTask(request?.key, async (watch) =>
    request
      ?.make(watch)
      .catch((error: unknown) => watch.signal?.aborted || store.tell([messageOf(error)], true)),
  );
  const start = (make: (watch: Watch) => Promise<void>) => (): void =>
    setRequest({ key: `download ${performance.now()}`, make });
  const file = (format: Format): (() => void) =>
    start(async (watch) => {
      const made = await slow.run("download", { ...asked, stem, format }, watch);
      save(made.file);
      store.tell([
        `Saved ${made.file.name}.`,
        ...made.warnings.filter((warning) => !answer?.warnings.includes(warning)),
      ]);
    });
  const report = start(async (watch) => {
    const [made, page] = await Promise.all([
      slow.run("report", asked, watch),
      unpackScript("what-if").then((script) => script.text()),
    ]);
    const live = { page, worker: document.getElementById("worker")?.textContent ?? "", data: made.data };
    save(new File([pageOf(made.report, document, live)], `${stem}-report.html`, { type: "text/html" }));
  });
  const isHeld = work.question.aircraft !== undefined;
  const config = (): void => {
    saveConfig(work.question.config, `${stem}.json`);
    if (isHeld)
      store.tell([
        "A config holds no airframe, so it is sized anew when it is opened. To keep this aircraft as built, download the result.",
      ]);
  };
  const items = [
    { label: "Config", about: "The inputs, for this page or the command line", onChoose: config },
    {
      label: "Result",
      about: "The inputs and every figure, as JSON",
      isDisabled: !answer,
      onChoose: file("result"),
    },
    {
      label: "Report",
      about: "One HTML file, to read, print or mail",
      isDisabled: !answer,
      onChoose: report,
    },
    ...EXPORTS.map(([format, label, about]) => ({
      label,
      about,
      isDisabled: !answer?.mesh,
      onChoose: file(format),
    })),
  ];
  return (
    <>
      <Menu label="Download" items={items} />
      {task.isRunning && <Progress task={task} doing="Preparing the file" />}
    </>
  );
}

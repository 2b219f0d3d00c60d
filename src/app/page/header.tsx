import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { TextField } from "../shared/control.js";
import type { Answer } from "../worker/answers.js";
import { Downloads } from "./downloads.js";
import { FileButton, Menu } from "./menu.js";
import { STARTERS } from "./starters.js";
import type { Store } from "./store.js";
import { nameOf } from "./work.js";

interface Props {
  readonly store: Store;
  /** Only if it is up to date. */
  readonly answer?: Answer;
  readonly onOpen: (files: readonly File[]) => void;
}

export function Header({ store, answer, onOpen }: Props): JSX.Element {
  const { work, view, depth } = store.entry;
  const step = (way: -1 | 1): void =>
    void ((way < 0 ? store.entry.depth > 0 : store.entry.depth < store.deepest) && history.go(way));
  useEffect(
    () =>
      addEventListener("keydown", (event) => {
        // A text field has an undo of its own.
        const isTyping = event.target instanceof HTMLInputElement && /text|search/.test(event.target.type);
        if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z" || isTyping) return;
        event.preventDefault();
        step(event.shiftKey ? 1 : -1);
      }),
    [],
  );
  const starters = STARTERS.map(({ config, label, about }) => ({
    label,
    about,
    onChoose: () => store.change({ work: { ...work, question: { config } } }),
  }));
  return (
    <header>
      <h1>Solstice</h1>
      <TextField
        name="name"
        label="Name of the design"
        text={nameOf(work.question)}
        onType={(name, isFinal) => isFinal && store.set({ name })}
      />
      <nav aria-label="Actions">
        <Menu label="Starters" items={starters} />
        <FileButton label="Open" onOpen={onOpen} />
        <button type="button" disabled={depth === 0} onClick={() => step(-1)}>
          Undo
        </button>
        <button type="button" disabled={depth >= store.deepest} onClick={() => step(1)}>
          Redo
        </button>
        <button
          type="button"
          disabled={!answer?.design}
          title="Keep this design, to compare the next with it"
          onClick={() => store.change({ work: { ...work, pinned: work.question } })}
        >
          Pin
        </button>
        <button type="button" onClick={() => void share(store)}>
          Share
        </button>
        <Downloads store={store} answer={answer} />
        <select
          aria-label="Units"
          value={view.units}
          onChange={({ currentTarget }) =>
            store.look({ units: currentTarget.value === "imperial" ? "imperial" : "si" })
          }
        >
          <option value="si">SI</option>
          <option value="imperial">Imperial</option>
        </select>
      </nav>
    </header>
  );
}

async function share(store: Store): Promise<void> {
  const link = await store.link();
  if (link === undefined)
    return store.tell(
      ["This design's data is too large for a link. Download its config, and send that."],
      true,
    );
  const isCopied = await Promise.resolve()
    .then(() => navigator.clipboard.writeText(link))
    .then(
      () => true,
      () => false,
    );
  store.tell([
    `${isCopied ? "The link is copied." : "Copy the link from the address bar."} It holds the whole design, and nothing was uploaded.`,
    ...(location.protocol === "file:"
      ? [
          "This page is a file on your machine. Someone else needs their own copy, and the part of the link from the # on.",
        ]
      : []),
  ]);
}

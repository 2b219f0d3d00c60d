import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

export interface Item {
  readonly label: string;
  readonly about: string;
  readonly isDisabled?: boolean;
  readonly onChoose: () => void;
}

/** A list of buttons under a heading. A choice, Escape or a click elsewhere closes it. */
export function Menu({ label, items }: { label: string; items: readonly Item[] }): JSX.Element {
  const menu = useRef<HTMLDetailsElement>(null);
  const close = (): void => {
    menu.current?.removeAttribute("open");
    menu.current?.querySelector("summary")?.focus();
  };
  useEffect(() => {
    for (const type of ["pointerdown", "focusin"])
      addEventListener(
        type,
        ({ target }) =>
          menu.current?.contains(target as Node) === false && menu.current.removeAttribute("open"),
      );
  }, []);
  return (
    <details class="menu" ref={menu} onKeyDown={({ key }) => key === "Escape" && close()}>
      <summary>{label}</summary>
      <div>
        {items.map(({ label: name, about, isDisabled, onChoose }) => (
          <button type="button" disabled={isDisabled} onClick={() => (close(), onChoose())}>
            <b>{name}</b> <small>{about}</small>
          </button>
        ))}
      </div>
    </details>
  );
}

export function FileButton({
  label,
  onOpen,
}: {
  label: string;
  onOpen: (files: readonly File[]) => void;
}): JSX.Element {
  const take = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    onOpen([...(input.files ?? [])]);
    // So that the same file can be chosen again.
    input.value = "";
  };
  return (
    <label class="button">
      {label}
      <input type="file" multiple class="unseen" onChange={take} />
    </label>
  );
}

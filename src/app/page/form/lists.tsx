import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isTree, valueAt } from "../../../documents/tree.js";
import { Fault, TextField } from "../../shared/control.js";
import type { Editing } from "./entry.js";
import { readTyped, textOf } from "./values.js";

function Remove({ what, onClick }: { what: string; onClick: () => void }): JSX.Element {
  return (
    <button type="button" class="remove" aria-label={`Remove ${what}`} onClick={onClick}>
      ×
    </button>
  );
}

/** The user's own constraints, with an empty field for the next. */
export function Constraints({ editing: { config, set, faultAt } }: { editing: Editing }): JSX.Element {
  const all = [config.constraints ?? []].flat().map((constraint) => textOf(constraint));
  const put = (at: number, text: string): void =>
    set({
      constraints: all.toSpliced(
        at,
        1,
        ...(text.trim() === "" ? [] : [text.trim().replace(/([<>])(?!=)/, "$1=")]),
      ),
    });
  return (
    <>
      {(faultAt(`constraints.${all.length - 1}`) ? all : [...all, ""]).map((text, at) => {
        const name = `constraints.${at}`;
        const isNew = at === all.length;
        return (
          <div class="row" key={at}>
            <TextField
              {...{ name, text }}
              label={isNew ? "Add a constraint" : `Constraint ${at + 1}`}
              placeholder="Add one, like wing.span <= 25 m"
              list="quantities"
              fault={faultAt(name)}
              onType={(typed, isFinal) => (isFinal || /[<>=].*\d/.test(typed)) && put(at, typed)}
            />
            {!isNew && <Remove what={text} onClick={() => put(at, "")} />}
            <Fault name={name} fault={faultAt(name)} />
          </div>
        );
      })}
    </>
  );
}

interface NamedProps {
  readonly editing: Editing;
  readonly section: "fixed" | "uncertainty";
  readonly action: string;
  /** The id of the list of names, and an example of a name and a value. */
  readonly list: string;
  readonly example: readonly [string, string];
}

/** Values by the name of a quantity, with a row to add another. */
export function Named({
  editing: { config, set, faultAt },
  section,
  action,
  list,
  example,
}: NamedProps): JSX.Element {
  const [[name, value], setNext] = useState(["", ""]);
  const add = (event: Event): void => {
    event.preventDefault();
    set({ [`${section}.${name.trim()}`]: readTyped(value, section) });
    setNext(["", ""]);
  };
  return (
    <>
      {Object.entries(isTree(config[section]) ? config[section] : {}).map(([key, given]) => {
        const path = `${section}.${key}`;
        return (
          <div class="row named" key={key}>
            <label for={`field-${path}`}>{key}</label>
            <TextField
              name={path}
              text={textOf(given)}
              fault={faultAt(path)}
              onType={(typed, isFinal) =>
                (isFinal || typed !== "") && set({ [path]: readTyped(typed, path) }, isFinal)
              }
            />
            <Remove what={path} onClick={() => set({ [path]: undefined })} />
            <Fault name={path} fault={faultAt(path)} />
          </div>
        );
      })}
      <form class="row adding" onSubmit={add}>
        <input
          type="text"
          required
          list={list}
          aria-label={`${action}: name`}
          placeholder={example[0]}
          value={name}
          onInput={({ currentTarget }) => setNext([currentTarget.value, value])}
        />
        <input
          type="text"
          required
          aria-label={`${action}: value`}
          placeholder={example[1]}
          value={value}
          onInput={({ currentTarget }) => setNext([name, currentTarget.value])}
        />
        <button type="submit">{action}</button>
      </form>
    </>
  );
}

const DATA = { "wind.source": "Wind", "wing.polar": "Polars", "wing.shape": "Airfoil" };

/** The data that the config has taken from files. */
export function DataFiles({ editing: { config, set } }: { editing: Editing }): JSX.Element {
  return (
    <>
      {Object.entries(DATA).map(([path, name]) => {
        const data = valueAt(config, path.split("."));
        return (
          isTree(data) && (
            <div class="row">
              <span>
                {name}: <b>{textOf(data)}</b>
              </span>
              <Remove what={textOf(data)} onClick={() => set({ [path]: undefined })} />
            </div>
          )
        );
      })}
    </>
  );
}

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { valueAt } from "../../../documents/tree.js";
import type { InputError } from "../../../errors.js";
import { Display } from "../../../report/display.js";
import { keysOf, longhand } from "../../../study/paths.js";
import type { Config } from "../../../study/types.js";
import type { Field, Form } from "../../worker/form.js";
import { FileButton } from "../menu.js";
import type { Store } from "../store.js";
import { inApp } from "../wording.js";
import { Entry, type Editing } from "./entry.js";
import { FLIGHT, PAYLOAD, PLACE, TECHNOLOGY, type Featured } from "./featured.js";
import { Constraints, DataFiles, Named } from "./lists.js";
import { unlessRefused } from "./values.js";
import { WorldMap } from "./world-map.js";

interface Props {
  readonly store: Store;
  readonly form?: Form;
  readonly fault?: InputError;
  readonly onOpen: (files: readonly File[]) => void;
}

const KINDS = { perpetual: "Perpetual flight", finite: "Finite endurance", ground: "Take-off to landing" };
type Kind = keyof typeof KINDS;

function kindOf({ mission, maximize }: Config): Kind {
  if (mission?.endurance === undefined && maximize !== "mission.endurance") return "perpetual";
  return mission?.launchAltitude === undefined ? "finite" : "ground";
}

function settingsFor(kind: string, { mission, maximize }: Config): Record<string, unknown> {
  const isLongest = maximize === "mission.endurance";
  if (kind === "perpetual")
    return {
      "mission.endurance": undefined,
      "mission.launch": undefined,
      "mission.launchAltitude": undefined,
      ...(isLongest && { maximize: undefined }),
    };
  return {
    "mission.endurance": mission?.endurance ?? (isLongest ? undefined : "12 h"),
    "mission.launchAltitude": kind === "ground" ? (mission?.launchAltitude ?? "0 m") : undefined,
  };
}

/** Whether a featured value bears on this mission. */
function applies(path: string, config: Config): boolean {
  const kind = kindOf(config);
  if (path === config.maximize) return false;
  if (path === "mission.endurance" || path === "mission.launch") return kind !== "perpetual";
  if (path === "mission.launchAltitude") return kind === "ground";
  const section = /^(battery|solarCells)\.(?!type)/.exec(path)?.[1];
  return section === undefined || valueAt(config, [section, "type"]) !== "none";
}

export function Sidebar({ store, form, fault, onOpen }: Props): JSX.Element {
  const { work, view } = store.entry;
  const config = unlessRefused(() => longhand(work.question.config)) ?? work.question.config;
  const fields = new Map(form?.fields.map((field) => [field.path, field]));
  // A fault of a whole section, such as a range that falls, is shown where it was made.
  const named = fault?.path.join(".") ?? "";
  const at = fields.has(named) || /^(constraints|fixed|uncertainty)\./.test(named) ? named : store.edit?.path;
  const editing: Editing = {
    config,
    display: new Display(view.units),
    set: (settings, isFinal) => store.set(settings, isFinal),
    faultAt: (path) => (fault && path === at ? inApp(fault.message.replace(/^[\w.[\]]+: /, "")) : undefined),
  };
  const shown = [PLACE, FLIGHT, PAYLOAD, TECHNOLOGY].map((group) =>
    group.filter(({ path }) => fields.has(path) && applies(path, config)),
  );
  const entries = (group: readonly Featured[]): JSX.Element[] =>
    group.map((featured) => (
      <Entry key={featured.path} field={fields.get(featured.path) as Field} {...{ featured, editing }} />
    ));
  return (
    <aside aria-label="Inputs">
      <h2>Mission</h2>
      <WorldMap editing={editing} />
      {entries(shown[0])}
      <div class="control choice">
        <label for="kind">Kind of flight</label>
        <select
          id="kind"
          value={kindOf(config)}
          onChange={({ currentTarget }) => store.set(settingsFor(currentTarget.value, config))}
        >
          {Object.entries(KINDS).map(([kind, name]) => (
            <option value={kind}>{name}</option>
          ))}
        </select>
      </div>
      {entries(shown[1])}
      <p class="hint">Altitudes count from sea level, not the ground.</p>
      <h2>Payload</h2>
      {entries(shown[2])}
      <h2>Battery and cells</h2>
      {entries(shown[3])}
      <h2>Constraints</h2>
      <Constraints editing={editing} />
      <Named
        editing={editing}
        section="fixed"
        action="Fix"
        list="quantities"
        example={["wing.chord", "0.3 m"]}
      />
      <h2>Your own data</h2>
      <p class="hint">
        Drop winds (NetCDF, CSV or soundings), polars or an airfoil anywhere on the page. They stay on your
        machine.
      </p>
      <DataFiles editing={editing} />
      <FileButton label="Choose files" onOpen={onOpen} />
      <AllParameters
        editing={editing}
        fields={[...fields.values()].filter(({ path }) => !shown.flat().some((one) => one.path === path))}
      />
      <h2>Uncertainties</h2>
      <p class="hint">One standard deviation, beside those that the model declares.</p>
      <Named
        editing={editing}
        section="uncertainty"
        action="Add"
        list="parameters"
        example={["payload.power", "20 %"]}
      />
      <datalist id="quantities">
        {form?.quantities.map((name) => (
          <option value={name} />
        ))}
      </datalist>
      <datalist id="parameters">
        {form?.fields.map(({ path, unit }) => unit !== undefined && <option value={path} />)}
      </datalist>
    </aside>
  );
}

/** Folded by component. A search opens those that match, and a component that the config sets says how many. */
function AllParameters({ editing, fields }: { editing: Editing; fields: readonly Field[] }): JSX.Element {
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const groups = new Map<string, Field[]>();
  for (const field of fields) {
    if (!words.every((word) => `${field.path} ${field.about}`.toLowerCase().includes(word))) continue;
    const group = field.path.includes(".") ? field.path.split(".")[0] : "general";
    groups.set(group, [...(groups.get(group) ?? []), field]);
  }
  return (
    <>
      <h2>All parameters</h2>
      <input
        type="search"
        aria-label="Search the parameters"
        placeholder={`Search ${fields.length} more, like "taper"`}
        value={search}
        onInput={({ currentTarget }) => setSearch(currentTarget.value)}
      />
      {groups.size === 0 && fields.length > 0 && (
        <p class="hint">None of these matches. The commonest are above.</p>
      )}
      {[...groups]
        .sort(([first], [second]) => first.localeCompare(second))
        .map(([name, members]) => {
          const count = members.filter(
            ({ path }) => valueAt(editing.config, keysOf(path)) !== undefined,
          ).length;
          const hasFault = members.some(({ path }) => editing.faultAt(path));
          return (
            <details class="group" key={`${name} ${words.length > 0}`} open={words.length > 0 || undefined}>
              <summary>
                {name}{" "}
                <small class={hasFault ? "fault" : ""}>
                  {hasFault ? "has a fault" : count > 0 && `${count} set`}
                </small>
              </summary>
              {members.map((field) => (
                <Entry key={field.path} {...{ field, editing }} />
              ))}
            </details>
          );
        })}
    </>
  );
}

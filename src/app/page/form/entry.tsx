import type { JSX } from "preact";
import { dayCode, dayName } from "../../../../models/physics/calendar.js";
import { valueAt } from "../../../documents/tree.js";
import type { Display } from "../../../report/display.js";
import { keysOf } from "../../../study/paths.js";
import { readDay } from "../../../study/site.js";
import type { Config } from "../../../study/types.js";
import { Control, Fault, type Slider } from "../../shared/control.js";
import type { Field } from "../../worker/form.js";
import type { Featured } from "./featured.js";
import { quantityOf, readTyped, textOf, unitFor, unlessRefused, written } from "./values.js";

/** What every part of the form works with. */
export interface Editing {
  readonly config: Config;
  readonly display: Display;
  readonly set: (settings: Readonly<Record<string, unknown>>, isFinal?: boolean) => void;
  /** The fault to show beside a path, if it has one. */
  readonly faultAt: (path: string) => string | undefined;
}

const STEPS = 200;

/** One value of the config: a box to tick, a choice, or a text with perhaps a slider. */
export function Entry({
  field,
  featured,
  editing,
}: {
  field: Field;
  featured?: Featured;
  editing: Editing;
}): JSX.Element {
  const { path, usual, options, isFlag, about, note } = field;
  const { config, display, set } = editing;
  const given = valueAt(config, keysOf(path));
  const value = given ?? usual;
  const [label, fault] = [featured?.label ?? path, editing.faultAt(path)];
  const help = !featured && about && <small>{`${about}. ${note ?? ""}`}</small>;
  if (isFlag)
    return (
      <div class="control flag">
        <label>
          <input
            type="checkbox"
            name={path}
            checked={value === true}
            onChange={({ currentTarget }) => set({ [path]: currentTarget.checked })}
          />{" "}
          {label}
        </label>
        <Fault name={path} fault={fault} />
      </div>
    );
  if (options) {
    const chosen = textOf(value);
    const all = [...new Set([...(usual === undefined || featured ? [""] : []), ...options, chosen])];
    const choose = (option: string): void =>
      set({
        [path]: option || undefined,
        ...(featured?.resets && option !== "" && { [featured.resets]: undefined }),
      });
    return (
      <div class="control choice">
        <label for={`field-${path}`}>{label}</label>
        <select
          id={`field-${path}`}
          name={path}
          value={featured ? textOf(given) : chosen}
          onChange={({ currentTarget }) => choose(currentTarget.value)}
        >
          {all.map((option) => (
            <option value={option}>{featured?.names?.[option] ?? (option || "not set")}</option>
          ))}
        </select>
        <Fault name={path} fault={fault} />
      </div>
    );
  }
  const isRange = Array.isArray(value) || value === "all-year";
  const unit = unitFor(value, field, display);
  const day =
    path === "mission.date" && typeof value === "string" ? unlessRefused(() => readDay(value)) : undefined;
  const text = day === undefined ? textOf(featured ? value : given, field, display) : dayName(day);
  return (
    <Control
      {...{ label, text, fault }}
      name={path}
      placeholder={textOf(usual, field, display) || (path === "mission.launch" ? "best" : undefined)}
      isWide={isRange}
      slider={
        featured?.range && !isRange
          ? sliderOf(field, featured.range, value, unit, (setting, isFinal) =>
              set({ [path]: setting }, isFinal),
            )
          : undefined
      }
      onType={(typed, isFinal) =>
        set({ [path]: typed === text ? given : readTyped(typed, path, unit === "%" ? "" : unit) }, isFinal)
      }
    >
      {help}
    </Control>
  );
}

function sliderOf(
  field: Field,
  [least, most]: readonly [number, number],
  value: unknown,
  unit: string,
  set: (setting: unknown, isFinal: boolean) => void,
): Slider {
  const isDate = field.path === "mission.date";
  if (isDate || field.unit === undefined) {
    const first = textOf(value);
    const number = isDate ? unlessRefused(() => readDay(first)) : parseFloat(first);
    return {
      least,
      most,
      step: 1,
      value: number || least,
      onSlide: (chosen, isFinal) => set(isDate ? dayCode(chosen) : chosen, isFinal),
    };
  }
  const ratio = Math.log(most / least);
  return {
    least: 0,
    most: STEPS,
    step: 1,
    value: Math.round((STEPS * Math.log(Math.max(least, quantityOf(value, field) ?? least) / least)) / ratio),
    onSlide: (step, isFinal) => set(written(least * Math.exp((ratio * step) / STEPS), unit, 3), isFinal),
  };
}

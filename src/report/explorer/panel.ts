import { dayCode, dayName } from "../../../models/physics/calendar.js";
import { splitQuantity, writeQuantity } from "../../algebra/quantity.js";
import { readDay, readLatitude } from "../../study/site.js";
import type { Value } from "../../study/types.js";
import { InputError } from "../../errors.js";
import type { Control } from "./protocol.js";

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** The sliders, fields and buttons of a live page. */
export class Panel {
  readonly form = element(
    "form",
    { id: "what-if", onsubmit: (event) => event.preventDefault() },
    element("h2", {}, "What if"),
  );
  readonly status = element("output", {});
  /** The values that differ from the baseline, by config path. */
  settings: Record<string, Value> = {};
  private readonly resets: (() => void)[] = [];

  constructor(
    controls: readonly Control[],
    private readonly actions: { change(): void; download(): void },
  ) {
    const reset = (): void => {
      this.settings = {};
      for (const one of this.resets) one();
      actions.change();
    };
    const buttons = [
      element("button", { type: "button", onclick: reset }, "Reset"),
      element("button", { type: "button", onclick: () => actions.download() }, "Download config"),
    ];
    this.form.append(
      ...controls.map((control) => this.row(control)),
      element("div", { className: "actions" }, ...buttons),
      this.status,
    );
  }

  private row({ path, label, unit, value, least, most, step, range }: Control): HTMLElement {
    const isDate = path === "mission.date";
    const shown = (number: number): string => (isDate ? dayName(number) : String(number));
    const slider = element("input", {
      type: "range",
      id: `slider-${path}`,
      min: String(least),
      max: String(most),
      step: String(step),
    });
    const field = element("input", {
      type: "text",
      id: `field-${path}`,
      ariaLabel: `${label}, typed`,
    });
    const show = (number: number): void => {
      slider.value = String(number);
      slider.ariaValueText = field.value = shown(number);
      field.ariaInvalid = "false";
    };
    const choose = (number: number): void => {
      show(number);
      this.settings = { ...this.settings, [path]: isDate ? dayCode(number) : writeQuantity(number, unit) };
      this.actions.change();
    };
    slider.addEventListener("input", () => choose(Number(slider.value)));
    field.addEventListener("change", () => {
      try {
        choose(
          isDate
            ? readDay(field.value)
            : path === "mission.latitude"
              ? readLatitude(field.value)
              : plainNumber(field.value, unit),
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        field.ariaInvalid = "true";
        this.status.textContent = error.message;
      }
    });
    const reset = (): void => {
      show(value);
      if (range) slider.ariaValueText = field.value = range;
    };
    reset();
    this.resets.push(reset);
    return element(
      "div",
      { className: range ? "control wide" : "control" },
      element("label", { htmlFor: slider.id }, label),
      slider,
      field,
    );
  }
}

function plainNumber(text: string, unit: string): number {
  const written = splitQuantity(text);
  if (written.unit === "" || written.unit === unit) return written.number;
  throw new InputError(`Type the number alone${unit ? `, in ${unit}` : ""}.`);
}

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { dayCode, dayName } from "../../../models/physics/calendar.js";
import { splitQuantity, writeQuantity } from "../../algebra/quantity.js";
import { InputError } from "../../errors.js";
import type { Control as Declared } from "../../report/what-if.js";
import { readDay, readLatitude } from "../../study/site.js";
import type { Value } from "../../study/types.js";
import { Control } from "../shared/control.js";

interface Props {
  readonly controls: readonly Declared[];
  readonly status: string;
  /** With the values that differ from the baseline, by config path. */
  readonly onChange: (settings: Record<string, Value>) => void;
  readonly onDownload: () => void;
}

/** The sliders, fields and buttons of a report. */
export function Panel({ controls, status, onChange, onDownload }: Props): JSX.Element {
  const [numbers, setNumbers] = useState<Partial<Record<string, number>>>({});
  const [fault, setFault] = useState<{ path: string; message: string }>();
  const choose = (chosen: typeof numbers): void => {
    setNumbers(chosen);
    setFault(undefined);
    onChange(
      Object.fromEntries(
        controls.flatMap(({ path, unit }) => {
          const number = chosen[path];
          return number === undefined
            ? []
            : [[path, path === "mission.date" ? dayCode(number) : writeQuantity(number, unit)]];
        }),
      ),
    );
  };
  const row = ({ path, label, unit, value, least, most, step, range }: Declared): JSX.Element => {
    const number = numbers[path] ?? value;
    const set = (chosen: number): void =>
      void (chosen === numbers[path] || choose({ ...numbers, [path]: chosen }));
    const onType = (text: string): void => {
      try {
        set(readTyped(path, text, unit));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        setFault({ path, message: error.message });
      }
    };
    const text =
      range && numbers[path] === undefined
        ? range
        : path === "mission.date"
          ? dayName(number)
          : String(number);
    const slider = { value: number, least, most, step, onSlide: set };
    return (
      <Control
        {...{ label, text, slider, onType }}
        name={path}
        isWide={range !== undefined}
        fault={fault?.path === path ? fault.message : undefined}
      />
    );
  };
  return (
    <>
      <h2>What if</h2>
      {controls.map(row)}
      <div class="actions">
        <button type="button" onClick={() => choose({})}>
          Reset
        </button>
        <button type="button" onClick={onDownload}>
          Download config
        </button>
      </div>
      <output>{status}</output>
    </>
  );
}

function readTyped(path: string, text: string, unit: string): number {
  if (path === "mission.date") return readDay(text);
  if (path === "mission.latitude") return readLatitude(text);
  const written = splitQuantity(text);
  if (written.unit === "" || written.unit === unit) return written.number;
  throw new InputError(`Type the number alone${unit ? `, in ${unit}` : ""}.`);
}

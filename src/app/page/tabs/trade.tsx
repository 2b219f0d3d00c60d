import type { JSX } from "preact";
import { valueAt } from "../../../documents/tree.js";
import type { Display } from "../../../report/display.js";
import { keysOf } from "../../../study/paths.js";
import { quantityOf, textOf, unitFor, written } from "../form/values.js";
import type { Answered } from "../headline.js";

/** The path, first value, last value and count of an axis, as they are typed. */
export type Range = readonly [path: string, from: string, to: string, count: string];

const LABELS = ["Input", "From", "To", "Steps"];
const USUAL: Readonly<Partial<Record<string, readonly [string, string]>>> = {
  "mission.latitude": ["-40", "40"],
  "mission.longitude": ["-180", "150"],
  "mission.date": ["01-01", "12-01"],
  "wind.percentile": ["50", "99"],
};

/** A range about the present value. */
export function rangeAbout(
  path: string,
  count: string,
  { question, form, design }: Answered,
  display: Display,
): Range {
  const field = form.fields.find((one) => one.path === path);
  const value = valueAt(question.config, keysOf(path)) ?? field?.usual;
  const quantity = field && quantityOf(value, field);
  if (path === "fixed.wing.span" && design)
    return [
      path,
      ...([0.8, 1.4].map((share) => textOf(written(share * design.span, display.unit("m"), 2))) as [
        string,
        string,
      ]),
      count,
    ];
  if (USUAL[path] || !field || !quantity) return [path, ...(USUAL[path] ?? ["", ""]), count];
  const [from, to] = (path.startsWith("payload.") ? [0.5, 2] : [0.75, 1.25]).map((share) =>
    textOf(
      written(
        field.unit === "" && quantity <= 1 ? Math.min(1, share * quantity) : share * quantity,
        unitFor(value, field, display),
        2,
      ),
    ),
  );
  return [path, from, to, count];
}

interface Props {
  readonly ranges: readonly Range[];
  readonly answer: Answered;
  readonly display: Display;
  readonly onChange: (ranges: readonly Range[]) => void;
}

/** The one or two inputs to sweep. */
export function TradeForm({ ranges, answer, display, onChange }: Props): JSX.Element {
  const paths = [
    ...new Set([
      ...Object.keys(USUAL),
      "fixed.wing.span",
      ...answer.form.fields.flatMap(({ path, unit }) => (unit === undefined ? [] : path)),
    ]),
  ].sort();
  const choose = (row: number, path: string): void =>
    onChange(
      ranges.toSpliced(
        row,
        1,
        ...(path === "" ? [] : [rangeAbout(path, row === 0 ? "9" : "4", answer, display)]),
      ),
    );
  return (
    <div class="trade">
      {[0, 1].map((row) => {
        const range = ranges.at(row);
        const type = (at: number, text: string): void =>
          range && onChange(ranges.with(row, range.with(at, text) as unknown as Range));
        return (
          <div role="group" aria-label={row === 0 ? "First input" : "Second input"}>
            <label>
              {row === 0 ? "Input" : "Second input"}
              <select
                value={range?.[0] ?? ""}
                onChange={({ currentTarget }) => choose(row, currentTarget.value)}
              >
                {row > 0 && <option value="">None</option>}
                {paths.map((path) => (
                  <option value={path}>{path}</option>
                ))}
              </select>
            </label>
            {range?.slice(1).map((text, at) => (
              <label>
                {LABELS[at + 1]}
                <input
                  type="text"
                  key={range[0]}
                  defaultValue={text}
                  onChange={({ currentTarget }) => type(at + 1, currentTarget.value)}
                />
              </label>
            ))}
          </div>
        );
      })}
    </div>
  );
}

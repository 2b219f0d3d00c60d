import { readQuantity } from "../algebra/quantity.js";
import { internalName, Symbols } from "../algebra/symbols.js";
import { siUnit } from "../algebra/units.js";
import { InputError, quote, suggestion, within } from "../errors.js";
import type { ComponentSet } from "./components.js";
import { keysOf } from "./paths.js";
import type { Config, Value } from "./types.js";

export const CELL_COUNT = "solarCells.count";

/** What `fixed` can name: a variable, a definition or a total. */
export interface Fixable {
  readonly unit: string;
  /** Whether it differs between flight cases, and so is no part of the airframe. */
  readonly eachCase: boolean;
}

/** Expanding a name can add variables, so it is done apart from the model that is solved. */
const scratchSymbols = new WeakMap<ComponentSet["model"], Symbols>();

export function fixable(name: string, { model }: Pick<ComponentSet, "model">): Fixable {
  const path = name.replace(/\[\d+\]$/, "");
  const variable = model.symbols.variableDeclarations.get(path);
  if (model.symbols.isInternal(path)) throw new InputError(internalName(path));
  if (variable) return { unit: variable.unit, eachCase: variable.eachCase === true };

  const known = model.symbols.quantityNames();
  if (!known.includes(path) && !model.symbols.knows(path)) {
    const cure =
      path === CELL_COUNT
        ? ' Only the detailed model counts cells, and only those that have a size. Set solarCells.type to "silicon", or give solarCells.cellSize to another type.'
        : suggestion(path, known) || " They are listed in docs/model-reference.md.";
    throw new InputError(`No variable or definition has this name.${cure}`);
  }
  let symbols = scratchSymbols.get(model);
  if (!symbols) scratchSymbols.set(model, (symbols = new Symbols(model.components)));
  symbols.usedCase = false;
  const { terms, dimension } = symbols.expand(name, { component: "", flightCase: 0 });
  if (terms.every(({ variables }) => variables.length === 0))
    throw new InputError(
      "In this config it does not depend on the design, so sizing cannot change it. Remove it, or set the parameters that it follows from.",
    );
  return { unit: siUnit(dimension), eachCase: symbols.usedCase };
}

export function readFixed(config: Config, set: ComponentSet, gravity: number): Map<string, number> {
  const read = (name: string, value: Value): number => {
    const path = name.replace(/\[\d+\]$/, "");
    if (set.reader.declarations.has(path)) {
      const [owner, ...rest] = keysOf(path);
      throw new InputError(
        `This is a parameter, not a variable. Set it as "${owner}": { "${rest.join(".")}": ${JSON.stringify(value)} }.`,
      );
    }
    const result = readQuantity(value, fixable(name, set).unit, gravity);
    if (!(result > 0))
      throw new InputError(`${quote(String(value))} is out of range. Every variable is above 0.`);
    if (name === CELL_COUNT && !Number.isInteger(result))
      throw new InputError(
        `${quote(String(value))} is not a whole number. Round it, or fix solarCells.area.`,
      );
    return result;
  };
  return new Map(
    Object.entries(config.fixed ?? {}).map(([name, value]) => [
      name,
      within(["fixed", name], () => read(name, value)),
    ]),
  );
}

import { declared } from "../algebra/component.js";
import { readQuantity } from "../algebra/quantity.js";
import { internalName } from "../algebra/symbols.js";
import { InputError, quote, suggestion, within } from "../errors.js";
import type { ComponentSet } from "./components.js";
import { keysOf } from "./paths.js";
import type { Config, Value } from "./types.js";

export function readFixed(
  config: Config,
  { components, reader }: ComponentSet,
  gravity: number,
): Map<string, number> {
  const entries = Object.entries(config.fixed ?? {});
  const variables = entries.length > 0 ? declared(components, "variables") : undefined;
  const read = (name: string, value: Value): number => {
    const path = name.replace(/\[\d+\]$/, "");
    const declaration = variables?.get(path);
    if (reader.declarations.has(path)) {
      const [owner, ...rest] = keysOf(path);
      throw new InputError(
        `This is a parameter, not a variable. Set it as "${owner}": { "${rest.join(".")}": ${JSON.stringify(value)} }.`,
      );
    }
    if (!declaration)
      throw new InputError(
        `No variable has this name.${suggestion(path, variables?.keys() ?? []) || " They are listed in docs/model-reference.md."}`,
      );
    if (declaration.internal) throw new InputError(internalName(path));
    const result = readQuantity(value, declaration.unit, gravity);
    if (!(result > 0))
      throw new InputError(`${quote(String(value))} is out of range. Every variable is above 0.`);
    return result;
  };
  return new Map(entries.map(([name, value]) => [name, within(["fixed", name], () => read(name, value))]));
}

import { declared } from "../algebra/component.js";
import { SCHEMAS, type Schema } from "../documents/schemas.js";
import { valueAt, withValue } from "../documents/tree.js";
import { EFFECTS } from "../effects.js";
import { missionComponents } from "./components.js";
import { WITH_EVERY_KEY } from "./mission-kind.js";
import { OPTIONAL } from "./parameters.js";

/** The JSON Schema that the package ships for editors: the config's shape, with every parameter of both models. */
export function editorSchema(): Schema {
  let schema: Schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Solstice config",
    ...SCHEMAS.config,
    additionalProperties: false,
  };
  const defaults = new Map<string, string[]>();
  for (const model of ["detailed", "simple"] as const) {
    const components = missionComponents({
      ...WITH_EVERY_KEY,
      model,
      atmosphere: model === "simple" ? "single-lapse" : "isa",
      hasSite: false,
      hasWind: true,
      stations: 4,
      effects: EFFECTS,
    });
    for (const [path, { about, default: value }] of declared(components, "parameters")) {
      const keys = path.split(".").flatMap((key) => ["properties", key]);
      for (let length = 2; length < keys.length; length += 2) {
        const section = valueAt(schema, keys.slice(0, length)) ?? {};
        schema = withValue(schema, keys.slice(0, length), {
          type: "object",
          ...section,
          additionalProperties: false,
        });
      }
      defaults.set(path, [...(defaults.get(path) ?? []), `${value} in the ${model} model`]);
      const type = typeof value === "number" ? ["number", "string"] : "string";
      schema = withValue(schema, keys, {
        type,
        ...(OPTIONAL.includes(path)
          ? { description: `${about}.` }
          : { description: `${about}. Default: ${defaults.get(path)?.join("; ")}.`, default: value }),
      });
    }
  }
  for (const [section, key] of [
    ["wind", "source"],
    ["wing", "polar"],
  ]) {
    // Files are read before a config is checked, so only an editor sees a list of them.
    schema = withValue(
      schema,
      ["properties", section, "properties", key, "type"],
      ["string", "array", "object"],
    );
  }
  const altitude = ["properties", "mission", "properties", "altitude"];
  schema = withValue(schema, [...altitude, "type"], ["object", "string"]);
  schema = withValue(
    schema,
    [...altitude, "description"],
    'The limits "min" and "max", or one altitude for both.',
  );
  // Under `fixed` a variable is named in full, or nested.
  const pinned = { $ref: "#/definitions/pinned" };
  for (const section of ["fixed", "uncertainty"])
    schema = withValue(schema, ["properties", section, "additionalProperties"], pinned);
  schema = withValue(schema, ["definitions", "pinned"], {
    type: ["string", "number", "object"],
    additionalProperties: pinned,
  });
  return JSON.parse(JSON.stringify(schema).replaceAll('"expected":', '"description":')) as Schema;
}

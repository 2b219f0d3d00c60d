import { declared, unitOf, type Parameter } from "../../algebra/component.js";
import { SCHEMAS, type Schema } from "../../documents/schemas.js";
import { valueAt } from "../../documents/tree.js";
import { AIRFOIL_NAMES } from "../../part-names.js";
import { missionComponents } from "../../study/components.js";
import { WITH_EVERY_KEY } from "../../study/mission-kind.js";
import { OPTIONAL, RANGES } from "../../study/parameters.js";
import { keysOf } from "../../study/paths.js";
import { filledConfig, type Study } from "../../study/study.js";
import type { Value } from "../../study/types.js";

/** One value of a config, as its component or the config's schema declares it. */
export interface Field {
  readonly path: string;
  readonly about: string;
  /** The metric unit of a parameter, which is empty for a plain number. A setting has none. */
  readonly unit?: string;
  /** What holds where the config does not say. */
  readonly usual?: Value | boolean;
  readonly options?: readonly string[];
  readonly isFlag?: boolean;
  /** Its range and its source. */
  readonly note?: string;
}

export interface Form {
  readonly fields: readonly Field[];
  /** What `fixed` and constraints can name. */
  readonly quantities: readonly string[];
}

/** These are lists, or are no part of a design. */
const ELSEWHERE = ["$schema", "version", "name", "fixed", "constraints", "uncertainty"];

const optionalParameters = new WeakMap<Study["model"], [string, Parameter][]>();

export function formOf(study: Study): Form {
  const { reader, fromParts, choices, model } = study;
  const filled = filledConfig(study);
  const settings = leavesOf(SCHEMAS.config, "").map(([path, schema]): Field => {
    const usual = valueAt(filled, keysOf(path));
    return {
      path,
      about: schema.enum || schema.type === "boolean" ? "" : `Takes ${schema.expected}`,
      usual: typeof usual === "object" ? undefined : (usual as Field["usual"]),
      options: path === "wing.polar" ? AIRFOIL_NAMES : schema.enum?.map(String),
      isFlag: schema.type === "boolean",
    };
  });
  let optional = optionalParameters.get(model);
  if (!optional) {
    const all = declared(missionComponents({ ...choices, ...WITH_EVERY_KEY }), "parameters");
    optionalParameters.set(model, (optional = [...all].filter(([path]) => OPTIONAL.includes(path))));
  }
  const parameters = [...reader.declarations, ...optional].map(([path, parameter]): Field => {
    const part = fromParts.get(path);
    const source = part?.source ?? parameter.source;
    return {
      path,
      about: parameter.about,
      unit: unitOf(parameter),
      usual: part ? study.given.get(path) : OPTIONAL.includes(path) ? undefined : parameter.default,
      note: `It must be ${RANGES[parameter.range ?? "positive"].words}. ${source ? `Source: ${source}.` : "The default is an assumption."}`,
    };
  });
  return {
    fields: [...new Map([...settings, ...parameters].map((field) => [field.path, field])).values()],
    quantities: model.symbols.quantityNames(),
  };
}

function leavesOf({ properties = {} }: Schema, prefix: string): [string, Schema][] {
  return Object.entries(properties).flatMap(([key, schema]): [string, Schema][] =>
    ELSEWHERE.includes(prefix + key)
      ? []
      : schema.properties
        ? leavesOf(schema, `${prefix}${key}.`)
        : [[prefix + key, schema]],
  );
}

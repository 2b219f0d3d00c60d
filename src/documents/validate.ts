import { plainSigns } from "../algebra/units.js";
import { faultAt, quote, suggestion, type InputPath } from "../errors.js";
import { formatList } from "../format.js";
import { isTree, valueAt } from "./tree.js";
import { FORMAT_VERSION, SCHEMAS, type DocumentKind, type Schema } from "./schemas.js";
import { validators } from "./validators.js";

const SAVED_FITS = [
  { kind: "windFit", name: "wind-fit", of: "the wind", key: "wind.source" },
  { kind: "polarFit", name: "polar-fit", of: "an airfoil", key: "wing.polar" },
];

/** Refuses a file that a later Solstice wrote. */
export function checkVersion(document: unknown, at: InputPath = []): void {
  const version = Number(valueAt(document, ["version"]));
  if (!(version > FORMAT_VERSION)) return;
  throw faultAt(
    [...at, "version"],
    `This is version ${version} of the format, and this Solstice reads up to version ${FORMAT_VERSION}. Upgrade Solstice to open it.`,
  );
}

/** Checks the shape of a document, and returns it with harmless differences of spelling removed. */
export function validate(kind: DocumentKind, given: unknown, at: InputPath = []): unknown {
  checkVersion(given, at);
  const saved = SAVED_FITS.find(({ name }) => name === valueAt(given, ["kind"]));
  if (saved && saved.kind !== kind)
    throw faultAt(at, `This is a saved fit of ${saved.of}. Give it as ${saved.key} in a config.`);
  const check = validators[kind];
  if (check(given)) return given;
  const document = tidy(SCHEMAS[kind], given);
  const error = check(document) ? undefined : check.errors?.[0];
  if (!error) return document;

  const path: (string | number)[] = [];
  let schema: Schema | undefined = SCHEMAS[kind];
  for (const part of error.instancePath.split("/").slice(1)) {
    const key = Array.isArray(valueAt(document, path))
      ? Number(part)
      : part.replaceAll("~1", "/").replaceAll("~0", "~");
    schema = schema && child(schema, key);
    path.push(key);
  }
  const { additionalProperty, missingProperty } = error.params as Partial<Record<string, string>>;
  if (additionalProperty !== undefined)
    throw unknownKey([...at, ...path, additionalProperty], Object.keys(schema?.properties ?? {}));
  if (missingProperty !== undefined)
    throw faultAt(
      [...at, ...path],
      `"${missingProperty}" is missing. ${kind === "options" ? `Add it${missingProperty === "unit" ? ', as "" for a plain number' : ""}.` : "Write the file again with the command that made it."}`,
    );
  const found = valueAt(document, path);
  const hint = typeof found === "string" ? suggestion(found, schema?.enum?.map(String) ?? []) : "";
  throw faultAt(
    [...at, ...path],
    `Found ${describe(found)}, but this must be ${schema?.expected ?? "something else"}.${hint}`,
  );
}

export function unknownKey(path: InputPath, known: readonly string[], hint = ""): Error {
  const shown = known.filter((key) => key !== "$schema");
  const cure =
    hint || suggestion(String(path[path.length - 1]), shown) || ` The keys here are ${formatList(shown)}.`;
  return faultAt(path, `Unknown key.${cure}`);
}

export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  return Array.isArray(value)
    ? `a list of ${value.length}`
    : isTree(value)
      ? "keys and values"
      : String(value);
}

function child(schema: Schema, key: string | number): Schema | undefined {
  if (typeof key === "number") return schema.items;
  if (schema.properties && Object.hasOwn(schema.properties, key)) return schema.properties[key];
  return typeof schema.additionalProperties === "object" ? schema.additionalProperties : undefined;
}

/** Letter case in a choice, and quotes around a number or their absence around text, change no meaning. */
function tidy(schema: Schema | undefined, value: unknown): unknown {
  if (!schema) return value;
  if (Array.isArray(value)) return value.map((item: unknown) => tidy(schema.items, item));
  if (isTree(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, tidy(child(schema, key), inner)]),
    );
  if (typeof value === "number" && schema.type === "string") return String(value);
  if (typeof value !== "string") return value;
  const plain = plainSigns(value).trim().toLowerCase();
  if (schema.type === "boolean" && (plain === "true" || plain === "false")) return plain === "true";
  if (schema.enum) return schema.enum.find((option) => String(option).toLowerCase() === plain) ?? value;
  const wantsNumber = [schema.type]
    .flat()
    .every((type) => type === "number" || type === "integer" || type === "null");
  return wantsNumber && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(plain) ? Number(plain) : value;
}

import { InputError, quote, type InputPath } from "../errors.js";

type Tree = Readonly<Record<string, unknown>>;

export function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(tree: unknown, keys: InputPath): unknown {
  return keys.reduce<unknown>(
    (node, key) =>
      typeof node === "object" && node !== null && Object.hasOwn(node, key) ? (node as Tree)[key] : undefined,
    tree,
  );
}

/** A copy with one value changed, or removed when it is `undefined`. Computed keys never touch a prototype. */
export function withValue<Document extends object>(
  document: Document,
  keys: readonly string[],
  value: unknown,
): Document {
  const [key, ...rest] = keys;
  if (key === "")
    throw new InputError(
      `${quote(keys.join("."))} has an empty part. Write a path like battery.specificEnergy.`,
    );
  const inner = valueAt(document, [key]);
  if (Array.isArray(inner) && rest.length === 1 && /^\d+$/.test(rest[0]) && Number(rest[0]) < inner.length)
    return {
      ...document,
      [key]: inner.toSpliced(Number(rest[0]), 1, ...(value === undefined ? [] : [value])),
    };
  if (value === undefined && (rest.length === 0 || !isTree(inner))) {
    return rest.length > 0
      ? document
      : (Object.fromEntries(Object.entries(document).filter(([other]) => other !== key)) as Document);
  }
  return {
    ...document,
    [key]: rest.length === 0 ? value : withValue(isTree(inner) ? inner : {}, rest, value),
  };
}

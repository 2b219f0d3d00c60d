import { closeSync, openSync, writeSync } from "node:fs";

/** Bare numbers are doubles, except the marks of missing values, which take their variable's type. */
type AttributeSpec =
  string | number | readonly number[] | { type: keyof typeof TYPES; values: readonly number[] };

export interface VariableSpec {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly type: keyof typeof TYPES;
  readonly attributes?: Readonly<Record<string, AttributeSpec>>;
  /** The stored value at each place, counted with the last dimension fastest. */
  readonly value: (place: number) => number;
}

export interface FileSpec {
  readonly dimensions: Readonly<Record<string, number>>;
  /** The name of the unlimited dimension, if there is one. */
  readonly record?: string;
  readonly variables: readonly VariableSpec[];
}

const TYPES = {
  byte: { code: 1, width: 1, write: "writeInt8" },
  short: { code: 3, width: 2, write: "writeInt16BE" },
  int: { code: 4, width: 4, write: "writeInt32BE" },
  float: { code: 5, width: 4, write: "writeFloatBE" },
  double: { code: 6, width: 8, write: "writeDoubleBE" },
} as const;

function numbers(type: keyof typeof TYPES, count: number, value: (place: number) => number): Buffer {
  const { width, write } = TYPES[type];
  const bytes = Buffer.alloc(4 * Math.ceil((count * width) / 4));
  for (let place = 0; place < count; place++) bytes[write](value(place), place * width);
  return bytes;
}

const integers = (...values: number[]): Buffer => numbers("int", values.length, (place) => values[place]);
const text = (value: string): Buffer =>
  Buffer.concat([integers(value.length), Buffer.from(value.padEnd(4 * Math.ceil(value.length / 4), "\0"))]);

/** Writes classic NetCDF with 64-bit offsets, as ECMWF did before 2024. */
export function writeClassic(path: string, { dimensions, record, variables }: FileSpec): void {
  const names = Object.keys(dimensions);
  const isRecord = (variable: VariableSpec): boolean =>
    record !== undefined && variable.dimensions[0] === record;
  const slab = (variable: VariableSpec): number =>
    variable.dimensions.reduce((count, name) => (name === record ? count : count * dimensions[name]), 1);
  const bytesOf = (variable: VariableSpec): number =>
    4 * Math.ceil((slab(variable) * TYPES[variable.type].width) / 4);
  const inOrder = [...variables.filter((variable) => !isRecord(variable)), ...variables.filter(isRecord)];
  const attribute = (variable: VariableSpec, name: string, value: AttributeSpec): Buffer[] => {
    if (typeof value === "string") return [text(name), integers(2), text(value)];
    const { type, values } =
      typeof value === "object" && "type" in value
        ? value
        : { type: /fill|missing/i.test(name) ? variable.type : ("double" as const), values: [value].flat() };
    return [
      text(name),
      integers(TYPES[type].code, values.length),
      numbers(type, values.length, (at) => values[at]),
    ];
  };
  const header = (start: number): Buffer =>
    Buffer.concat([
      Buffer.from("CDF\x02"),
      integers(record === undefined ? 0 : dimensions[record], 10, names.length),
      ...names.flatMap((name) => [text(name), integers(name === record ? 0 : dimensions[name])]),
      integers(0, 0, 11, variables.length),
      ...inOrder.flatMap((variable, at) => {
        const attributes = Object.entries(variable.attributes ?? {});
        const offset = inOrder.slice(0, at).reduce((sum, earlier) => sum + bytesOf(earlier), start);
        return [
          text(variable.name),
          integers(
            variable.dimensions.length,
            ...variable.dimensions.map((name) => names.indexOf(name)),
            attributes.length > 0 ? 12 : 0,
            attributes.length,
          ),
          ...attributes.flatMap(([name, value]) => attribute(variable, name, value)),
          integers(TYPES[variable.type].code, bytesOf(variable), 0, offset),
        ];
      }),
    ]);

  const file = openSync(path, "w");
  writeSync(file, header(header(0).length));
  for (const variable of inOrder.filter((one) => !isRecord(one)))
    writeSync(file, numbers(variable.type, slab(variable), variable.value));
  for (let index = 0; record !== undefined && index < dimensions[record]; index++) {
    for (const variable of inOrder.filter(isRecord)) {
      const count = slab(variable);
      writeSync(
        file,
        numbers(variable.type, count, (place) => variable.value(index * count + place)),
      );
    }
  }
  closeSync(file);
}

export function axis(name: string, units: string, values: readonly number[]): VariableSpec {
  return { name, dimensions: [name], type: "float", attributes: { units }, value: (at) => values[at] };
}

export function windField(name: string, dimensions: string[], value: VariableSpec["value"]): VariableSpec {
  return { name, dimensions, type: "float", attributes: { units: "m s**-1" }, value };
}

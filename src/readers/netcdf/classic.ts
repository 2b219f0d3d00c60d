import { NetCDFReader } from "netcdfjs";
import { InputError } from "../../errors.js";
import { readBytes, type Source } from "../source.js";
import { CUT_SHORT, product, type Attribute, type Dataset, type NetcdfVariable } from "./dataset.js";

const TYPES = {
  byte: Int8Array,
  char: Uint8Array,
  short: Int16Array,
  int: Int32Array,
  float: Float32Array,
  double: Float64Array,
};
const LONGEST_HEADER = 8e6;
/** The record count of a file that was written as a stream. */
const STREAMING = 0xffffffff;

interface StoredAttribute {
  readonly name: string;
  readonly type: string;
  readonly value: string | number | number[];
}

/** A classic NetCDF file. `netcdfjs` reads the header; it would need the whole file in memory for the data. */
export function openClassic(source: Source): Dataset {
  const { size } = source;
  const { dimensions, variables, recordDimension, globalAttributes } = readHeader(source);
  const typeOf = (type: string): (typeof TYPES)[keyof typeof TYPES] => {
    if (!Object.hasOwn(TYPES, type)) throw new InputError(CUT_SHORT);
    return TYPES[type as keyof typeof TYPES];
  };
  if (variables.some((variable) => variable.dimensions.some((index) => index >= dimensions.length)))
    throw new InputError(CUT_SHORT);
  const slabBytes = ({ dimensions: own, record, type }: (typeof variables)[number]): number =>
    typeOf(type).BYTES_PER_ELEMENT *
    product(own.slice(record ? 1 : 0).map((index) => dimensions[index].size));

  // Each variable's part of a record is padded to four bytes, unless it is the only one.
  const inRecords = variables.filter((variable) => variable.record);
  const recordBytes =
    inRecords.length === 1
      ? slabBytes(inRecords[0])
      : inRecords.reduce((sum, variable) => sum + 4 * Math.ceil(slabBytes(variable) / 4), 0);
  const records =
    recordDimension.length === STREAMING
      ? Math.floor((size - (inRecords.at(0)?.offset ?? size)) / recordBytes)
      : recordDimension.length;
  for (const variable of variables) {
    if (variable.offset + (variable.record ? (records - 1) * recordBytes : 0) + slabBytes(variable) > size)
      throw new InputError(CUT_SHORT);
  }

  const numeric = variables.filter(({ type }) => type !== "char");
  return {
    notes: new Map(
      (globalAttributes as StoredAttribute[]).flatMap(({ name, value }) =>
        typeof value === "string" ? [[name, value]] : [],
      ),
    ),
    close: () => undefined,
    variables: numeric.map(({ name, dimensions: own, attributes, type, offset, record }): NetcdfVariable => {
      const shape = own.map((index, axis) => (record && axis === 0 ? records : dimensions[index].size));
      const Type = typeOf(type);
      const strides = shape.map((_, axis) =>
        record && axis === 0 ? recordBytes : Type.BYTES_PER_ELEMENT * product(shape.slice(axis + 1)),
      );
      const stored = attributes as StoredAttribute[];
      const read = (start: readonly number[], count: readonly number[]): ArrayLike<number> => {
        const values = new Type(product(count));
        readBlock(
          source,
          new Uint8Array(values.buffer),
          offset,
          { start, count, strides },
          Type.BYTES_PER_ELEMENT,
        );
        fromBigEndian(values.buffer, Type.BYTES_PER_ELEMENT);
        return values;
      };
      return {
        name,
        dimensions: own.map((index) => dimensions[index].name),
        shape,
        attributes: new Map(stored.map((attribute) => [attribute.name, valueOf(attribute)])),
        floatAttributes: new Set(
          stored.filter((one) => one.type === "float" || one.type === "double").map((one) => one.name),
        ),
        read,
      };
    }),
  };
}

function valueOf({ type, value }: StoredAttribute): Attribute {
  if (typeof value === "string") return value;
  // A byte is signed, and `netcdfjs` reads it as if it were not.
  return [value].flat().map((number) => (type === "byte" ? (number << 24) >> 24 : number));
}

function readHeader(
  source: Source,
): Pick<NetCDFReader, "dimensions" | "variables" | "recordDimension" | "globalAttributes"> {
  const start = readBytes(source, LONGEST_HEADER);
  if (start[3] === 5)
    throw new InputError(
      'This is the CDF-5 kind of NetCDF, which cannot be read. Convert it with "nccopy -k nc4".',
    );
  try {
    const { header } = new NetCDFReader(start);
    // A file with no dimensions or no variables has no list of them.
    const { dimensions = [], variables = [], globalAttributes = [] } = header as Partial<typeof header>;
    return { dimensions, variables, globalAttributes, recordDimension: header.recordDimension };
  } catch (error) {
    const tooFar = error instanceof Error && error.message.includes("4GB");
    throw new InputError(
      tooFar
        ? 'A variable starts beyond 4 GB, which cannot be read in this kind of NetCDF. Convert it with "nccopy -k nc4".'
        : CUT_SHORT,
    );
  }
}

/** Reads a block in as few unbroken runs as its shape allows. */
function readBlock(
  source: Source,
  bytes: Uint8Array,
  offset: number,
  block: Record<"start" | "count" | "strides", readonly number[]>,
  width: number,
): void {
  const { start, count, strides } = block;
  let run = width;
  let outer = count.length;
  while (outer > 0 && strides[outer - 1] === run) run *= count[--outer];
  const first = start.reduce((sum, index, axis) => sum + index * strides[axis], offset);
  for (let piece = 0; piece * run < bytes.length; piece++) {
    let position = first;
    for (let axis = outer - 1, rest = piece; axis >= 0; rest = Math.floor(rest / count[axis--]))
      position += (rest % count[axis]) * strides[axis];
    if (source.read(bytes.subarray(piece * run, (piece + 1) * run), position) < run)
      throw new InputError(CUT_SHORT);
  }
}

/** Turns stored values of this width into the machine's own, in place. */
function fromBigEndian(buffer: ArrayBuffer, width: number): void {
  const view = new DataView(buffer);
  if (width === 2) {
    const values = new Int16Array(buffer);
    for (let at = 0; at < values.length; at++) values[at] = view.getInt16(2 * at);
  } else if (width === 4) {
    const values = new Int32Array(buffer);
    for (let at = 0; at < values.length; at++) values[at] = view.getInt32(4 * at);
  } else if (width === 8) {
    const values = new Float64Array(buffer);
    for (let at = 0; at < values.length; at++) values[at] = view.getFloat64(8 * at);
  }
}

import { crc32, deflateRawSync } from "node:zlib";
import { writeClassic, type VariableSpec } from "./netcdf.js";

export interface Column extends Partial<Pick<VariableSpec, "type" | "attributes">> {
  /** Its dimensions. A variable without them here is a coordinate, along the dimension of its own name. */
  readonly on?: readonly string[];
  /** Repeated as often as needed. */
  readonly values: readonly number[];
}

/** Writes a small classic file, and returns its path. */
export function writeColumns(
  path: string,
  columns: Record<string, Column>,
  sizes: Record<string, number> = {},
): string {
  const dimensions = { ...sizes };
  const variables = Object.entries(columns).map(([name, { on, values, type = "double", attributes }]) => {
    if (!on) dimensions[name] = values.length;
    return {
      name,
      dimensions: on ?? [name],
      type,
      attributes,
      value: (at: number) => values[at % values.length],
    };
  });
  writeClassic(path, { dimensions, variables });
  return path;
}

/** A deflated zip archive of these files. */
export function zipOf(files: Record<string, Uint8Array>): Buffer {
  const fields = (...pairs: (readonly [width: number, value: number])[]): Buffer =>
    Buffer.concat(
      pairs.map(([width, value]) =>
        Buffer.from(Array.from({ length: width }, (_, at) => (value / 256 ** at) & 255)),
      ),
    );
  let [body, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, bytes] of Object.entries(files)) {
    const packed = deflateRawSync(bytes);
    const common = fields(
      [4, 20],
      [2, 8],
      [4, 0],
      [4, crc32(bytes)],
      [4, packed.length],
      [4, bytes.length],
      [4, name.length],
    );
    directory = Buffer.concat([
      directory,
      Buffer.from("PK\x01\x02\x14\0"),
      common,
      fields([10, 0], [4, body.length]),
      Buffer.from(name),
    ]);
    body = Buffer.concat([body, Buffer.from("PK\x03\x04"), common, Buffer.from(name), packed]);
  }
  const count = Object.keys(files).length;
  const end = fields([4, 0], [2, count], [2, count], [4, directory.length], [4, body.length], [2, 0]);
  return Buffer.concat([body, directory, Buffer.from("PK\x05\x06"), end]);
}

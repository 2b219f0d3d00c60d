import type { Dataset as Hdf5Dataset } from "h5wasm";
import { InputError } from "../../errors.js";
import { isOutOfMemory } from "../../memory.js";
import type { Source } from "../source.js";
import { CUT_SHORT, type Attribute, type Dataset, type NetcdfVariable } from "./dataset.js";

/** HDF5's classes of data: integers are 0. */
const NUMERIC = [0, 1];
const FLOAT = 1;
const TEXT = 3;

type Library = typeof import("h5wasm").default;

/** What is used of Emscripten's file system, which the library reads through. */
interface FileSystem {
  create(path: string): { usedBytes: number; stream_ops: object };
  unlink(path: string): void;
}

let mounted = 0;

/** Loads the library, which is large, and gives the function that opens a NetCDF-4 file. */
export async function loadHdf5(): Promise<(source: Source) => Dataset> {
  const { default: hdf5 } = await import("h5wasm");
  const module = await hdf5.ready;
  // Otherwise the library prints its errors and carries on.
  module.activate_throwing_error_handler();
  return (source) => openHdf5(source, hdf5, module.FS as unknown as FileSystem);
}

/** The library sees a file that holds nothing, and whose reads go to the source. */
function openHdf5(source: Source, hdf5: Library, files: FileSystem): Dataset {
  const path = `/${mounted++}.nc`;
  const node = files.create(path);
  node.usedBytes = source.size;
  node.stream_ops = {
    ...node.stream_ops,
    read: (_: unknown, heap: Int8Array, offset: number, count: number, position: number) =>
      source.read(new Uint8Array(heap.buffer, heap.byteOffset + offset, count), position),
  };
  const file = guarded(() => new hdf5.File(path, "r"));
  const close = (): void => {
    file.close();
    files.unlink(path);
  };
  try {
    const datasets = guarded(() => file.keys().map((name) => file.get(name)));
    const numeric = datasets.filter(
      (entry): entry is Hdf5Dataset => entry instanceof hdf5.Dataset && NUMERIC.includes(entry.metadata.type),
    );
    // A dimension without coordinates is stored as a dataset that holds nothing.
    const variables = guarded(() =>
      numeric
        .filter((entry) => !entry.get_scale_name()?.startsWith("This is a netCDF dimension"))
        .map(describe),
    );
    const notes = new Map<string, string>();
    for (const [key, attribute] of guarded(() => Object.entries(file.attrs))) {
      const value = attribute.metadata.type === TEXT ? guarded(() => attribute.value) : null;
      const first: unknown = Array.isArray(value) ? value[0] : value;
      if (typeof first === "string") notes.set(key, first);
    }
    return { variables, notes, close };
  } catch (error) {
    close();
    throw error;
  }
}

function guarded<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    // Too little memory is no fault of the file.
    if (error instanceof InputError || isOutOfMemory(error)) throw error;
    const compression =
      error instanceof Error && /filter.*not (registered|available)|plugin/is.test(error.message);
    throw new InputError(
      compression
        ? 'The file uses a compression that cannot be read. Convert it with "nccopy -d 1".'
        : CUT_SHORT,
    );
  }
}

function lastPart(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function describe(dataset: Hdf5Dataset): NetcdfVariable {
  const name = lastPart(dataset.path);
  const shape = dataset.shape ?? [];
  const attributes = new Map<string, Attribute>();
  const floatAttributes = new Set<string>();
  for (const [key, attribute] of Object.entries(dataset.attrs)) {
    if (key.endsWith("_LIST")) continue;
    if (attribute.metadata.type === FLOAT) floatAttributes.add(key);
    const { value } = attribute;
    const first: unknown = Array.isArray(value) ? value[0] : value;
    if (typeof first === "string") attributes.set(key, first);
    else if (value !== null) attributes.set(key, Array.from(toNumbers(value)));
  }
  return {
    name,
    shape,
    attributes,
    floatAttributes,
    dimensions: shape.map((_, axis) =>
      lastPart(dataset.get_attached_scales(axis).at(0) ?? (shape.length === 1 ? name : `axis ${axis}`)),
    ),
    chunk: dataset.metadata.chunks ?? undefined,
    read: (start, count) =>
      guarded(() =>
        toNumbers(
          shape.length === 0
            ? dataset.value
            : dataset.slice(start.map((first, axis) => [first, first + count[axis]])),
        ),
      ),
  };
}

function toNumbers(value: unknown): ArrayLike<number> {
  if (value instanceof BigInt64Array || value instanceof BigUint64Array)
    return Float64Array.from(value, Number);
  return typeof value === "object" ? (value as ArrayLike<number>) : [Number(value)];
}

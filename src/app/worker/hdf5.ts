// The build puts this in the place of h5wasm, which is large, and which a page gives only to a worker that asks for it.
export const NEEDS_HDF5 = "This worker lacks the reader of NetCDF-4.";

export default (globalThis as { h5wasm?: unknown }).h5wasm ?? {
  get ready(): never {
    throw new Error(NEEDS_HDF5);
  },
};

const NO_MEMORY =
  /allocation failed|out of memory|(could not|cannot|failed to) allocate|unable to grow instance memory/i;

/** Whether the engine was refused memory. It gives such errors no code. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof RangeError && NO_MEMORY.test(error.message);
}

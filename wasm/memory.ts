// AssemblyScript: the kernel's arrays as bare pointers, each with its length in the four bytes before it.

export type Whole = i32;

@unmanaged
class Block<Item> {
  [key: number]: Item;

  @inline
  get length(): i32 {
    return load<i32>(changetype<usize>(this) - 4);
  }

  @inline
  @operator("[]")
  read(at: i32): Item {
    return load<Item>(changetype<usize>(this) + ((at as usize) << alignof<Item>()));
  }

  @inline
  @operator("[]=")
  write(at: i32, value: Item): void {
    store<Item>(changetype<usize>(this) + ((at as usize) << alignof<Item>()), value);
  }
}

export type Wholes = Block<i32>;
export type Floats = Block<f64>;

export function floats(length: i32): Floats {
  const start = heap.alloc(8 + ((length as usize) << 3)) + 8;
  store<i32>(start - 4, length);
  clear(changetype<Floats>(start));
  return changetype<Floats>(start);
}

/** It takes the room of as many floats. */
export function wholes(length: i32): Wholes {
  return changetype<Wholes>(floats(length));
}

export function clear(target: Floats): void {
  memory.fill(changetype<usize>(target), 0, (target.length as usize) << 3);
}

export function copy(target: Floats, source: Floats): void {
  memory.copy(changetype<usize>(target), changetype<usize>(source), (source.length as usize) << 3);
}

export function isNumber(value: f64): bool {
  return value === value;
}

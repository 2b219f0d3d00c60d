/** Uniform numbers in [0, 1) that are the same on every run: a Weyl sequence through MurmurHash3's finaliser. */
export function seededRandom(seed: number, skipped = 0): () => number {
  let state = Math.imul(seed, 0x2545f491) + Math.imul(skipped, 0x9e3779b9);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A standard normal number, by Box and Muller's transform. */
export function normalFrom(random: () => number): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

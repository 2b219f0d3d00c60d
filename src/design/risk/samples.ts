import { normalScore } from "../../normal.js";
import { normalFrom, seededRandom } from "../../random.js";
import { isInRange, shareInRange, type Shifts, type Uncertain } from "../../study/uncertainty.js";

/** Numbers of the random stream that are set aside for each sample. */
const STRIDE = 4096;
const MOST_TRIES = 60;

/** Sample number `index`. It depends on nothing but that and the seed, so workers can make samples in any order. */
export function sampleAt(uncertainties: readonly Uncertain[], seed: number, index: number): Shifts {
  const random = seededRandom(seed, index * STRIDE);
  return Object.fromEntries(
    uncertainties.map((uncertain) => {
      for (let tries = 0; tries < MOST_TRIES; tries++) {
        const shift = normalFrom(random);
        if (isInRange(uncertain, shift)) return [uncertain.path, shift];
      }
      return [uncertain.path, 0];
    }),
  );
}

/**
 * Samples of the same law, but spread evenly along one direction, which is of unit length. Where that direction decides
 * whether an aircraft closes, they give its probability as closely as many times their number would.
 */
export function samplesAlong(
  uncertainties: readonly Uncertain[],
  direction: readonly number[],
  wanted: number,
): Shifts[] {
  // Those that fall outside a parameter's range are dropped, so wide laws need more.
  const count = Math.round(wanted / uncertainties.reduce((share, one) => share * shareInRange(one), 1));
  const random = seededRandom(wanted);
  return Array.from({ length: count }, (_, at) => {
    const free = uncertainties.map(() => normalFrom(random));
    const along = free.reduce((sum, shift, which) => sum + shift * direction[which], 0);
    return free.map((shift, which) => shift + (normalScore((at + 0.5) / count) - along) * direction[which]);
  })
    .filter((shifts) => shifts.every((shift, which) => isInRange(uncertainties[which], shift)))
    .map((shifts) => named(uncertainties, shifts));
}

export function named(uncertainties: readonly Uncertain[], shifts: readonly number[]): Shifts {
  return Object.fromEntries(uncertainties.map(({ path }, at) => [path, shifts[at]]));
}

export function standardError(share: number, count: number): number {
  return Math.sqrt((share * (1 - share)) / count);
}

import type { Beam } from "./beam.js";
import { between, distance, type Complex } from "./complex.js";
import { eigenvaluesOf } from "./complex-eigenvalues.js";
import type { Strip } from "./elements.js";
import type { ShapedMode } from "./modes.js";
import { airForces } from "./theodorsen.js";

/** Harmonic motion at an airspeed. */
export interface Oscillation {
  readonly speed: number;
  /** In Hz. */
  readonly frequency: number;
  /** The g that it needs beyond the structure's own, so that above zero it is unstable. g is twice a damping ratio. */
  readonly damping: number;
}

/** What becomes of one natural mode as the reduced frequency falls. Its speed may turn back. */
export interface Branch {
  readonly name: string;
  readonly points: readonly Oscillation[];
}

export interface Search {
  readonly density: number;
  /** A true airspeed, as are all here. */
  readonly topSpeed: number;
  /** The structure's, as a share of critical damping. */
  readonly dampingRatio: number;
}

/** The eigenvalues (1 + ig)/ω² at one V/ω, in the order of the modes. */
interface Sample {
  readonly reducedSpeed: number;
  readonly roots: readonly Complex[];
}

/** In the logarithm of V/ω. */
const STEP = { longest: 0.25, shortest: 0.004 };
/** The error in g that is allowed in the prediction of a root at the edge of stability. */
const DAMPING_TOLERANCE = 1e-3;
/** The sweep starts at this reduced frequency or above, where the air only damps. */
const HIGH_REDUCED_FREQUENCY = 4;
/** It ends when a branch at the top speed would have this share of the lowest natural frequency. Slower is divergence. */
const SLOWEST_SHARE = 0.25;

/** The V-g method: each mode's branch, and the lowest speed at which any goes unstable, if that is within the search. */
export function sweepBranches(
  beam: Beam,
  strips: readonly Strip[],
  modes: readonly ShapedMode[],
  search: Search,
): { branches: Branch[]; flutter?: Oscillation & { readonly name: string } } {
  const samples = sampleRoots(beam, strips, modes, search);
  const branches = modes.map(({ name }, mode) => ({
    name,
    // A root with no positive real part has no frequency.
    points: samples.flatMap(({ reducedSpeed, roots }) =>
      roots[mode].real > 0 ? oscillationOf(reducedSpeed, roots[mode], search) : [],
    ),
  }));
  const onsets = samples.slice(1).flatMap((after, at) =>
    modes.flatMap(({ name }, mode) => {
      const before = samples[at];
      const [first, second] = [before, after].map(({ roots }) => instability(roots[mode], search));
      if (!(first <= 0 && second > 0)) return [];
      const share = first / (first - second);
      const root = between(before.roots[mode], after.roots[mode], share);
      const reducedSpeed = before.reducedSpeed + share * (after.reducedSpeed - before.reducedSpeed);
      return root.real > 0 ? { name, ...oscillationOf(reducedSpeed, root, search) } : [];
    }),
  );
  const flutter = onsets
    .filter(({ speed }) => speed <= search.topSpeed)
    .sort((first, second) => first.speed - second.speed)
    .at(0);
  return { branches, flutter };
}

/**
 * Each root is predicted along its tangent. A step is halved until no root could be taken for another, and none could
 * have crossed into instability and back within it.
 */
function sampleRoots(
  beam: Beam,
  strips: readonly Strip[],
  modes: readonly ShapedMode[],
  search: Search,
): Sample[] {
  const rates = modes.map(({ frequency }) => 2 * Math.PI * frequency);
  const sampleAt = (reducedSpeed: number, expected: readonly Complex[], airShare = 1): Sample => {
    const matrix = airForces(beam, strips, modes, airShare * search.density, reducedSpeed);
    rates.forEach((rate, mode) => (matrix.real[mode][mode] += 1 / rate ** 2));
    return { reducedSpeed, roots: matched(expected, eigenvaluesOf(matrix)) };
  };
  const start = Math.min(
    search.topSpeed / 20 / Math.max(...rates),
    Math.min(...strips.map(({ chord }) => chord)) / 2 / HIGH_REDUCED_FREQUENCY,
  );
  const end = search.topSpeed / (SLOWEST_SHARE * Math.min(...rates));
  // Apparent mass can move a light wing's modes past each other, so the air is let in by degrees.
  const inStillAir = [0.1, 0.25, 0.5, 0.75, 1].reduce<Sample>(
    ({ roots }, airShare) => sampleAt(start, roots, airShare),
    { reducedSpeed: start, roots: rates.map((rate) => ({ real: 1 / rate ** 2, imaginary: 0 })) },
  );
  const samples = [inStillAir];
  for (let [last, step] = [inStillAir, STEP.longest]; last.reducedSpeed < end;) {
    const reducedSpeed = last.reducedSpeed * Math.exp(step);
    const expected = predicted(samples.at(-2), last, reducedSpeed);
    const next = sampleAt(reducedSpeed, expected);
    const doubt = doubtOf(last, expected, next, search);
    if (doubt > 1 && step > STEP.shortest) step /= 2;
    else {
      samples.push((last = next));
      if (doubt < 0.3) step = Math.min(STEP.longest, 2 * step);
    }
  }
  return samples;
}

function predicted(earlier: Sample | undefined, last: Sample, reducedSpeed: number): readonly Complex[] {
  if (!earlier) return last.roots;
  const share = (reducedSpeed - earlier.reducedSpeed) / (last.reducedSpeed - earlier.reducedSpeed);
  return last.roots.map((root, mode) => between(earlier.roots[mode], root, share));
}

/** The roots in the order of those expected. The closest pairs are matched first. */
function matched(expected: readonly Complex[], found: readonly Complex[]): Complex[] {
  const pairs = expected
    .flatMap((one, mode) => found.map((root) => ({ mode, root, apart: separation(one, root) })))
    .sort((first, second) => first.apart - second.apart);
  const roots = new Map<number, Complex>();
  const taken = new Set<Complex>();
  for (const { mode, root } of pairs) {
    if (roots.has(mode) || taken.has(root)) continue;
    roots.set(mode, root);
    taken.add(root);
  }
  return expected.map((one, mode) => roots.get(mode) ?? one);
}

/** The worst error of a step over what is allowed, among the roots whose speeds are near the search. */
function doubtOf(last: Sample, expected: readonly Complex[], next: Sample, search: Search): number {
  return Math.max(
    ...next.roots.map((root, mode) => {
      const isNear = [last, next].some(
        ({ reducedSpeed, roots }) => reducedSpeed ** 2 < 1.5 * search.topSpeed ** 2 * roots[mode].real,
      );
      if (!isNear) return 0;
      const nearestOther = Math.min(
        ...next.roots.map((other) => (other === root ? Infinity : separation(expected[mode], other))),
      );
      const [before, guess, after] = [last.roots[mode], expected[mode], root].map(
        (one) => instability(one, search) / sizeOf(one),
      );
      const clearance = before * after > 0 ? Math.min(Math.abs(before), Math.abs(after)) : 0;
      return Math.max(
        (3 * separation(expected[mode], root)) / nearestOther,
        Math.abs(after - guess) / Math.max(DAMPING_TOLERANCE, clearance / 2),
      );
    }),
  );
}

/** It is relative, since the roots span several orders of magnitude. */
function separation(first: Complex, second: Complex): number {
  return distance(first, second) / (sizeOf(first) + sizeOf(second));
}

function sizeOf({ real, imaginary }: Complex): number {
  return Math.sqrt(real ** 2 + imaginary ** 2);
}

/** Positive where a root needs more damping than the structure has. Unlike g, it has no pole. */
function instability({ real, imaginary }: Complex, { dampingRatio }: Search): number {
  return imaginary - 2 * dampingRatio * real;
}

function oscillationOf(reducedSpeed: number, root: Complex, search: Search): Oscillation {
  const rate = 1 / Math.sqrt(root.real);
  return {
    speed: reducedSpeed * rate,
    frequency: rate / (2 * Math.PI),
    damping: instability(root, search) / root.real,
  };
}

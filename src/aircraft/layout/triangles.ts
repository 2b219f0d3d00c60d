import type { Vector } from "./geometry.js";
import type { Solid } from "./solids.js";

export type Triangle = readonly [Vector, Vector, Vector];

const minus = (first: Vector, second: Vector): Vector => [
  first[0] - second[0],
  first[1] - second[1],
  first[2] - second[2],
];

export function normalOf([corner, second, third]: Triangle): Vector {
  const [a, b] = [minus(second, corner), minus(third, corner)];
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** With every face turned outwards. */
export function trianglesOf({ rings }: Solid): Triangle[] {
  const count = rings[0].length;
  const sides = rings.slice(1).flatMap((ring, after) =>
    ring.flatMap((point, at): Triangle[] => {
      const [before, next] = [rings[after], (at + 1) % count];
      return [
        [before[at], before[next], ring[next]],
        [before[at], ring[next], point],
      ];
    }),
  );
  // A ladder across the ring, which suits a hollow-bottomed airfoil as a fan would not.
  const cap = (ring: readonly Vector[]): Triangle[] =>
    Array.from({ length: count - 2 }, (_, step) => {
      const [low, high] = [Math.ceil(step / 2), count - 1 - Math.floor(step / 2)];
      return [ring[low], ring[step % 2 === 0 ? low + 1 : high - 1], ring[high]];
    });
  const flipped = ([first, second, third]: Triangle): Triangle => [first, third, second];
  const all = [...sides, ...cap(rings[0]).map(flipped), ...cap(rings[rings.length - 1])];
  const volume = all.reduce(
    (sum, triangle) => sum + normalOf(triangle)[0] * (triangle[0][0] + triangle[1][0] + triangle[2][0]),
    0,
  );
  return volume > 0 ? all : all.map(flipped);
}

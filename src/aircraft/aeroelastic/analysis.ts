import { SEA_LEVEL_DENSITY } from "../../../models/physics/standard-atmosphere.js";
import type { Beam } from "./beam.js";
import { divergencePressure } from "./divergence.js";
import { elementsOf } from "./elements.js";
import { coupledModes, edgewiseModes, type Mode } from "./modes.js";
import { sweepBranches, type Branch } from "./v-g.js";

/** A wing's stability in air of one density. Every speed is an equivalent airspeed. */
export interface Aeroelasticity {
  /** Null if it is beyond the search. */
  readonly flutterSpeed: number | null;
  readonly divergenceSpeed: number | null;
  /** The lowest first. */
  readonly modes: readonly Mode[];
  readonly flutter: {
    /** Where the search ends. */
    readonly searchSpeed: number;
    /** The mode whose branch goes unstable, and its frequency then, in Hz. */
    readonly mode: string | null;
    readonly frequency: number | null;
    /** The curves of the V-g diagram. Each ends just beyond the search. */
    readonly branches: readonly Branch[];
  };
}

/** A share of critical damping. */
export const STRUCTURAL_DAMPING = 0.01;

export function analyseBeam(
  beam: Beam,
  density: number,
  searchSpeed: number,
  dampingRatio = STRUCTURAL_DAMPING,
): Aeroelasticity {
  const equivalent = Math.sqrt(density / SEA_LEVEL_DENSITY);
  const topSpeed = searchSpeed / equivalent;
  const elements = elementsOf(beam);
  const coupled = coupledModes(beam, elements);
  const strips = elements.flatMap((element) => element.strips);
  const { branches, flutter } = sweepBranches(beam, strips, coupled, { density, topSpeed, dampingRatio });
  const divergenceSpeed = Math.sqrt((2 * divergencePressure(beam, elements)) / SEA_LEVEL_DENSITY);
  return {
    flutterSpeed: flutter ? flutter.speed * equivalent : null,
    divergenceSpeed: divergenceSpeed <= searchSpeed ? divergenceSpeed : null,
    modes: [...coupled, ...edgewiseModes(beam, elements)]
      .map(({ name, frequency }) => ({ name, frequency }))
      .sort((first, second) => first.frequency - second.frequency),
    flutter: {
      searchSpeed,
      mode: flutter?.name ?? null,
      frequency: flutter?.frequency ?? null,
      branches: branches.map(({ name, points }) => ({
        name,
        points: points
          .slice(0, points.findLastIndex(({ speed }) => speed <= topSpeed) + 2)
          .map((point) => ({ ...point, speed: point.speed * equivalent })),
      })),
    },
  };
}

import { AERODYNAMIC_CENTRE, type Beam } from "./beam.js";
import { basisOf, type Element } from "./elements.js";
import { eigenpairsOf } from "./symmetric.js";

/**
 * The dynamic pressure at which the moment of the lift that a twist makes can hold that twist. It is infinite
 * unless the elastic axis lies behind the quarter chord. Bending changes no incidence on an unswept wing.
 */
export function divergencePressure(beam: Beam, elements: readonly Element[]): number {
  const momentSlope = beam.liftSlope * (beam.elasticAxis - AERODYNAMIC_CENTRE);
  if (momentSlope <= 0) return Infinity;
  const torsion = basisOf(elements, "torsionStiffness");
  const [{ value }] = eigenpairsOf(
    elements.flatMap(({ strips }) =>
      strips.map(({ y, chord, width }) => [momentSlope * chord ** 2 * width, torsion.rotation(y)] as const),
    ),
  );
  return 1 / value;
}

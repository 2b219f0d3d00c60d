import type { Beam } from "./beam.js";
import { basisOf, type Element } from "./elements.js";
import { dot, eigenpairsOf, type Square } from "./symmetric.js";

/** A natural mode in a vacuum. */
export interface Mode {
  /** Such as "first flapwise bending". A coupled mode is named for what holds most of its strain energy. */
  readonly name: string;
  /** In Hz. */
  readonly frequency: number;
}

/** With its shape at each strip, for a generalised stiffness of 1. */
export interface ShapedMode extends Mode {
  /** Of the elastic axis, upwards. */
  readonly plunge: readonly number[];
  /** Nose up. */
  readonly twist: readonly number[];
}

/** The lowest of each kind are kept, since either kind may lie wholly below the other. */
const KEPT = { "flapwise bending": 4, torsion: 3, "edgewise bending": 2 };
const ORDINALS = ["first", "second", "third", "fourth"];

type Kind = keyof typeof KEPT;

/** Those of flapwise bending and torsion, which masses off the elastic axis couple. The lowest is first. */
export function coupledModes(beam: Beam, elements: readonly Element[]): ShapedMode[] {
  const [bending, torsion] = [basisOf(elements, "flapStiffness"), basisOf(elements, "torsionStiffness")];
  const still = elements.map(() => 0);
  const rise = (y: number, offset: number): number[] => [
    ...bending.deflection(y),
    ...torsion.rotation(y).map((twist) => -offset * twist),
  ];
  const pitch = (y: number): number[] => [...still, ...torsion.rotation(y)];
  const strips = elements.flatMap((element) => element.strips);
  const pairs = eigenpairsOf([
    ...strips.flatMap(({ y, chord, width }): Square[] => {
      const mass = beam.arealMass * chord * width;
      return [
        [mass, rise(y, (beam.centreOfMass - beam.elasticAxis) * chord)],
        [mass * (beam.radiusOfGyration * chord) ** 2, pitch(y)],
      ];
    }),
    ...beam.pointMasses.flatMap(({ y, mass, offset, inertia }): Square[] => [
      [mass, rise(y, offset)],
      [inertia[0], [...bending.rotation(y), ...still]],
      [inertia[1], pitch(y)],
    ]),
  ]);
  const [plunges, twists] = [strips.map(({ y }) => rise(y, 0)), strips.map(({ y }) => pitch(y))];
  const kinds = pairs.map(({ vector }): Kind => {
    const ofBending = vector.slice(0, elements.length);
    return dot(ofBending, ofBending) > 0.5 ? "flapwise bending" : "torsion";
  });
  return pairs.flatMap(({ value, vector }, at) => {
    const order = kinds.slice(0, at).filter((kind) => kind === kinds[at]).length;
    if (order >= KEPT[kinds[at]]) return [];
    return {
      ...modeOf(kinds[at], order, value),
      plunge: plunges.map((shape) => dot(shape, vector)),
      twist: twists.map((shape) => dot(shape, vector)),
    };
  });
}

/** In a flat wing these couple with no others, and draw no lift. */
export function edgewiseModes(beam: Beam, elements: readonly Element[]): Mode[] {
  const bending = basisOf(elements, "edgeStiffness");
  return eigenpairsOf([
    ...elements.flatMap(({ strips }) =>
      strips.map(({ y, chord, width }): Square => [beam.arealMass * chord * width, bending.deflection(y)]),
    ),
    ...beam.pointMasses.flatMap(({ y, mass, offset, inertia }): Square[] => [
      [mass, bending.deflection(y)],
      [inertia[2] + mass * offset ** 2, bending.rotation(y)],
    ]),
  ])
    .slice(0, KEPT["edgewise bending"])
    .map(({ value }, order) => modeOf("edgewise bending", order, value));
}

/** With a stiffness of 1, the generalised mass is 1/ω². */
function modeOf(kind: Kind, order: number, generalisedMass: number): Mode {
  return { name: `${ORDINALS[order]} ${kind}`, frequency: 1 / (2 * Math.PI * Math.sqrt(generalisedMass)) };
}

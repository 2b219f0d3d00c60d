import { MARGIN } from "../../../models/row-names.js";
import { sumOf, type Reading } from "../reading.js";
import { sectionAt, type Frame, type Surface, type Vector } from "./geometry.js";

/** A mass in its place, with its moments of inertia about its own centre. */
export interface PlacedMass {
  readonly name: string;
  readonly mass: number;
  readonly centre: Vector;
  readonly inertia: Vector;
}

/** About the centre of gravity, in kg m². `xz` is the sum of m·x·z. */
export type Inertia = Readonly<Record<"xx" | "yy" | "zz" | "xz", number>>;

/** The parts' masses, by where they go. */
export interface MassGroups {
  readonly wing: number;
  /** The share of the chord at which the wing's own mass lies. */
  readonly wingPlace: number;
  readonly packs: number;
  readonly surfaces: number;
  readonly boom: number;
  readonly propulsion: number;
  /** What has no known place, and is put at the centre of gravity. */
  readonly placeless: number;
  readonly pod: number;
}

/** The components that are spread along the wing like its chord, and the share of the chord at which each lies. */
const IN_THE_WING = new Map([
  ["wing", 0.42],
  ["structure", 0.3],
  ["torsion", 0.3],
  ["buckling", 0.3],
  ["edgewise", 0.55],
  ["solarCells", 0.5],
  ["systems", 0.4],
]);
const PLACELESS = [MARGIN, "Landing gear"];
const STRIPS = 6;

/** A component that a user has added goes in the pod. */
export function groupMasses(reading: Reading, hasPacks: boolean): MassGroups {
  const parts = reading.parts("mass").filter(({ label }) => !PLACELESS.includes(label));
  const of = (name: string): number => sumOf(parts.filter(({ component }) => component === name));
  const inWing = hasPacks ? reading.value("packs.wingMass", 0) + of("packs") : 0;
  // With no packs, the battery's share in the wing is spread along it.
  const spread = hasPacks ? 0 : of("battery") * reading.value("battery.wingShare", 0);
  const wing = [...IN_THE_WING.keys()].reduce((sum, name) => sum + of(name), spread);
  const boom = Math.min(of("tail"), reading.value("tail.boomMass", 0));
  const placed = sumOf(parts);
  return {
    wing,
    wingPlace:
      [...IN_THE_WING].reduce((sum, [name, place]) => sum + place * of(name), 0.3 * spread) / wing || 0,
    packs: inWing,
    surfaces: of("tail") - boom,
    boom,
    propulsion: of("propulsion"),
    placeless: Math.max(0, reading.value("aircraft.mass") - placed),
    pod: Math.max(0, placed - wing - inWing - of("tail") - of("propulsion")),
  };
}

/** An even block of a length, a width and a height. */
export function block(name: string, mass: number, centre: Vector, [x, y, z]: Vector): PlacedMass {
  const about = (first: number, second: number): number => (mass * (first ** 2 + second ** 2)) / 12;
  return { name, mass, centre, inertia: [about(y, z), about(x, z), about(x, y)] };
}

/** Those of the wing, its packs and the tail surfaces. */
export function frameMasses(
  { wing, packs, horizontalTail, verticalTail }: Frame,
  groups: MassGroups,
): PlacedMass[] {
  const width = wing.span / 2 / STRIPS;
  const sideName = (y: number): string => (y < 0 ? "left" : "right");
  const strips = Array.from({ length: 2 * STRIPS }, (_, at) => {
    const { chord, edge } = sectionAt(wing, (at - STRIPS + 0.5) * width);
    return block(
      `Wing ${sideName(edge[1])} ${Math.abs(at - STRIPS + 0.5) + 0.5}`,
      (groups.wing * chord * width) / wing.area,
      [edge[0] + groups.wingPlace * chord, edge[1], edge[2] + 0.03 * chord],
      [0.8 * chord, width, width * Math.tan(wing.dihedral)],
    );
  });
  const tail = (name: string, { origin, area, rootChord, span }: Surface, isFin: boolean): PlacedMass =>
    block(
      name,
      (groups.surfaces * area) / (horizontalTail.area + verticalTail.area),
      [origin[0] + 0.4 * rootChord, 0, origin[2] + (isFin ? span / 2 : 0)],
      isFin ? [rootChord, 0, span] : [rootChord, span, 0],
    );
  return [
    ...strips,
    ...packs.map(({ centre, size }) =>
      block(`Pack ${sideName(centre[1])}`, groups.packs / packs.length, centre, size),
    ),
    tail("Horizontal tail", horizontalTail, false),
    tail("Vertical tail", verticalTail, true),
  ];
}

export function centreOf(masses: readonly PlacedMass[]): Vector {
  let [whole, x, z] = [0, 0, 0];
  for (const { mass, centre } of masses) {
    whole += mass;
    x += mass * centre[0];
    z += mass * centre[2];
  }
  return [x / whole, 0, z / whole];
}

export function inertiaOf(masses: readonly PlacedMass[], about: Vector): Inertia {
  const sums = { xx: 0, yy: 0, zz: 0, xz: 0 };
  for (const { mass, centre, inertia } of masses) {
    const [x, y, z] = centre.map((place, axis) => place - about[axis]);
    sums.xx += inertia[0] + mass * (y * y + z * z);
    sums.yy += inertia[1] + mass * (x * x + z * z);
    sums.zz += inertia[2] + mass * (x * x + y * y);
    sums.xz += mass * x * z;
  }
  return sums;
}

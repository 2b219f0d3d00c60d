import { sectionAt, type Vector } from "../layout/geometry.js";
import type { Layout } from "../layout/layout.js";
import type { WingStation } from "../layout/stiffness.js";

/** A pack or a motor. */
export interface PointMass {
  readonly y: number;
  readonly mass: number;
  /** The distance of its centre behind the elastic axis. */
  readonly offset: number;
  /** About its own centre: in roll, pitch and yaw. */
  readonly inertia: Vector;
}

/** A straight half wing, clamped at its root. All is linear between its stations. */
export interface Beam {
  readonly stations: readonly WingStation[];
  /** The spread mass, over the wing's area. */
  readonly arealMass: number;
  /** Shares of the chord, from the leading edge. */
  readonly elasticAxis: number;
  readonly centreOfMass: number;
  /** Of a section about its centre of mass, over the chord. */
  readonly radiusOfGyration: number;
  readonly pointMasses: readonly PointMass[];
  /** Per radian. */
  readonly liftSlope: number;
}

export const AERODYNAMIC_CENTRE = 0.25;
const SECTION_CENTRE_OF_MASS = 0.4;
const SECTION_RADIUS_OF_GYRATION = 0.23;

/** The right half of a layout's wing, flattened. `axisOffset` is the elastic axis behind the quarter chord, over the chord. */
export function beamOf({ wing, masses }: Layout, axisOffset: number): Beam | undefined {
  const elasticAxis = AERODYNAMIC_CENTRE + axisOffset;
  const outboard = masses.filter(({ centre }) => centre[1] > 0);
  const spread = outboard.filter(({ name }) => name.startsWith("Wing"));
  if (!wing.stations || spread.length === 0) return undefined;
  const aspectRatio = wing.span ** 2 / wing.area;
  return {
    stations: wing.stations,
    arealMass: spread.reduce((sum, { mass }) => sum + mass, 0) / (wing.area / 2),
    elasticAxis,
    centreOfMass: SECTION_CENTRE_OF_MASS,
    radiusOfGyration: SECTION_RADIUS_OF_GYRATION,
    pointMasses: outboard
      .filter((part) => !spread.includes(part))
      .map(({ mass, centre: [x, y], inertia }) => {
        const { chord, edge } = sectionAt(wing, y);
        return { y, mass, offset: x - edge[0] - elasticAxis * chord, inertia };
      }),
    liftSlope: (2 * Math.PI * aspectRatio) / (aspectRatio + 2),
  };
}

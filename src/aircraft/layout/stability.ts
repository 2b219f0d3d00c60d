// A rigid aircraft in gliding flight, by lifting-line theory. Angles are in radians.
import { camberEffects, type AirfoilShape } from "../../fitting/airfoil-shape.js";
import type { Frame, Surface } from "./geometry.js";

/** Helmbold's formula. */
function liftSlope({ span, area }: Surface): number {
  const aspectRatio = span ** 2 / area;
  return (2 * Math.PI * aspectRatio) / (2 + Math.sqrt(4 + aspectRatio ** 2));
}

/** A short wing's lift grows less with its angle than that formula says, which is for an elliptic one. */
const RECTANGLE = 0.93;

function aerodynamicsOf({
  wing,
  horizontalTail: tail,
}: Frame): Record<"wingSlope" | "tailSlope" | "downwash" | "wingX" | "tailX" | "wingZ", number> {
  const taper = wing.tipChord / wing.rootChord;
  return {
    wingSlope: liftSlope(wing) * Math.cos(wing.dihedral) ** 2,
    tailSlope: RECTANGLE * liftSlope(tail),
    // Per lift coefficient of the wing.
    downwash: (2 * wing.area) / (Math.PI * wing.span ** 2),
    wingX: wing.rootChord / 4,
    tailX: tail.origin[0] + tail.rootChord / 4,
    wingZ: ((wing.span / 6) * (1 + 2 * taper) * Math.tan(wing.dihedral)) / (1 + taper),
  };
}

/** The x of the neutral point, for a centre of gravity at the height `z`. A wing above that steadies the aircraft. */
export function neutralPointOf(frame: Frame, liftCoefficient: number, z: number): number {
  const { wing, horizontalTail, pod } = frame;
  const { wingSlope, tailSlope, downwash, wingX, tailX, wingZ } = aerodynamicsOf(frame);
  const ofTail = (tailSlope * (1 - downwash * wingSlope) * horizontalTail.area) / wing.area;
  const pendulum = liftCoefficient * (1 - downwash * wingSlope) * (wingZ - z);
  // Munk's moment of a slender body.
  const ofPod = ((Math.PI / 3) * 0.8 * pod.length * pod.diameter ** 2) / wing.area;
  return (wingSlope * wingX + ofTail * tailX + pendulum - ofPod) / (wingSlope + ofTail);
}

/** The lift coefficient of the tail that balances an aircraft whose centre of gravity is at `x`. */
export function tailLiftOf(frame: Frame, liftCoefficient: number, moment: number, x: number): number {
  const { wingX, tailX } = aerodynamicsOf(frame);
  const onWingArea = (liftCoefficient * (x - wingX) + moment * frame.meanChord) / (tailX - wingX);
  return (onWingArea * frame.wing.area) / frame.horizontalTail.area;
}

/** The angles of the wing's and the tail's chords to the boom, at which it flies level with the elevator straight. */
export function incidencesOf(
  frame: Frame,
  shape: AirfoilShape,
  liftCoefficient: number,
  x: number,
): { wing: number; tail: number } {
  const { wingSlope, tailSlope, downwash } = aerodynamicsOf(frame);
  const { zeroLiftAngle, moment } = camberEffects(shape);
  const ofTail = tailLiftOf(frame, liftCoefficient, moment, x);
  const ofWing = liftCoefficient - (ofTail * frame.horizontalTail.area) / frame.wing.area;
  return { wing: ofWing / wingSlope + zeroLiftAngle, tail: ofTail / tailSlope + downwash * ofWing };
}

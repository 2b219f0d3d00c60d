import { LAYOUT_DEFAULTS } from "../../../models/detailed/layout.js";
import { USUAL_AILERON_SPAN } from "../../../models/detailed/torsion.js";
import type { Reading } from "../reading.js";

/** In metres from the leading edge of the wing's root: x aft, y to the right, z up. */
export type Vector = readonly [x: number, y: number, z: number];

/** A straight tapered surface whose quarter chord is unswept. The fin is one half, standing on its root. */
export interface Surface {
  /** The root's leading edge. */
  readonly origin: Vector;
  /** From tip to tip as seen from above, or the fin's height. */
  readonly span: number;
  readonly rootChord: number;
  readonly tipChord: number;
  readonly area: number;
  /** In radians. */
  readonly dihedral: number;
  /** Its aileron, elevator or rudder: the hinge as a share of the chord, and the inner end as one of the half span. */
  readonly control: { readonly hinge: number; readonly from: number };
}

/** The parts whose places do not depend on the balance. */
export interface Frame {
  readonly wing: Surface;
  readonly horizontalTail: Surface;
  readonly verticalTail: Surface;
  /** The mean aerodynamic chord. */
  readonly meanChord: number;
  readonly boomDiameter: number;
  readonly pod: { readonly length: number; readonly diameter: number };
  /** Those in the wing, each with its length, width and height. */
  readonly packs: readonly { readonly centre: Vector; readonly size: Vector }[];
}

const POD_FINENESS = 4;
const TAIL_HINGE = 0.7;
/** The torsion's figures are for an aileron of a quarter of the chord. */
export const AILERON_HINGE = 0.75;
/** Of propellers, and of packs. A sizing takes any count, so its layout must stop somewhere. */
export const MOST_PLACED = 200;

/** The chord and its leading edge, at a distance from the root along the span. */
export function sectionAt(surface: Surface, out: number, isFin = false): { chord: number; edge: Vector } {
  const { origin, span, rootChord, tipChord, dihedral } = surface;
  const chord = rootChord + ((tipChord - rootChord) * Math.abs(out)) / (isFin ? span : span / 2);
  const x = origin[0] + (rootChord - chord) / 4;
  return {
    chord,
    edge: isFin ? [x, 0, origin[2] + out] : [x, out, origin[2] + Math.abs(out) * Math.tan(dihedral)],
  };
}

export function wingOf(reading: Reading): Surface {
  const [span, area, taper] = [
    reading.value("wing.span"),
    reading.value("wing.area"),
    reading.value("wing.taper", 1),
  ];
  const rootChord = (2 * area) / span / (1 + taper);
  return {
    origin: [0, 0, 0],
    span,
    rootChord,
    tipChord: taper * rootChord,
    area,
    dihedral: (Math.PI / 180) * reading.value("layout.dihedral", LAYOUT_DEFAULTS.dihedral),
    control: { hinge: AILERON_HINGE, from: 1 - reading.value("torsion.aileronSpan", USUAL_AILERON_SPAN) },
  };
}

/** Nothing, for a model that has no tail. */
export function frameOf(reading: Reading): Frame | undefined {
  const [arm, horizontal, vertical] = ["arm", "horizontalArea", "verticalArea"].map((name) =>
    reading.value(`tail.${name}`, 0),
  );
  if (!(arm * horizontal * vertical > 0)) return undefined;
  const wing = wingOf(reading);
  const { rootChord, tipChord } = wing;
  const boomDiameter = reading.value("tail.boomDiameter", arm / 60);
  const aspectRatio = reading.value("tail.aspectRatio", 4);
  // The boom runs just beneath the wing's root. The fin stands on it, a little clear of the horizontal tail.
  const tailSurface = (area: number, z: number): Surface => {
    const chord = Math.sqrt(area / aspectRatio);
    return {
      origin: [rootChord / 4 + arm - chord / 4, 0, z],
      span: area / chord,
      rootChord: chord,
      tipChord: chord,
      area,
      dihedral: 0,
      control: { hinge: TAIL_HINGE, from: 0 },
    };
  };
  const podDiameter = Math.cbrt((6 * reading.value("pod.volume", 1e-4)) / (Math.PI * POD_FINENESS));
  return {
    wing,
    horizontalTail: tailSurface(horizontal, -boomDiameter / 2),
    verticalTail: tailSurface(vertical, -boomDiameter / 4),
    meanChord: (2 / 3) * (rootChord + tipChord - (rootChord * tipChord) / (rootChord + tipChord)),
    boomDiameter,
    pod: { length: POD_FINENESS * podDiameter, diameter: podDiameter },
    packs: packsOf(reading, wing),
  };
}

/** Side by side, about the place of the spar's point masses, and on its axis. */
function packsOf(reading: Reading, wing: Surface): Frame["packs"] {
  const width = reading.value("packs.width", 0);
  if (!(width > 0)) return [];
  const pairs = Math.max(1, Math.min(MOST_PLACED / 2, Math.round(reading.value("packs.count", 2) / 2)));
  const size: Vector = [
    reading.value("packs.length", 0),
    width / 2 / pairs,
    reading.value("packs.height", 0),
  ];
  const middle = (reading.value("structure.pointPlace", 0.45) * wing.span) / 2;
  return [-1, 1].flatMap((side) =>
    Array.from({ length: pairs }, (_, at) => {
      const { chord, edge } = sectionAt(wing, side * (middle + (at - (pairs - 1) / 2) * size[1]));
      return { centre: [edge[0] + 0.3 * chord, edge[1], edge[2] + 0.03 * chord] as const, size };
    }),
  );
}

/** The hubs, evenly about the middle and ahead of the wing. One on the centre line is at `nose`. */
export function propellersOf(
  reading: Reading,
  wing: Surface,
  nose: Vector,
): { centre: Vector; diameter: number }[] {
  const count = Math.max(1, Math.min(MOST_PLACED, Math.round(reading.value("propulsion.propellers", 1))));
  const diameter = reading.value("propulsion.diameter", wing.rootChord);
  const spacing = Math.min(wing.span / count, Math.max(1.5 * diameter, wing.span / 6));
  return Array.from({ length: count }, (_, at) => {
    const { chord, edge } = sectionAt(wing, (at - (count - 1) / 2) * spacing);
    return { centre: edge[1] === 0 ? nose : [edge[0] - 0.3 * chord, edge[1], edge[2]], diameter };
  });
}

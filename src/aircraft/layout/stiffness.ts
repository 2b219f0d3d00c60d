import type { Study } from "../../study/study.js";
import type { Reading } from "../reading.js";
import { sectionAt, type Surface } from "./geometry.js";

/** The wing's section at a distance `y` from the root. Stiffnesses are in N·m². */
export interface WingStation {
  readonly y: number;
  readonly chord: number;
  /** EI in bending up and down. */
  readonly flapStiffness: number;
  /** EI in bending fore and aft. */
  readonly edgeStiffness: number;
  /** GJ. */
  readonly torsionStiffness: number;
}

/** In Pa: Young's modulus of a ±45° carbon laminate, along the tube. */
const TUBE_AXIAL_MODULUS = 17e9;
/** In Pa: the shear modulus of carbon laid along the spar, which is little more than its resin's. */
const SPAR_SHEAR_MODULUS = 5e9;

/** One for each station of the spar, from root to tip. Nothing, where a replaced component lacks what they need. */
export function stationsOf(reading: Reading, wing: Surface, { choices }: Study): WingStation[] | undefined {
  const hasTube = choices.effects.includes("torsion");
  const known = (name: string): number => reading.value(name, NaN);
  const capAreas = Array.from({ length: choices.stations + 1 }, (_, at) => known(`structure.capArea[${at}]`));
  // A replaced spar may have stations of its own, and then the last of these is not at the tip.
  if (capAreas.some(Number.isNaN) || !(known(`structure.arm[${choices.stations}]`) < 1e-9)) return undefined;

  const [modulus, capShare] = [known("structure.modulus"), known("structure.capWidth")];
  const tubeShare = hasTube ? known("torsion.tubeShare") * known("wing.thickness") : 0;
  const [wall, shearModulus] = hasTube ? [known("torsion.wall"), known("torsion.shearModulus")] : [0, 0];
  const halfSpan = known("structure.arm[0]");
  const stations = capAreas.map((capArea, at): WingStation => {
    const y = halfSpan - known(`structure.arm[${at}]`);
    const { chord } = sectionAt(wing, y);
    const capWidth = reading.value(`buckling.capWidth[${at}]`, capShare * chord);
    const tubeSecondMoment = (Math.PI * (tubeShare * chord) ** 3 * wall) / 8;
    const tubeBending = TUBE_AXIAL_MODULUS * tubeSecondMoment;
    const capsSideways = (2 * modulus * capArea * capWidth ** 2) / 12;
    return {
      y,
      chord,
      flapStiffness: known(`structure.stiffness[${at}]`) + tubeBending,
      edgeStiffness: capsSideways + tubeBending + reading.value(`edgewise.stiffness[${at}]`, 0),
      torsionStiffness: hasTube
        ? shearModulus * 2 * tubeSecondMoment
        : SPAR_SHEAR_MODULUS *
          (2 * torsionConstant(capWidth, capArea / capWidth) +
            torsionConstant(known(`structure.depth[${at}]`), known(`structure.webThickness[${at}]`))),
    };
  });
  const isWhole = stations.every(
    ({ flapStiffness, edgeStiffness, torsionStiffness }) =>
      Math.min(flapStiffness, edgeStiffness, torsionStiffness) > 0,
  );
  return isWhole ? stations : undefined;
}

/** Saint-Venant's J of a solid rectangle: exact for a thin strip, and within a fifth for a square. */
function torsionConstant(width: number, thickness: number): number {
  return (width * thickness) ** 3 / (3 * (width ** 2 + thickness ** 2));
}

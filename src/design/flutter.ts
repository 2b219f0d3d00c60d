import { SEA_LEVEL_DENSITY } from "../../models/physics/standard-atmosphere.js";
import { analyseBeam, type Aeroelasticity } from "../aircraft/aeroelastic/analysis.js";
import { beamOf } from "../aircraft/aeroelastic/beam.js";
import { layoutOf, type Layout } from "../aircraft/layout/layout.js";
import { formatList, formatNumber } from "../format.js";
import type { Flight } from "./flown.js";

/** The wing's flutter and divergence on station, at the mission's hardest site. */
export interface FlutterCheck extends Aeroelasticity {
  /** An equivalent airspeed. Null where the model has no dive. */
  readonly diveSpeed: number | null;
  readonly layout: Layout;
  readonly warnings: readonly string[];
}

/** The search ends at this multiple of the dive speed. */
const SEARCH_FACTOR = 4;
/** With no tube to place it, the elastic axis is the spar's, at 30 % of the chord. */
const SPAR_AXIS_OFFSET = 0.05;

/** Nothing, where the model does not give the wing's stiffness. It is too slow for each point of a sweep. */
export function checkFlutter({ hardest, operation }: Flight): FlutterCheck | undefined {
  const { reading, airspeed } = hardest.state;
  const layout = layoutOf(reading, operation.study);
  const beam = layout && beamOf(layout, reading.value("torsion.axisOffset", SPAR_AXIS_OFFSET));
  if (!beam) return undefined;
  const density = reading.value("atmosphere.density");
  const { diveSpeed = null } = operation.airframe.aircraft;
  const fastest = diveSpeed ?? airspeed * Math.sqrt(density / SEA_LEVEL_DENSITY);
  const analysis = analyseBeam(beam, density, SEARCH_FACTOR * fastest);

  const faults = (
    [
      ["flutters", analysis.flutterSpeed],
      ["diverges", analysis.divergenceSpeed],
    ] as const
  ).flatMap(([verb, speed]) =>
    speed !== null && speed < fastest ? `${verb} at ${formatNumber(speed, 3)} m/s` : [],
  );
  const cure = operation.study.choices.effects.includes("torsion")
    ? "Raise torsion.minimumWall to stiffen its tube"
    : "It has no torsion tube: set effects.torsion to true";
  const warning = `The wing ${formatList(faults)}, below its ${diveSpeed === null ? "cruise" : "dive"} speed of ${formatNumber(fastest, 3)} m/s (equivalent airspeeds). ${cure}, and size it again.`;
  return { diveSpeed, ...analysis, layout, warnings: faults.length > 0 ? [warning] : [] };
}

import { studyAsSized } from "../aircraft/as-built.js";
import { designOf, type Design } from "../aircraft/figures.js";
import { sumOf } from "../aircraft/reading.js";
import { checkCounts, overlapWarnings } from "../aircraft/layout/counts.js";
import { layoutOf, wingShape, type Layout } from "../aircraft/layout/layout.js";
import { faultAt } from "../errors.js";
import type { AirfoilShape } from "../fitting/airfoil-shape.js";
import { Flight } from "./flown.js";
import type { Built } from "./built.js";

/** All that another program needs of an aircraft, in the flight that drives its design. */
export interface Handover {
  readonly name: string;
  readonly layout: Layout;
  readonly shape: AirfoilShape;
  readonly design: Design;
  readonly gravity: number;
  /** All but the induced drag, on the wing's area. */
  readonly parasiteDrag: number;
  readonly warnings: readonly string[];
}

export function handoverOf({ aircraft, study: given }: Built): Handover {
  const study = studyAsSized(aircraft, given);
  const { flown, hardest, operation } = new Flight(aircraft, study);
  const {
    "flight.altitude": altitude,
    "flight.airspeed": airspeed,
    "aircraft.mass": mass,
  } = aircraft.variables;
  // An aircraft that is as it was sized is handed on in the flight that it was sized for.
  const isAsSized = Math.abs(flown.design.mass / mass - 1) < 1e-4 && altitude * airspeed > 0;
  const { reading } = isAsSized ? operation.flight.at(altitude, airspeed, 0) : hardest.state;
  const layout = layoutOf(reading, study);
  if (!layout)
    throw faultAt(
      ["model"],
      'This model sizes a wing and no tail, so there is no aircraft to export. Use the "detailed" one.',
    );
  checkCounts(reading, layout);
  const design = designOf(reading, { ...flown.design, altitude: reading.value("flight.altitude") });
  const { shape, doubt } = wingShape(study);
  return {
    name: study.config.name ?? "Unnamed design",
    layout,
    shape,
    design,
    gravity: reading.value("aircraft.gravity"),
    parasiteDrag:
      sumOf(reading.parts("dragArea").filter(({ label }) => label !== "Induced")) / design.wingArea,
    warnings: [...(doubt ? [doubt] : []), ...overlapWarnings(layout), ...flown.reasons, ...flown.warnings],
  };
}

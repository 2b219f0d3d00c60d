import { extend, type Component } from "../../src/algebra/component.js";
import { aircraft } from "../aircraft.js";
import { withFrost, withSutherlandViscosity } from "../atmosphere.js";
import { equipment } from "../equipment.js";
import { flight } from "../flight.js";
import { LEVEL, type MissionKind } from "../mission-kind.js";
import { mission } from "../mission.js";
import { MARGIN } from "../row-names.js";
import { detailedBattery } from "./battery.js";
import { layout } from "./layout.js";
import { pod } from "./pod.js";
import { propulsion } from "./propulsion.js";
import { detailedCells } from "./solar-cells.js";
import { structure } from "./structure.js";
import { sunAndTwilight } from "./sun.js";
import { tail } from "./tail.js";
import { detailedWing } from "./wing.js";

const aircraftWithMargin = extend(aircraft, {
  parameters: {
    massMargin: {
      default: 0.05,
      about: "Share of the take-off mass kept for what is not modelled",
      range: "belowOne",
      lever: true,
    },
  },
  adds: { mass: { [MARGIN]: "massMargin * mass" }, centralMass: { [MARGIN]: "massMargin * mass" } },
});

/** An aircraft that could be built, all but its wind. */
export function detailedModel(
  atmosphere: Component,
  stations: number,
  kind: MissionKind = LEVEL,
  isTilted = false,
): Component[] {
  return [
    mission("15 km", "24 km"),
    aircraftWithMargin,
    equipment("payload", "Payload", { mass: "5 kg", power: "50 W" }),
    equipment("avionics", "Avionics", { mass: "1.5 kg", power: "20 W" }),
    flight,
    detailedWing,
    structure(stations),
    tail,
    pod,
    layout,
    propulsion,
    detailedBattery,
    detailedCells,
    sunAndTwilight(kind, isTilted),
    withFrost(withSutherlandViscosity(atmosphere)),
  ];
}

import type { Component } from "../../src/algebra/component.js";
import { aircraft } from "../aircraft.js";
import { withConstantViscosity } from "../atmosphere.js";
import { equipment } from "../equipment.js";
import { flight } from "../flight.js";
import { mission } from "../mission.js";
import { PAPER } from "../sources.js";
import { airframe } from "./airframe.js";
import { constantSun, dailySun, simpleBattery, simpleCells } from "./energy.js";
import { simplePropulsion } from "./propulsion.js";
import { simpleWing } from "./wing.js";

/** The paper's UAV, all but its wind. */
export function simpleModel(atmosphere: Component, hasSite: boolean): Component[] {
  return [
    mission("15000 ft", "20 km", PAPER),
    aircraft,
    equipment("payload", "Payload", { mass: "10 lbf", power: "0 W", source: PAPER }),
    equipment("avionics", "Avionics", { mass: "8 lbf", power: "25 W", source: PAPER }),
    flight,
    simpleWing,
    airframe,
    simplePropulsion,
    simpleBattery,
    simpleCells,
    hasSite ? dailySun : constantSun,
    withConstantViscosity(atmosphere),
  ];
}

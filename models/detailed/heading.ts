import { component } from "../../src/algebra/component.js";
import type { Amendment } from "../mission-kind.js";

/** In degrees: the tilt of a slender wing of NACA 4412 at one lift coefficient, and its change with that. */
const TILT = { degrees: 9.5, liftCoefficient: 1.1, slope: 9.6 };

export function cellTiltAt(liftCoefficient: number): number {
  return TILT.degrees + TILT.slope * (liftCoefficient - TILT.liftCoefficient);
}

export const heading = component("heading", {
  about:
    "Cells that slope aft, so that their sunlight depends on where the aircraft points. It changes only the sun's figures",
  source: "one flat panel at the cells' mean slope",
  parameters: {
    cellTilt: {
      default: TILT.degrees,
      about:
        "Mean slope of the cells in flight, in degrees: the wing's angle of attack and that of its upper surface",
      range: "zeroOrMore",
      source: `NACA 4412 at a lift coefficient of ${TILT.liftCoefficient}`,
    },
  },
});

export const tiltedTrackers: Amendment = {
  name: "solarCells",
  limits: { "tracker rating": "trackerPower >= sun.brightest * efficiency * area" },
};

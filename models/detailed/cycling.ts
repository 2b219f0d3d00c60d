import { component, internal, type Component } from "../../src/algebra/component.js";
import type { Amendment } from "../mission-kind.js";
import { dayBalance } from "./day-balance.js";
import { polarRows } from "./polar-rows.js";
import { tipMachLimit } from "./propeller.js";
import { BLADES, DISC } from "./shaft-law.js";
import { SURFACE_DRAG } from "./tail.js";

/** In m/K: scale height over temperature in the standard atmosphere's warming layer, which has the least of any. */
export const SCALE_HEIGHT_PER_KELVIN = 28.4;
/**
 * At x times the airspeed, drag is taken to grow as x^0.35, so the power grows by x^1.35 − 1. As a GP's one term that is
 * factor · (1 − 1/x) · x^power, which has its slope at x = 1 and is within 1.5 % of it up to x = 2.
 */
export const TOP_COST = { factor: 1.35, power: 1.18 };
/**
 * The mean shares of the further power at the top that are paid: that of level flight in the twilight and as the sun
 * fades, and the heaters' in the climb and the glide. They were set against the simulator, to err on the safe side.
 * The battery that cycling saves then comes out within 3 points of that of a time-stepped optimum.
 */
const MEAN_SHARE = { twilight: 0.25, fade: 0.2, heat: 0.4 };

/** The glide takes the motors' place for a part of the night. Before it, the fading sun has a higher aircraft to carry. */
export function cyclingBalance(nightPower: string): Amendment[] {
  return dayBalance(
    `(${nightPower} - propulsion.power) * night + propulsion.power * cycling.poweredTime + ${MEAN_SHARE.twilight} * cycling.topCost * twilight + ${MEAN_SHARE.heat} * cycling.topHeat * cycling.glideTime`,
    "cycling.energy",
  );
}

const branched = { eachCase: true, byAltitude: "=", internal: true } as const;

/**
 * The equivalent airspeed is the night's at every height, so the lift coefficient and the loads on the structure are
 * too. In air of one scale height H, a glide at a sink rate w at its foot lasts 2H (1 − 1/x) / w, from a height where
 * the airspeed is x times the night's. The H taken here is never more than the standard atmosphere's.
 */
export function cycling(has: (component: string) => boolean): Component {
  const { force, marginal } = has("propeller") ? BLADES : DISC;
  return component("cycling", {
    about: "A climb on the afternoon's spare sun, and a glide with the motors off after dusk",
    inputs: internal({
      shortestGlide: { unit: "s", about: "A glide that is as good as none" },
      longestGlide: { unit: "s", about: "Most of the night, and no more than 6 h" },
      heldCooling: { unit: "K/m", about: "Fall of temperature with height, in this layer of the air" },
      lowestCeiling: {
        unit: "m",
        about: "The foot of the piece of the wind in which the search put the ceiling",
      },
      heldCeiling: { unit: "m", about: "The top of that piece" },
      heldTopWind: { unit: "Pa", about: "The wind's dynamic pressure there" },
      windPower: { unit: "", about: "Power of altitude in that pressure, over the piece" },
      heldJetWind: { unit: "Pa", about: "That of its strongest peak on the way there" },
    }),
    variables: {
      glideTime: { unit: "h", about: "Duration of the glide", eachCase: true, byAltitude: "=" },
      poweredTime: { unit: "h", about: "The rest of the night", eachCase: true, byAltitude: "=" },
      ceiling: { unit: "m", about: "An altitude that the climb stays below", ...branched },
      topWind: { unit: "Pa", about: "Dynamic pressure of the wind there", ...branched },
      jetWind: { unit: "Pa", about: "That of the strongest peak of the wind on the way there", ...branched },
      cooling: { unit: "K/m", about: "Fall of temperature in the climb", ...branched },
      depth: { unit: "", about: "The glide, as a share of one from the top of the air", eachCase: true },
      speedRatio: { unit: "", about: "Airspeed at the top over the night's", eachCase: true },
      profileDrag: { unit: "", about: "Drag coefficient of the airfoil at the top", eachCase: true },
      drag: { unit: "N", about: "Drag at the top", eachCase: true },
      work: { unit: "kWh", about: "Electrical energy that becomes height", eachCase: true },
      surplus: {
        unit: "W",
        about: "Power in the climb, beyond that of the night's level flight",
        eachCase: true,
      },
      lastSurplus: { unit: "W", about: "What is left of it for climbing at the top", eachCase: true },
      climbTime: { unit: "h", about: "Duration of the climb", eachCase: true },
    },
    definitions: {
      scaleHeight: {
        formula: `${SCALE_HEIGHT_PER_KELVIN} m/K * atmosphere.temperature`,
        about: "Height over which the density falls by a factor of e",
      },
      height: { formula: "2 * scaleHeight * depth * sqrt(speedRatio)", about: "Height of the climb" },
      peakAltitude: { formula: "flight.altitude + height", about: "Altitude at the top" },
      reynolds: { formula: "wing.reynolds / speedRatio", about: "Reynolds number there" },
      stallLift: {
        formula: "wing.maxLift * (reynolds / wing.reference)^wing.maxLiftPower",
        about: "Lift coefficient at the stall there",
      },
      topCost: {
        formula: `${TOP_COST.factor} * depth * speedRatio^${TOP_COST.power} * propulsion.power`,
        about: "Further power of level flight there, were drag to grow as the speed to the power 0.35",
      },
      topHeat: {
        formula: has("packs") ? "packs.heater * ((1 + cooling * height / atmosphere.frost)^4 - 1)" : "0 W",
        about: "Further power of the heaters there",
      },
      climbThrust: {
        formula: "aircraft.weight * height / (climbTime * flight.airspeed)",
        about: "Thrust in the climb, beyond the drag",
      },
      shaftPower: {
        formula: "(propulsion.power + surplus) * propulsion.driveEfficiency",
        about: "Shaft power in the climb",
      },
      fadeTime: {
        formula: "surplus / (solarCells.effectiveArea * sun.fade)",
        about: "Time in which the afternoon's sun loses that surplus",
      },
      energy: {
        formula: `surplus * climbTime + ${MEAN_SHARE.fade} * topCost * fadeTime + topHeat * (${MEAN_SHARE.heat} * climbTime + fadeTime)`,
        about: "Energy of the climb, and of staying at the top until the sun fades",
      },
    },
    constraints: {
      glide:
        "2 * scaleHeight * depth * aircraft.weight >= glideTime * flight.airspeed * (flight.drag + drag) / 2",
      "thinner air": "depth + 1 / speedRatio <= 1",
      ...polarRows("wing."),
      drag: `drag >= flight.dynamicPressure * (total.dragArea + wing.area * (profileDrag - wing.profileDrag) + (tail.surfaceDrag + tail.boomDrag) * (speedRatio^${SURFACE_DRAG.power} - 1))`,
      work: `work * propulsion.driveEfficiency >= aircraft.weight * height * ${marginal("climbThrust")}`,
      surplus: "surplus >= lastSurplus + topCost",
      "time of the climb": "climbTime * sqrt(surplus * lastSurplus) >= work",
    },
    limits: {
      "highest altitude": "peakAltitude <= ceiling",
      "holding station at the top": "flight.dynamicPressure >= topWind",
      "holding station in the climb": "flight.dynamicPressure >= jetWind",
      "stall margin at the top": "wing.liftCoefficient * wing.stallMargin^2 <= stallLift",
      "highest lift of the polar at the top": "wing.liftCoefficient <= wing.mostLift * stallLift",
      "lowest Reynolds number of the polar at the top": "reynolds >= wing.leastReynolds",
      "power in the climb": "shaftPower <= propulsion.installedPower",
      "power at the top": `flight.airspeed * speedRatio * ${force("drag", "speedRatio")} <= propulsion.installedPower`,
      ...(has("motors") && { "torque in the climb": "shaftPower / flight.airspeed <= motors.idealThrust" }),
      ...(has("propeller") && { "Mach number of the tips at the top": tipMachLimit("speedRatio") }),
      "sun for the climb": "flight.power + surplus + topHeat <= solarCells.effectiveArea * sun.peak",
      "daylight for the climb": "climbTime + 2 * fadeTime + sun.twilight <= 24 h - sun.night",
    },
    alternatives: {
      near: {
        "the night's two parts": "sun.night <= poweredTime + glideTime",
        "shortest glide": "glideTime >= shortestGlide",
        "longest glide": "glideTime <= longestGlide",
        cooling: "cooling = heldCooling",
        ceiling: "ceiling <= heldCeiling",
        "lowest ceiling": "ceiling >= lowestCeiling",
        "wind at the ceiling": "topWind = heldTopWind * (ceiling / heldCeiling)^windPower",
        "wind in the climb": "jetWind = heldJetWind",
      },
    },
  });
}

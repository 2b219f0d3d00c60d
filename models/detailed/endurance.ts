import { component, extend, internal, type Component, type Variable } from "../../src/algebra/component.js";
import type { Amendment, MissionKind } from "../mission-kind.js";

/** How many straight lines stand for the battery's deepest drain near a design. */
export const DRAINS = 11;
/** In W/m². With a higher load the cells are as good as none. */
export const MOST_LOAD = 1e5;
/** In seconds. The battery is a positive variable, so even a flight on sunlight alone takes this much from it. */
export const LEAST_DRAIN = 1;
export const NIGHT_RATIOS = [1e-3, 1e3] as const;

export const flightTime: Amendment = {
  name: "mission",
  parameters: {
    endurance: { default: "8 h", about: "Time on station. Left out, the flight is perpetual" },
  },
};

export const endingFlight: readonly Amendment[] = [
  { name: "sun", constraints: { "night and twilight": "storedTime >= endurance.storedTime" } },
  { name: "solarCells", limits: { "a day's energy": "load <= endurance.load" } },
  { name: "battery", retitled: ["lasting the night", "lasting the flight"] },
];

/**
 * The battery covers the flight's largest running deficit. That is convex in the load, but not in its logarithm, so the
 * proof branches on the load. The signomial program takes its tangents.
 */
export function endurance(hasNightLoad: boolean): Component {
  const branched = { eachCase: true, byAltitude: "=" } as const;
  return component("endurance", {
    about: "A flight of finite endurance, and need not fill its battery again",
    inputs: internal({
      day: { unit: "s", about: "Time with the sun up in each drain of the battery", count: DRAINS },
      night: { unit: "s", about: "Time with the sun down in it", count: DRAINS },
      light: { unit: "J/m^2", about: "Sunlight in it, under the pressure given here", count: DRAINS },
      lightPower: { unit: "", about: "Power of pressure in that light", count: DRAINS },
      timePower: { unit: "", about: "The same in its time, for a flight from the ground", count: DRAINS },
      pressure: { unit: "Pa", about: "Pressure at which the drains were found" },
    }),
    variables: {
      load: { unit: "W/m^2", about: "The load on the cells that the flight is planned for", ...branched },
      storedTime: { unit: "h", about: "The deepest drain at that load, as time at full power", ...branched },
      ...(hasNightLoad && {
        nightRatio: { unit: "", about: "Power by night over that by day", minimal: true, ...branched },
      }),
    },
    constraints: hasNightLoad ? { "load by night": "flight.nightPower <= nightRatio * flight.power" } : {},
    alternatives: {
      near: {
        "deepest drain": {
          equation: `storedTime + light[i] * (atmosphere.pressure / pressure)^lightPower[i] / load >= ${LEAST_DRAIN} s + (day[i] + night[i]${hasNightLoad ? " * nightRatio" : ""}) * (atmosphere.pressure / pressure)^timePower[i]`,
          each: [0, DRAINS - 1],
        },
        "least drain": `storedTime >= ${LEAST_DRAIN} s`,
        "fewest cells": `load <= ${MOST_LOAD} W/m^2`,
        ...(hasNightLoad && { "least load by night": `nightRatio >= ${NIGHT_RATIOS[0]}` }),
      },
    },
  });
}

/** A flight from the ground or from a part charge has no closed form for its drain. */
export function isStepped({ hasGround, hasPartCharge }: MissionKind): boolean {
  return hasGround || hasPartCharge;
}

/** The plan's load may be above the flight's, since the climb and the descent are planned in shares of it. */
export const plannedBattery: Amendment = {
  name: "battery",
  limits: {
    "lasting the flight":
      "endOfLife * depthOfDischarge * energy >= endurance.power * (endurance.storedTime + reserve) / dischargeEfficiency",
  },
};

/** With the loads of the climb and the descent, on which the proof branches too. */
export function enduranceFromGround(hasNightLoad: boolean): Component {
  const plain = endurance(hasNightLoad);
  const share = (about: string): Variable => ({ unit: "", about, eachCase: true, byAltitude: "=" });
  return extend(plain, {
    inputs: internal({
      heldClimb: { unit: "", about: "The climb's share in those drains" },
      heldSystems: { unit: "", about: "The systems' share in them" },
    }),
    variables: {
      climbShare: share("Planned power of the motors in the climb, as at sea level, over that on station"),
      systemsShare: share("The same for all but the motors, in the climb and the descent"),
    },
    definitions: { power: { formula: "load * solarCells.effectiveArea", about: "Planned power on station" } },
    constraints: {
      "load at the foot of the climb": "profile.lowPower <= climbShare * power",
      "load at its top": "profile.highPower <= climbShare * power",
      "load of the systems": "profile.systemsPower <= systemsShare * power",
      ...(hasNightLoad && {
        "load by night": "flight.nightPower <= nightRatio * power",
        "load of the systems by night": "flight.nightPower - propulsion.power <= systemsShare * power",
      }),
    },
    alternatives: {
      near: {
        ...plain.alternatives?.near,
        "share of the climb": "climbShare = heldClimb",
        "share of the systems": "systemsShare = heldSystems",
      },
    },
  });
}

import { extend, type Component } from "../../src/algebra/component.js";
import type { MissionKind } from "../mission-kind.js";
import { realSun, type SunQuantities } from "../sun.js";

function quantitiesFor({ flight, hasNightLoad, hasBattery }: MissionKind, isTilted: boolean): SunQuantities {
  return {
    sustainableLoad: { unit: "W/m^2", about: "Largest load for which a day's surplus repays the battery" },
    gentleTwilight: {
      unit: "h",
      about: "The twilight's term of the lower power, at that load",
      internal: true,
    },
    steepTwilight: { unit: "h", about: "Its term of the higher power", internal: true },
    ...((hasNightLoad || flight === "cycling") && {
      dailyEnergy: { unit: "kWh/m^2", about: "Sunlight in a day" },
    }),
    ...(flight === "cycling" && {
      peak: { unit: "W/m^2", about: "Irradiance at noon" },
      fade: { unit: "W/m^2/h", about: "Its mean rate of fall, from then until it is the sustainable load" },
    }),
    ...(isTilted && {
      brightest: {
        unit: "W/m^2",
        about: "Greatest irradiance on the tilted cells, above the air and any cloud",
      },
    }),
    ...(!hasBattery && { darkest: { unit: "W/m^2", about: "Irradiance at the flight's darkest moment" } }),
  };
}

/**
 * In the twilight the sun is up but too low, and the battery helps. That time is very nearly a power of the load,
 * which grows with altitude. Two terms, one of a lower power and one of a higher, give its value and its slope at the
 * sustainable load at every altitude.
 */
export function sunAndTwilight(kind: MissionKind, isTilted: boolean): Component {
  return extend(realSun(quantitiesFor(kind, isTilted)), {
    inputs: {
      noon: { unit: "W/m^2", about: "Irradiance on a level panel at noon, above the air and any cloud" },
      gentle: { unit: "", about: "The lower power of the load in the twilight" },
      steep: { unit: "", about: "The higher one" },
    },
    definitions: {
      share: { formula: "solarCells.load / sustainableLoad", about: "Load over the sustainable one" },
      twilight: {
        formula: "gentleTwilight * share^gentle + steepTwilight * share^steep",
        about: "Energy drawn from the battery while the sun is up, as time at full power",
      },
    },
    variables: {
      storedTime: {
        unit: "h",
        about: "Energy drawn from the battery in a day, as time at full power",
        eachCase: true,
        minimal: true,
      },
    },
    constraints: { "night and twilight": "storedTime >= night + twilight" },
  });
}

import { component, type Component } from "../src/algebra/component.js";

/** Sunlight at the mission's place and day, of which `quantity` grows as the air above thins. */
export function realSun(quantity: string, unit: string, about: string): Component {
  return component("sun", {
    about: "Sunlight on a level panel under a clear sky, at the mission's latitude and date",
    source: "Spencer (1971) for the sun's path, Meinel (1976) for the air's losses",
    inputs: {
      night: { unit: "h", about: "Time from sunset to sunrise" },
      bandValue: { unit, about: `${about}, at the foot of a band of altitude` },
      bandPressure: { unit: "Pa", about: "Pressure at the foot of the band" },
      bandExponent: { unit: "", about: "Power of pressure that meets the value at the top of the band" },
    },
    variables: { [quantity]: { unit, about, eachCase: true, byAltitude: "<=" } },
    alternatives: {
      band: {
        "losses in the air": `${quantity} <= bandValue * (atmosphere.pressure / bandPressure)^bandExponent`,
      },
    },
  });
}

import { component, type Component } from "../src/algebra/component.js";

/** Something carried at the middle of the aircraft that draws power day and night. */
export function equipment(
  name: string,
  label: string,
  defaults: { mass: string; power: string; source?: string },
): Component {
  const { mass, power, source } = defaults;
  return component(name, {
    about: `The ${name}, which draws its power day and night`,
    parameters: {
      mass: {
        default: mass,
        unit: "kg",
        about: `Mass of the ${name}`,
        range: "zeroOrMore",
        lever: true,
        source,
      },
      power: {
        default: power,
        about: `Electrical power of the ${name}`,
        range: "zeroOrMore",
        lever: true,
        source,
      },
    },
    adds: { mass: { [label]: "mass" }, centralMass: { [label]: "mass" }, power: { [label]: "power" } },
  });
}

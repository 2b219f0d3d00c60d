import { component, internal, type Component, type Variable } from "../src/algebra/component.js";

/** Quantities of the sun that change with the air above, each by its name, unit and meaning. */
export type SunQuantities = Readonly<Record<string, Pick<Variable, "unit" | "about" | "internal">>>;

/** Sunlight at the mission's place and day. Within a band of altitude, each quantity is a power of pressure. */
export function realSun(quantities: SunQuantities): Component {
  const each = <Entry>(
    make: (name: string, quantity: SunQuantities[string]) => [string, Entry][],
  ): Record<string, Entry> =>
    Object.fromEntries(Object.entries(quantities).flatMap(([name, quantity]) => make(name, quantity)));
  return component("sun", {
    about: "Sunlight on the cells, at the mission's latitude and date",
    source: "Spencer (1971) for the sun's path, Meinel (1976) for the air's losses",
    parameters: {
      clearness: {
        default: 1,
        about: "Share of the clear sky's light that gets through cloud",
        range: "fraction",
      },
    },
    inputs: {
      night: { unit: "h", about: "Time from sunset to sunrise" },
      ...internal({
        bandPressure: { unit: "Pa", about: "Pressure at the foot of a band of altitude" },
        ...each((name, { unit }) => [
          [`${name}AtFoot`, { unit, about: `${name} at the foot of the band` }],
          [
            `${name}Power`,
            { unit: "", about: "Power of pressure that meets its value at the top of the band" },
          ],
        ]),
      }),
    },
    variables: each<Variable>((name, quantity) => [[name, { ...quantity, eachCase: true, byAltitude: "=" }]]),
    alternatives: {
      band: each((name) => [
        [
          `${name} under the air`,
          `${name} = ${name}AtFoot * (atmosphere.pressure / bandPressure)^${name}Power`,
        ],
      ]),
    },
  });
}

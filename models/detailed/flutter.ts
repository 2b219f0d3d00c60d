import { component, type Component } from "../../src/algebra/component.js";

/**
 * The dynamic pressure of classical flutter is factor · torsion.scale / (massRatio^massPower · taper^taperPower). It was
 * fitted to beam modes with Theodorsen strips, for mass ratios from 6 to 21 and a centre of mass at 40 % of the chord.
 * A factor of 6.6 is within −19 to +15 %, so this one errs on the safe side throughout.
 */
const FLUTTER = { factor: 5.4, massPower: 0.24, taperPower: 0.53, leastMassRatio: 6 };

export function flutter(hasRearSpar: boolean): Component {
  return component("flutter", {
    about: "Classical flutter of the wing in bending and torsion, with no mass balance",
    source: "a fit to an analysis by beam modes and Theodorsen strips: see the validation page",
    parameters: {
      margin: { default: 1.2, about: "Flutter speed over the dive speed", range: "oneOrMore" },
    },
    variables: {
      massRatio: {
        unit: "",
        about: "Mass of the wing over that of the air in the cylinder around its chord",
        eachCase: true,
        minimal: true,
      },
    },
    definitions: {
      wingMass: {
        formula: `wing.skinMass * wing.area + structure.sparMass + torsion.mass + solarCells.mass${hasRearSpar ? " + edgewise.mass" : ""}`,
        about: "Mass that is spread along the wing",
      },
      pressure: {
        formula: `${FLUTTER.factor} * torsion.scale / (massRatio^${FLUTTER.massPower} * wing.taper^${FLUTTER.taperPower})`,
        about: "Dynamic pressure below which the wing does not flutter",
      },
    },
    constraints: {
      "mass ratio": "massRatio >= 4 * wingMass / (pi * atmosphere.density * wing.area * wing.chord)",
      "least mass ratio of the fit": `massRatio >= ${FLUTTER.leastMassRatio}`,
    },
    limits: { "flutter in the dive": "margin^2 * dive.pressure <= pressure" },
  });
}

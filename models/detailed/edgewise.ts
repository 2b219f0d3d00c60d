import { component } from "../../src/algebra/component.js";

/**
 * The main spar and a rear one are the two booms of a flat truss. The rear one's section is a share of the caps' at every
 * station, and the caps are never further apart than the airfoil is thick, so one row holds for the whole span.
 */
export const edgewise = component("edgewise", {
  about:
    "A rear spar with diagonal bracing, without which a wing that is bent upwards twists as it swings fore and aft",
  source: "the parallel-axis theorem; a nonlinear aeroelastic check, for the stiffness that is needed",
  parameters: {
    stiffnessRatio: {
      default: 1,
      about: "Least edgewise stiffness over the flapwise, at every station",
      source: "a nonlinear aeroelastic check: see the validation page",
    },
    leastMassShare: {
      default: 0.234,
      about: "Least mass of the rear spar and its bracing, over that of the main spar",
      source: "MIT's Daedalus",
    },
    boomShare: {
      default: 0.2,
      about: "Share of that mass that is the rear spar itself; the rest is diagonals and joints",
      range: "fraction",
    },
    spacing: { default: 0.4, about: "Distance between the spars over the local chord", range: "fraction" },
  },
  variables: {
    massShare: { unit: "", about: "Mass of the rear spar and its bracing, over that of the main spar" },
    boomFactor: {
      unit: "",
      about: "Section of both spars over that of the main spar's caps",
      minimal: true,
      follows: true,
    },
  },
  definitions: {
    areaShare: { formula: "boomShare * massShare", about: "Section of the rear spar over that of both caps" },
    stiffness: {
      formula:
        "structure.modulus * 2 * structure.capArea[i] * areaShare / boomFactor * (spacing * structure.chord[i])^2",
      about: "Edgewise bending stiffness of the truss",
    },
    mass: { formula: "massShare * structure.sparMass", about: "Mass of the rear spar and its bracing" },
  },
  constraints: {
    "lightest bracing": "massShare >= leastMassShare",
    "both spars": "boomFactor >= 1 + areaShare",
  },
  limits: {
    "edgewise stiffness": "stiffnessRatio * wing.thickness^2 * boomFactor <= 4 * areaShare * spacing^2",
  },
  adds: { mass: { "Rear spar and bracing": "mass" } },
});

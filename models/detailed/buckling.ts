import { component, extend, type Component } from "../../src/algebra/component.js";

/** A long cylinder's strain at buckling in bending, over t/r, and its shear stress in torsion, over E (t/r)^1.5 (Donnell). */
const CYLINDER = { bending: 0.6, torsion: 0.29 };

/** Each part is checked at the stress that the caps are allowed, so the checks hold under every load that they do. */
export function buckling(intervals: number, hasTube: boolean): Component {
  const caps = component("buckling", {
    about:
      "The caps as flat plates in compression, and the torsion tube as a sandwich shell in bending and torsion",
    source: "classical plate and shell theory (Timoshenko and Gere, Theory of Elastic Stability)",
    parameters: {
      safetyFactor: { default: 1.5, about: "Load at buckling over the design load", range: "oneOrMore" },
      plateShare: {
        default: 0.6,
        about:
          "A cap's stress at buckling, over its modulus times the square of its thickness over its width",
        source: "an orthotropic plate of unidirectional carbon, simply supported at both edges",
      },
    },
    definitions: {
      strain: {
        formula: "safetyFactor * structure.capStress / structure.modulus",
        about: "Strain that must be reached without buckling",
      },
      capThickness: {
        formula: "sqrt(structure.capArea[i] * sqrt(strain / plateShare))",
        about: "Least thickness of a cap, which is made narrower to have it",
      },
      capWidth: { formula: "structure.capArea[i] / capThickness[i]", about: "Greatest width of a cap" },
    },
    limits: {
      "caps thick enough, within the airfoil": {
        equation: "structure.depth[i] + capThickness[i] <= wing.thickness * structure.chord[i]",
        each: [0, intervals],
      },
    },
  });
  return hasTube ? extend(caps, tube) : caps;
}

/** Two thin faces on a core of thickness h resist buckling as a solid wall of √3 h would. The core tapers with the tube. */
const tube: Partial<Component> = {
  parameters: {
    knockdown: {
      default: 0.65,
      about: "A real shell's load at buckling over a perfect one's",
      range: "fraction",
    },
    shellModulus: { default: "30 GPa", about: "Mean Young's modulus of the tube's laminate, for buckling" },
    coreDensity: { default: "50 kg/m^3", about: "Density of the foam in the tube's wall" },
    aileronAngle: { default: 0.1, about: "Deflection of the ailerons in the dive, in radians" },
  },
  variables: { coreShare: { unit: "", about: "Thickness of the tube's core over its radius" } },
  definitions: {
    radius: {
      formula: "torsion.tubeShare * wing.thickness * torsion.rootChord / 2",
      about: "Radius of the tube at the root",
    },
    torque: {
      formula:
        "dive.pressure * torsion.rootChord^2 * wing.span / 2 * (torsion.moment + torsion.aileronMoment * aileronAngle * torsion.aileronSpan) * (1 + wing.taper + wing.taper^2) / 3",
      about: "Torque at the root in the dive, from the airfoil and the aileron",
    },
    coreMass: {
      formula:
        "coreDensity * 2 * pi * radius^2 * coreShare * wing.span * (1 + wing.taper + wing.taper^2) / 3",
      about: "Mass of the core",
    },
  },
  limits: {
    "tube in bending": `torsion.tubeShare * strain <= knockdown * ${CYLINDER.bending} * sqrt(3) * coreShare`,
    "tube in torsion": `safetyFactor * torque / (2 * pi * radius^2 * torsion.wall) <= knockdown * ${CYLINDER.torsion} * shellModulus * (sqrt(3) * coreShare)^1.5`,
  },
  adds: { mass: { "Core of the torsion tube": "coreMass" } },
};

import { component } from "../../src/algebra/component.js";
import { CALIBRATED } from "../sources.js";

export const USUAL_MOMENT = 0.1;
export const USUAL_AILERON_SPAN = 0.4;
const STRIPS = 10;
const over = [0, STRIPS - 1] as const;

/**
 * Each integral along the half span is a sum over strips. Lengths in them are shares of the half span or of the root
 * chord, so each is a number that depends on the taper alone. The tube narrows with the chord, and has one wall.
 */
export const torsion = component("torsion", {
  about: "A closed tube around the spar, against twist, aileron reversal and divergence",
  source: "Bredt's formula, strip theory and thin-airfoil theory; Rayleigh's quotient for divergence",
  parameters: {
    shearModulus: {
      default: "33 GPa",
      about: "Shear modulus of a laminate at 45 degrees",
      source: CALIBRATED,
    },
    tubeShare: {
      default: 0.9,
      about: "Diameter of the tube over the airfoil's thickness",
      range: "fraction",
    },
    minimumWall: { default: "0.25 mm", about: "Thinnest wall of the tube", source: CALIBRATED },
    axisOffset: {
      default: 0.05,
      about: "Distance of the tube behind the quarter chord, over the chord",
      range: "fraction",
    },
    aileronSpan: {
      default: USUAL_AILERON_SPAN,
      about: "Share of the half span, at the tip, that has an aileron",
      range: "fraction",
    },
    aileronLift: {
      default: 3.83,
      about: "Lift coefficient per radian of aileron",
      source: "thin-airfoil theory, for a quarter of the chord",
    },
    aileronMoment: {
      default: 0.65,
      about: "Nose-down moment coefficient per radian of aileron",
      source: "thin-airfoil theory, for a quarter of the chord",
    },
    aileronLoss: {
      default: 0.55,
      source: CALIBRATED,
      about: "Share of the ailerons' power that twist may take in the dive",
      range: "fraction",
      lever: true,
    },
    divergenceMargin: { default: 1.2, about: "Speed of divergence over the dive speed", range: "oneOrMore" },
    maxTwist: { default: 0.1, about: "Largest twist of the tip in the dive, in radians", lever: true },
    defaultMoment: {
      default: USUAL_MOMENT,
      about: "Nose-down moment coefficient of an airfoil whose polars give none",
      range: "zeroOrMore",
    },
  },
  inputs: {
    polarMoment: { unit: "", about: "Size of the moment coefficient in the polars, or 0", shared: true },
    lacksMoment: { unit: "", about: "1 if they give none, or 0", shared: true },
  },
  variables: {
    wall: { unit: "mm", about: "Wall thickness of the tube" },
    reversalPressure: { unit: "Pa", about: "Dynamic pressure at which the ailerons reverse", follows: true },
    divergencePressure: { unit: "Pa", about: "Dynamic pressure at which the wing diverges", follows: true },
  },
  definitions: {
    rootChord: { formula: "2 * wing.chord / (1 + wing.taper)", about: "Chord at the root" },
    stiffness: {
      formula: "shearModulus * pi * (tubeShare * wing.thickness * rootChord)^3 * wall / 4",
      about: "Torsional stiffness GJ at the root",
    },
    scale: {
      formula: "stiffness / (rootChord * wing.span / 2)^2",
      about: "The pressure by which all three go",
    },
    k: { formula: "1 - wing.taper", about: "Fall of the chord from root to tip" },
    y: { formula: `(i + 0.5) / ${STRIPS}`, about: "Middle of strip i" },
    give: {
      formula: `1 / (${STRIPS} * (1 - k * y[i])^3)`,
      about: "Twist across the strip for a unit of torque",
    },
    start: { formula: "1 - aileronSpan", about: "Inner end of the aileron" },
    a: {
      formula: "(y[i] + start + sqrt((y[i] - start)^2)) / 2",
      about: "The further out of the strip and that end",
    },
    airfoilTorque: {
      formula: "1 - y[i] - k * (1 - y[i]^2) + k^2 * (1 - y[i]^3) / 3",
      about: "Torque from a unit moment coefficient",
    },
    aileronTorque: {
      formula: "1 - a[i] - k * (1 - a[i]^2) + k^2 * (1 - a[i]^3) / 3",
      about: "The same, on the aileron alone",
    },
    twistTorque: {
      formula: "(1 - y[i]^2) / 2 - 2 * k * (1 - y[i]^3) / 3 + k^2 * (1 - y[i]^4) / 4",
      about: "The same, growing from the root to the tip",
    },
    roll: {
      formula: "(1 - y[i]^2) / 2 - k * (1 - y[i]^3) / 3",
      about: "Rolling moment from a unit lift coefficient outboard of the strip",
    },
    aileronRoll: {
      formula: "(1 - start^2) / 2 - k * (1 - start^3) / 3",
      about: "The same, on the aileron alone",
    },
    moment: {
      formula: "polarMoment + lacksMoment * defaultMoment",
      about: "Size of the airfoil's moment coefficient",
    },
    mass: {
      formula: "structure.fittings * structure.density * pi * tubeShare * wing.thickness * wing.area * wall",
      about: "Mass of the tube",
    },
  },
  constraints: {
    gauge: "wall >= minimumWall",
    reversal: {
      equation:
        "reversalPressure * 2 * pi * aileronMoment * sum(aileronTorque[i] * roll[i] * give[i]) = scale * aileronLift * aileronRoll",
      over,
    },
    divergence: {
      equation:
        "divergencePressure * 2 * pi * axisOffset * sum(twistTorque[i]^2 * give[i]) = scale * (1/3 - k / 2 + k^2 / 5)",
      over,
    },
  },
  limits: {
    "aileron power in the dive": "dive.pressure <= aileronLoss * reversalPressure",
    "divergence in the dive": "divergenceMargin^2 * dive.pressure <= divergencePressure",
    "twist in the dive": {
      equation: "dive.pressure * moment * sum(airfoilTorque[i] * give[i]) <= maxTwist * scale",
      over,
    },
    "aileron reversal": { equation: "flight.dynamicPressure <= reversalPressure", grounds: true },
    "divergence in flight": { equation: "flight.dynamicPressure <= divergencePressure", grounds: true },
  },
  adds: { mass: { "Torsion tube": "mass" } },
});

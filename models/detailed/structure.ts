import { component, type Component, type Equations } from "../../src/algebra/component.js";
import { BURTON_HOBURG, CALIBRATED, LIGHT_STRUCTURES } from "../sources.js";

export const DEFAULT_STATIONS = 10;

/**
 * The spar, sized at `intervals + 1` stations from root to tip. Lift, and all mass carried in the wing, are
 * spread like the chord, so the two cancel and only the central and point masses bend the wing. A gust adds lift that
 * grows with the square of the distance from the root. Shear and moment then have closed forms.
 */
export function structure(intervals: number): Component {
  const each = [0, intervals] as const;
  const inboard = [0, intervals - 1] as const;
  const loadCase = (name: string, load: string): Equations => ({
    [`cap stress in a ${name}`]: {
      equation: `${load}Moment[i] <= capStress * capArea[i] * depth[i]`,
      each: inboard,
      grounds: true,
    },
    [`web stress in a ${name}`]: {
      equation: `${load}Shear[i] <= webStress * webThickness[i] * depth[i]`,
      each: inboard,
      grounds: true,
    },
  });
  // The trapezoid rule for ∫ curvature · (distance to the tip).
  const deflection = (name: string): { equation: string; over: readonly [number, number] } => ({
    equation: `${name}Deflection >= step * (sum(${name}Moment[i] * arm[i] / stiffness[i]) - ${name}Moment[0] * arm[0] / stiffness[0] / 2)`,
    over: inboard,
  });

  return component("structure", {
    about: "A carbon spar of two caps and a shear web, as a beam under a manoeuvre and a gust",
    source: `after ${BURTON_HOBURG}`,
    parameters: {
      loadFactor: { default: 2.5, about: "Load factor of the manoeuvre", range: "oneOrMore", lever: true },
      gustSpeed: {
        default: "3 m/s",
        about: "True upward speed of the gust at the tips",
        range: "zeroOrMore",
        lever: true,
      },
      maxDeflection: {
        default: 0.25,
        about: "Largest rise of the tip over the half span",
        lever: true,
        source: CALIBRATED,
      },
      capStress: { default: "500 MPa", about: "Stress allowed in the caps at these loads" },
      webStress: { default: "60 MPa", about: "Shear stress allowed in the web at these loads" },
      modulus: { default: "130 GPa", about: "Young's modulus of the caps" },
      density: { default: "1600 kg/m^3", about: "Density of carbon laminate" },
      minimumGauge: { default: "0.3 mm", about: "Thinnest laminate" },
      capWidth: { default: 0.06, about: "Width of a cap over the local chord", range: "fraction" },
      fittings: {
        default: 1.25,
        source: CALIBRATED,
        about: "Mass of the spar over that of its caps and web, for core, glue and joints",
        range: "oneOrMore",
        uncertainty: { share: 0.11, source: LIGHT_STRUCTURES },
      },
      maxRelief: {
        default: 0.7,
        about: "Largest share of the take-off mass that counts as spread along the wing",
        range: "belowOne",
      },
      pointPlace: {
        default: 0.45,
        source: CALIBRATED,
        about: "Place of the wing's point masses, such as packs, as a share of the half span",
        range: "fraction",
      },
    },
    inputs: {
      unallocated: {
        unit: "kg",
        about: "What a fixed take-off mass leaves over after its parts",
        shared: true,
      },
    },
    variables: {
      sparMass: { unit: "kg", about: "Mass of the spar", follows: true },
      centralMass: {
        unit: "kg",
        about: "Mass that the wing carries to its middle",
        minimal: true,
        follows: true,
      },
      capArea: { unit: "mm^2", about: "Cross-section of one cap", count: intervals + 1 },
      depth: { unit: "mm", about: "Distance between the middles of the caps", count: intervals + 1 },
      webThickness: { unit: "mm", about: "Thickness of the web", count: intervals + 1 },
      manoeuvreDeflection: {
        unit: "m",
        about: "Rise of the tip in the manoeuvre",
        minimal: true,
        follows: true,
      },
      worstGust: {
        unit: "N",
        about: "The largest gust load, which sizes strength",
        eachCase: true,
        minimal: true,
      },
      gustDeflection: { unit: "m", about: "Rise of the tip in the gust", eachCase: true, minimal: true },
    },
    definitions: {
      step: { formula: `wing.span / ${2 * intervals}`, about: "Distance between stations" },
      out: {
        formula: `1 - i / ${intervals}`,
        about: "Share of the half span that lies outboard of station i",
      },
      arm: { formula: "out[i] * wing.span / 2", about: "Distance to the tip" },
      tip: { formula: "2 * wing.taper / (1 + wing.taper)", about: "Tip chord over the mean" },
      growth: {
        formula: "2 * (1 - wing.taper) / (1 + wing.taper)",
        about: "Root chord less tip chord, over the mean",
      },
      chord: { formula: "wing.chord * (tip + growth * out[i])", about: "Local chord" },
      stiffness: { formula: "modulus * capArea[i] * depth[i]^2 / 2", about: "Bending stiffness" },
      levelLoad: {
        formula: "centralMass * aircraft.gravity / 2",
        about: "Net load on half the wing in level flight",
      },
      pointLoad: {
        formula: "total.pointMass * aircraft.gravity / 2",
        about: "Weight of the point masses on half the wing",
      },
      liftArm: {
        formula: "tip * out[i]^2 / 2 + growth * out[i]^3 / 6",
        about: "Moment of a unit of lift, over the half span",
      },
      pointArm: {
        formula: "(out[i] + pointPlace - 1 + sqrt((out[i] + pointPlace - 1)^2)) / 2",
        about: "Distance out to the point masses, over the half span; zero beyond them",
      },
      levelShear: {
        formula: "(levelLoad + pointLoad) * (tip * out[i] + growth * out[i]^2 / 2)",
        about: "Shear in level flight, with no relief from the point masses",
      },
      levelMoment: {
        formula: "wing.span / 2 * (levelLoad * liftArm[i] + pointLoad * sqrt((liftArm[i] - pointArm[i])^2))",
        about: "Moment in level flight",
      },
      manoeuvreShear: { formula: "loadFactor * levelShear[i]", about: "Shear in the manoeuvre" },
      manoeuvreMoment: { formula: "loadFactor * levelMoment[i]", about: "Moment in the manoeuvre" },
      gustLoad: {
        formula: "2 * pi * gustSpeed / flight.airspeed * flight.dynamicPressure * wing.area / 2",
        about: "Extra lift on half the wing, were the tips' gust to meet all of it",
      },
      shearShape: {
        formula:
          "tip * (out[i] - out[i]^2 + out[i]^3 / 3) + growth * (out[i]^2 / 2 - 2 * out[i]^3 / 3 + out[i]^4 / 4)",
        about: "Shear for a unit of gust load",
      },
      momentShape: {
        formula:
          "wing.span / 2 * (tip * (out[i]^2 / 2 - out[i]^3 / 3 + out[i]^4 / 12) + growth * (out[i]^3 / 6 - out[i]^4 / 6 + out[i]^5 / 20))",
        about: "Moment for a unit of gust load",
      },
      gustShear: { formula: "levelShear[i] + gustLoad * shearShape[i]", about: "Shear in the gust" },
      gustMoment: { formula: "levelMoment[i] + gustLoad * momentShape[i]", about: "Moment in the gust" },
      worstGustShear: {
        formula: "levelShear[i] + worstGust * shearShape[i]",
        about: "Shear in the worst gust",
      },
      worstGustMoment: {
        formula: "levelMoment[i] + worstGust * momentShape[i]",
        about: "Moment in the worst gust",
      },
      section: { formula: "2 * capArea[i] + webThickness[i] * depth[i]", about: "Cross-section of laminate" },
    },
    constraints: {
      "central mass": "centralMass >= total.centralMass + unallocated",
      "gust on station": "worstGust >= gustLoad",
      "least gust": "worstGust >= 1e-6 * aircraft.weight",
      "most relief": "centralMass >= (1 - maxRelief) * aircraft.mass",
      "cap gauge": { equation: "capArea[i] >= minimumGauge * capWidth * chord[i]", each },
      "web gauge": { equation: "webThickness[i] >= minimumGauge", each },
      "spar at the tip": `depth[${intervals}] >= wing.thickness * chord[${intervals}] / 2`,
      "deflection in a manoeuvre": deflection("manoeuvre"),
      "deflection in a gust": deflection("gust"),
      "spar mass": {
        equation: "sparMass >= fittings * density * step * sum(section[i] + section[i + 1])",
        over: inboard,
      },
    },
    limits: {
      ...loadCase("manoeuvre", "manoeuvre"),
      ...loadCase("gust", "worstGust"),
      "depth within the airfoil": {
        equation: "depth[i] + capArea[i] / (capWidth * chord[i]) <= wing.thickness * chord[i]",
        each,
      },
      "tip deflection in a manoeuvre": "manoeuvreDeflection <= maxDeflection * wing.span / 2",
      "tip deflection in a gust": "gustDeflection <= maxDeflection * wing.span / 2",
    },
    adds: { mass: { Spar: "sparMass" } },
  });
}

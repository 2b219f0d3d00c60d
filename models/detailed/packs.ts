import { component } from "../../src/algebra/component.js";
import { FROST_MARK } from "../atmosphere.js";

/** In K: `atmosphere.frost` in the standard stratosphere, which is 71.5 K colder than sea level. */
const STRATOSPHERIC_FROST = 71.5 + FROST_MARK;
/** The wiring inside the packs is assumed to lose 0.5 % of the power as heat. */
const WITH_WIRING = 1.005;

/**
 * Twice here a cost is the excess of x over y, if there is any. No GP can hold that, so it is taken as the power of x
 * that just touches it from above: x²/4y for the heater, and 27/256 x⁴/y³ for the fairing.
 */
export const packs = component("packs", {
  about:
    "The battery's home: one pack in the pod, and flat ones in the wing as point loads, each in foam with a heater",
  source: "steady conduction through the foam",
  parameters: {
    count: {
      default: 2,
      about: "Number of packs in the wing, in pairs at structure.pointPlace",
      range: "oneOrMore",
    },
    density: { default: "2000 kg/m^3", about: "Mass of a pack per volume" },
    chordShare: {
      default: 0.3,
      about: "Length of a pack in the wing over the local chord",
      range: "fraction",
    },
    conductivity: { default: "0.025 W/m/K", about: "Thermal conductivity of the foam" },
    foamDensity: { default: "30 kg/m^3", about: "Density of the foam" },
    temperatureRise: {
      default: "60 K",
      about: "How far the packs are kept above the air of the stratosphere",
    },
    fairingDrag: {
      default: 0.1,
      about: "Drag coefficient of a fairing, on the frontal area that sticks out",
      range: "zeroOrMore",
    },
    fairingMass: { default: "3 kg/m^2", about: "Mass of a fairing per that area", range: "zeroOrMore" },
  },
  variables: {
    foam: { unit: "mm", about: "Thickness of the foam" },
    height: { unit: "mm", about: "Height of a pack in the wing" },
    thickness: { unit: "mm", about: "The same, with its foam", minimal: true },
    heatLoss: { unit: "W", about: "Heat that all packs lose", eachCase: true, minimal: true },
  },
  definitions: {
    wingMass: { formula: "battery.wingShare * battery.mass", about: "Mass of the packs in the wing" },
    chord: {
      formula: "2 * wing.chord * (1 - (1 - wing.taper) * structure.pointPlace) / (1 + wing.taper)",
      about: "Chord of the wing there",
    },
    length: { formula: "chordShare * chord", about: "Length of a pack" },
    width: { formula: "wingMass / (density * length * height)", about: "Width of all of them together" },
    surface: {
      formula:
        "2 * (width * length + width * height + count * length * height) + 6 * (battery.centralMass / density)^(2/3)",
      about: "Surface of all packs, the one in the pod being a cube",
    },
    frontalArea: {
      formula: "27 / 256 * width * thickness^4 / (wing.thickness * chord)^3",
      about: "Frontal area that does not fit in the wing",
    },
    chill: {
      formula: `temperatureRise * (atmosphere.frost / ${STRATOSPHERIC_FROST} K)^2`,
      about: "Their temperature above the air, which fades to nothing near the ground",
    },
    ownHeat: {
      formula: `(${WITH_WIRING} / battery.dischargeEfficiency - 1) * propulsion.power`,
      about: "Heat from the battery's own losses and its wiring's, in driving the propellers",
    },
    heater: { formula: "heatLoss^2 / (4 * ownHeat)", about: "Power of the heaters, day and night" },
  },
  constraints: {
    "thinnest foam": "foam >= 2 mm",
    "flattest pack": "height >= 5 mm",
    "pack and foam": "thickness >= height + 2 * foam",
    conduction: "heatLoss >= conductivity * surface * chill / foam",
  },
  adds: {
    mass: { "Pack foam and fairings": "foamDensity * surface * foam + fairingMass * frontalArea" },
    pointMass: { Battery: "wingMass" },
    power: { "Battery heaters": "heater" },
    dragArea: { "Pack fairings": "fairingDrag * frontalArea" },
  },
});

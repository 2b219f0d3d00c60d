import { component } from "../../src/algebra/component.js";

export const pod = component("pod", {
  about: "A streamlined pod around the payload, the avionics and the battery that is not in the wing",
  parameters: {
    packingDensity: { default: "300 kg/m^3", about: "Mass of the contents per volume of the pod" },
    dragCoefficient: {
      default: 0.05,
      about: "Drag coefficient on the volume to the power 2/3",
      range: "zeroOrMore",
    },
    massFraction: { default: 0.1, about: "Mass of the pod over that of its contents", range: "zeroOrMore" },
  },
  variables: { volume: { unit: "m^3", about: "Volume of the pod", minimal: true } },
  definitions: {
    mass: { formula: "massFraction * packingDensity * volume", about: "Mass of the empty pod" },
  },
  constraints: {
    contents: "packingDensity * volume >= payload.mass + avionics.mass + battery.centralMass",
    "smallest pod": "volume >= 100 cm^3",
  },
  adds: {
    mass: { Pod: "mass" },
    centralMass: { Pod: "mass" },
    dragArea: { Pod: "dragCoefficient * volume^(2/3)" },
  },
});

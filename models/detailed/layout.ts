import { component } from "../../src/algebra/component.js";

export const LAYOUT_DEFAULTS = { staticMargin: 0.15, dihedral: 4 };

export const layout = component("layout", {
  about: "How the sized parts are put together. It changes no mass and no drag",
  parameters: {
    staticMargin: {
      default: LAYOUT_DEFAULTS.staticMargin,
      about: "Distance of the centre of gravity ahead of the neutral point, over the mean aerodynamic chord",
      range: "belowOne",
    },
    dihedral: {
      default: LAYOUT_DEFAULTS.dihedral,
      about: "Dihedral of each half of the unbent wing, in degrees",
      range: "zeroOrMore",
    },
  },
});

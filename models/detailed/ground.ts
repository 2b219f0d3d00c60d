import type { Amendment } from "../mission-kind.js";

export const ground: Amendment = {
  name: "mission",
  parameters: {
    launchAltitude: {
      default: "0 m",
      about: "Elevation of the ground, where the flight starts and ends",
      range: "zeroOrMore",
    },
  },
};

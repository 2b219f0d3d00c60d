import type { Amendment } from "./mission-kind.js";

export const nightLoad: readonly Amendment[] = [
  {
    name: "payload",
    parameters: {
      nightPower: {
        default: "50 W",
        about: "Its power while the sun is down. Left out, it is payload.power",
        range: "zeroOrMore",
        lever: true,
      },
    },
  },
  {
    name: "flight",
    definitions: {
      nightPower: {
        formula: "total.power - payload.power + payload.nightPower",
        about: "Electrical power of everything on board, in level flight by night",
      },
    },
  },
];

export const simpleNightLoad: Amendment = {
  name: "battery",
  limits: { "lasting the night": "energy >= flight.nightPower * sun.night / dischargeEfficiency" },
};

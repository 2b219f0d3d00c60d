import { component, extend } from "../../src/algebra/component.js";
import { battery } from "../battery.js";
import { solarCells } from "../solar-cells.js";
import { PAPER } from "../sources.js";
import { realSun } from "../sun.js";

const DAILY_ENERGY = "Sunlight in a day on a level panel";

export const constantSun = component("sun", {
  about: "The sun as two constants, used when the mission has no latitude and date",
  parameters: {
    dailyEnergy: { default: "2.9 kWh/m^2", about: DAILY_ENERGY, lever: true, source: PAPER },
    night: { default: "16 h", about: "Length of the night", lever: true, source: PAPER },
  },
});

export const dailySun = realSun({ dailyEnergy: { unit: "kWh/m^2", about: DAILY_ENERGY } });

export const simpleBattery = extend(battery, {
  about: "A battery that is emptied every night",
  source: PAPER,
  limits: { "lasting the night": "energy >= flight.power * sun.night / dischargeEfficiency" },
});

export const simpleCells = extend(solarCells, {
  source: PAPER,
  limits: {
    "a day's energy":
      "sun.dailyEnergy * efficiency * area >= flight.power * (24 h - sun.night) + battery.energy / battery.chargeEfficiency",
  },
});

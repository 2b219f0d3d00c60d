import type { Amendment } from "../mission-kind.js";

/**
 * The energy of a day whose load is not constant. `night` is the energy drawn from sunset to sunrise, and `more` any
 * that is spent by day beyond level flight. With a constant load this is the sustainable load again.
 */
export function dayBalance(night: string, more?: string): Amendment[] {
  return [
    {
      name: "sun",
      variables: {
        darkTime: {
          unit: "h",
          about: "Energy drawn from sunset to sunrise, as time at full power",
          eachCase: true,
          minimal: true,
        },
      },
      definitions: {
        marginTwilight: {
          formula:
            "gentleTwilight * ((1 + solarCells.energyMargin) * share)^gentle + steepTwilight * ((1 + solarCells.energyMargin) * share)^steep",
          about: "The twilight, were the load to grow by its margin",
        },
      },
      constraints: {
        "the night's energy": `darkTime * flight.power >= ${night}`,
        "shortest night": "darkTime >= 0.1 s",
        "night and twilight": "storedTime >= darkTime + twilight",
      },
    },
    {
      name: "solarCells",
      definitions: {
        roundTrip: {
          formula: "battery.chargeEfficiency * battery.dischargeEfficiency",
          about: "Share of the charging energy that comes back",
        },
        dailyNeed: {
          formula: `flight.power * (24 h - sun.night + sun.darkTime / roundTrip + (1 / roundTrip - 1) * sun.marginTwilight)${more ? ` + ${more}` : ""}`,
          about: "Energy that the cells must give in a day",
        },
      },
      limits: { "a day's energy": "(1 + energyMargin) * dailyNeed <= effectiveArea * sun.dailyEnergy" },
    },
  ];
}

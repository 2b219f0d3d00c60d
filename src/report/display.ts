import { parseUnit } from "../algebra/units.js";
import { formatNumber } from "../format.js";
import { energyUnit } from "./design-units.js";

export type UnitSystem = "si" | "imperial";

const IMPERIAL: Readonly<Record<string, string>> = {
  kg: "lb",
  N: "lbf",
  "N*m": "lbf*ft",
  "N*m^2": "lbf*ft^2",
  m: "ft",
  km: "kft",
  mm: "in",
  "m^2": "ft^2",
  "mm^2": "in^2",
  "m^3": "ft^3",
  "m/s": "kt",
  "m/s^2": "ft/s^2",
  "kg*m^2": "lb*ft^2",
  "kg/m": "lb/ft",
  "kg/m^2": "lb/ft^2",
  "kg/m^3": "lb/ft^3",
  "Wh/kg": "Wh/lb",
  "W/kg": "W/lb",
  "g/W": "oz/W",
  "W/m^2": "W/ft^2",
  "kWh/m^2": "kWh/ft^2",
  "K/m": "K/ft",
  "J/(kg*K)": "J/(lb*K)",
  Pa: "psf",
  "Pa*s": "psf*s",
  MPa: "ksi",
  GPa: "ksi",
};
/** Defaults that the paper wrote in imperial units. */
const METRIC: Readonly<Record<string, string>> = { ft: "m" };

/** A small aircraft's figures read better in the smaller unit. */
function suited(value: number, metric: string): string {
  return metric === "kWh" ? energyUnit(value) : metric === "km" && value > 0 && value < 1000 ? "m" : metric;
}

/** Shows SI values in the reader's units. Each is asked for by its metric unit. */
export class Display {
  constructor(readonly system: UnitSystem = "si") {}

  /** As a config would take it. */
  unit(given: string): string {
    const metric = Object.hasOwn(METRIC, given) ? METRIC[given] : given;
    return this.system === "imperial" && Object.hasOwn(IMPERIAL, metric) ? IMPERIAL[metric] : metric;
  }

  /** As print would have it. */
  symbol(metric: string): string {
    return this.unit(metric).replaceAll("^2", "²").replaceAll("^3", "³").replaceAll("*", "·");
  }

  number(value: number, metric: string): number {
    return value / parseUnit(this.unit(metric)).scale;
  }

  /** The number alone, for a table whose header has the unit. */
  plain(value: number, metric: string, digits?: number): string {
    return formatNumber(this.number(value, metric), digits);
  }

  quantity(value: number, given: string, digits?: number): string {
    const metric = suited(value, given);
    return `${this.plain(value, metric, digits)} ${this.symbol(metric)}`.trim();
  }

  range([low, high]: readonly [number, number], given: string): string {
    const metric = suited(high, given);
    return `${this.plain(low, metric)} to ${this.quantity(high, metric)}`;
  }

  label(name: string, metric: string): string {
    return metric === "" ? name : `${name} (${this.symbol(metric)})`;
  }

  /** One of our own messages, with the metric quantities outside its quotes converted. */
  message(message: string): string {
    if (this.system === "si") return message;
    return message.replace(
      /"[^"]*"|(?:(\d[\d,.e]*) to )?(\d[\d,.e]*) (km|m\/s|kg|m)\b/g,
      (whole, from: string | undefined, to: string | undefined, unit: string) => {
        const read = (written: string): number => Number(written.replaceAll(",", "")) * parseUnit(unit).scale;
        return to === undefined
          ? whole
          : from === undefined
            ? this.quantity(read(to), unit)
            : this.range([read(from), read(to)], unit);
      },
    );
  }
}

import type { AirfoilName, BatteryName, CellName } from "../src/part-names.js";

/** A real part: its figures by the parameters that they set, each with its source. */
export interface PartType {
  readonly about: string;
  readonly figures: Readonly<Record<string, readonly [value: string | number, source: string]>>;
}

const ETH = "ETH Zürich's solar aircraft (ethz-asl/fw_conceptual_design)";
const DAWN = "MIT's Dawn design tool (peterdsharpe/DawnDesignTool)";

export const CELL_TYPES: Readonly<Record<CellName, PartType>> = {
  silicon: {
    about: "Back-contact silicon cells such as SunPower's C60, laminated",
    figures: {
      "solarCells.efficiency": [0.223, `modules of ${ETH}`],
      "solarCells.arealMass": ["0.6 kg/m^2", `cells, film and cables of ${ETH}`],
      "solarCells.cellSize": ["125 mm", "SunPower's five-inch cell"],
    },
  },
  "gallium-arsenide": {
    about: "Thin, flexible gallium arsenide sheets such as MicroLink's",
    figures: {
      "solarCells.efficiency": [0.2565, `${DAWN}: 0.9 of the cell's 28.5 %`],
      "solarCells.arealMass": ["0.28 kg/m^2", `${DAWN}: 1.1 times the cell's 255 g/m²`],
    },
  },
  cigs: {
    about: "Flexible CIGS film such as Ascent Solar's",
    figures: {
      "solarCells.efficiency": [0.126, `${DAWN}: 0.9 of the cell's 14 %`],
      "solarCells.arealMass": ["0.33 kg/m^2", `${DAWN}: 1.1 times the cell's 300 g/m²`],
    },
  },
  none: { about: "No cells: the battery carries the load for the whole flight", figures: {} },
};

export const BATTERY_TYPES: Readonly<Record<BatteryName, PartType>> = {
  "li-ion-18650": {
    about: "Lithium-ion 18650 cells, with their cables and sensors",
    figures: { "battery.specificEnergy": ["243 Wh/kg", `packs of ${ETH}`] },
  },
  lipo: {
    about: "Lithium polymer pouches of a low rate",
    figures: {
      "battery.specificEnergy": ["190 Wh/kg", "Noth's design values for Sky-Sailor (ETH Zürich, 2008)"],
    },
  },
  "silicon-anode": {
    about: "Lithium-ion pouches with a silicon anode, such as Amprius's",
    figures: {
      "battery.specificEnergy": [
        "400 Wh/kg",
        `Amprius's 450 Wh/kg cell (2022), as 89 % of a pack by ${DAWN}`,
      ],
    },
  },
  none: { about: "No battery: the cells carry the load at every moment", figures: {} },
};

export const AIRFOILS: Readonly<Record<AirfoilName, PartType>> = {
  "naca-4412": { about: "NACA 4412", figures: {} },
  "dae-31": {
    about: "Drela's DAE-31, of Daedalus",
    figures: { "wing.thickness": [0.111, "its coordinates in the UIUC airfoil database"] },
  },
  sd7037: {
    about: "Selig and Donovan's SD7037, of model sailplanes",
    figures: { "wing.thickness": [0.092, "its coordinates in the UIUC airfoil database"] },
  },
};

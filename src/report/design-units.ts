import type { Design } from "../aircraft/figures.js";
import type { WingStation } from "../aircraft/layout/stiffness.js";

/** The metric unit in which each figure of a design is shown. */
export const DESIGN_UNITS: Readonly<Record<keyof Design, string>> = {
  mass: "kg",
  weight: "N",
  span: "m",
  wingArea: "m^2",
  aspectRatio: "",
  altitude: "m",
  airDensity: "kg/m^3",
  airspeed: "m/s",
  windSpeed: "m/s",
  dataWindSpeed: "m/s",
  liftCoefficient: "",
  liftToDrag: "",
  power: "W",
  batteryMass: "kg",
  batteryEnergy: "kWh",
  solarArea: "m^2",
  minimumCharge: "",
  payloadMass: "kg",
  payloadPower: "W",
  structureMass: "kg",
  climbTime: "h",
  nightPower: "W",
  peakAltitude: "m",
  glideTime: "h",
  launchTime: "h",
  cellCount: "",
  growthFactor: "",
  staticMargin: "",
  diveSpeed: "m/s",
  tailLiftCoefficient: "",
  propellerDiameter: "m",
  propellerEfficiency: "",
  propellerRpm: "",
  endurance: "h",
  descentTime: "h",
};

/** A small aircraft's battery reads better in Wh. */
export function energyUnit(energy: number): string {
  return energy < 3.6e6 ? "Wh" : "kWh";
}

/** A low altitude reads better in metres. */
export function lengthUnit(altitude: number): string {
  return altitude < 5000 ? "m" : "km";
}

/** The figures of a station of the wing. */
export const STATION_UNITS: readonly (readonly [keyof WingStation, string])[] = [
  ["y", "m"],
  ["chord", "m"],
  ["flapStiffness", "N*m^2"],
  ["edgeStiffness", "N*m^2"],
  ["torsionStiffness", "N*m^2"],
];

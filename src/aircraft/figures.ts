import { balanceOf } from "./layout/balance.js";
import { wholeCount } from "./layout/cells.js";
import { sumOf, type Part, type Reading } from "./reading.js";

/** The headline figures, in SI. Those of flight belong to the case that drives the design. */
export interface Design {
  readonly mass: number;
  readonly weight: number;
  readonly span: number;
  readonly wingArea: number;
  readonly aspectRatio: number;
  readonly altitude: number;
  readonly airDensity: number;
  readonly airspeed: number;
  /** By the fit that the design was sized with. */
  readonly windSpeed: number;
  /** By the unfitted data. */
  readonly dataWindSpeed: number;
  readonly liftCoefficient: number;
  readonly liftToDrag: number;
  /** Electrical, of everything on board, in level flight by day. */
  readonly power: number;
  readonly batteryMass: number;
  readonly batteryEnergy: number;
  readonly solarArea: number;
  /** The planned minimum state of charge, as a share of the capacity. */
  readonly minimumCharge: number;
  readonly payloadMass: number;
  readonly payloadPower: number;
  /** Wing, tail, boom and pods. */
  readonly structureMass: number;
  /** In seconds: of the planned climb for a flight from the ground, and otherwise of the fastest from sea level, where the model has that. */
  readonly climbTime?: number;
  /** In seconds. Only for a flight from the ground. */
  readonly descentTime?: number;
  readonly nightPower: number;
  /** The top of the day's climb. `altitude` is the night's. */
  readonly peakAltitude: number;
  /** In seconds. Only where it cycles in altitude. */
  readonly glideTime?: number;
  /** Only for a flight of finite endurance: in seconds of solar time after midnight. */
  readonly launchTime?: number;
  /** Only where it was maximised: the time on station, in seconds. Null is perpetual flight. */
  readonly endurance?: number | null;
  /** Only where the size of a cell is stated. */
  readonly cellCount?: number;
  /** The kilograms that the aircraft gains for one more of payload. Only where its mass is free to. */
  readonly growthFactor?: number;
  /** As laid out, over the mean aerodynamic chord. Only where the model has a tail. */
  readonly staticMargin?: number;
  /** The equivalent airspeed that the structure was sized for in a dive. Only where the model has one. */
  readonly diveSpeed?: number;
  /** That which trims it in level flight, upwards. Only where the model has a tail. */
  readonly tailLiftCoefficient?: number;
  /** These only where the model has propellers: of each, in level flight. */
  readonly propellerDiameter?: number;
  readonly propellerEfficiency?: number;
  /** In turns a minute. Only where the model has a tip-speed ratio. */
  readonly propellerRpm?: number;
}

export type FlightProfile = Pick<
  Design,
  "peakAltitude" | "glideTime" | "launchTime" | "climbTime" | "descentTime"
>;

/** The figures that every design has. */
export type CommonFigure = {
  [Key in keyof Design]-?: undefined extends Design[Key] ? never : Key;
}[keyof Design];

export type Breakdown = Readonly<Record<string, number>>;

/** In kg, W and N. */
export type Breakdowns = Readonly<Record<"mass" | "power" | "drag", Breakdown>>;

export const UNALLOCATED = "Unallocated";
const STRUCTURE = ["wing", "structure", "torsion", "edgewise", "buckling", "tail", "pod", "airframe"];

export function designOf(
  reading: Reading,
  flight: Pick<Design, "altitude" | "windSpeed" | "dataWindSpeed" | "minimumCharge" | "diveSpeed"> &
    FlightProfile,
): Design {
  const value = (name: string): number => reading.value(name);
  const ifAny = (name: string): number => reading.value(name, 0);
  const balance = balanceOf(reading);
  return {
    mass: value("aircraft.mass"),
    weight: value("aircraft.weight"),
    span: value("wing.span"),
    wingArea: value("wing.area"),
    aspectRatio: value("wing.span") ** 2 / value("wing.area"),
    altitude: flight.altitude,
    airDensity: value("atmosphere.density"),
    airspeed: value("flight.airspeed"),
    windSpeed: flight.windSpeed,
    dataWindSpeed: flight.dataWindSpeed,
    liftCoefficient: value("wing.liftCoefficient"),
    liftToDrag: value("aircraft.weight") / value("flight.drag"),
    power: value("flight.power"),
    batteryMass: ifAny("battery.mass"),
    batteryEnergy: ifAny("battery.energy"),
    solarArea: ifAny("solarCells.area"),
    minimumCharge: flight.minimumCharge,
    payloadMass: ifAny("payload.mass"),
    payloadPower: ifAny("payload.power"),
    structureMass: sumOf(reading.parts("mass").filter(({ component }) => STRUCTURE.includes(component))),
    ...(ifAny("launch.time") > 0 && { climbTime: value("launch.time") }),
    ...(flight.descentTime !== undefined && { climbTime: flight.climbTime, descentTime: flight.descentTime }),
    nightPower: reading.value("flight.nightPower", value("flight.power")),
    peakAltitude: flight.peakAltitude,
    ...(flight.glideTime !== undefined && { glideTime: flight.glideTime }),
    ...(flight.launchTime !== undefined && { launchTime: flight.launchTime }),
    ...(ifAny("solarCells.count") > 0 && { cellCount: wholeCount(value("solarCells.count")) }),
    ...(flight.diveSpeed && { diveSpeed: flight.diveSpeed }),
    ...(balance && { staticMargin: balance.staticMargin, tailLiftCoefficient: balance.tailLift }),
    ...propellerFigures(reading),
  };
}

function propellerFigures(
  reading: Reading,
): Pick<Design, "propellerDiameter" | "propellerEfficiency" | "propellerRpm"> {
  const value = (name: string): number => reading.value(name, NaN);
  const [diameter, airspeed] = [value("propulsion.diameter"), value("flight.airspeed")];
  const shaftPower = value("propulsion.power") * value("propulsion.driveEfficiency");
  const tipSpeed = airspeed * reading.value("propeller.tipSpeedRatio", value("motors.tipSpeedRatio"));
  if (!(diameter * shaftPower > 0)) return {};
  return {
    propellerDiameter: diameter,
    propellerEfficiency: (value("flight.drag") * airspeed) / shaftPower,
    ...(tipSpeed > 0 && { propellerRpm: (60 * tipSpeed) / (Math.PI * diameter) }),
  };
}

/** Sums by label, the largest first. */
function byLabel(parts: readonly Part[], scale = 1): Breakdown {
  const sums = new Map<string, number>();
  for (const { label, value } of parts) sums.set(label, (sums.get(label) ?? 0) + scale * value);
  return Object.fromEntries([...sums].sort((first, second) => second[1] - first[1]));
}

export function massesOf(reading: Reading): Breakdown {
  const parts = reading.parts("mass");
  const whole = reading.value("aircraft.mass");
  const unallocated = whole - sumOf(parts);
  return unallocated > 1e-6 * whole ? { ...byLabel(parts), [UNALLOCATED]: unallocated } : byLabel(parts);
}

export function breakdownsOf(reading: Reading): Breakdowns {
  return {
    mass: massesOf(reading),
    power: byLabel(reading.parts("power")),
    drag: byLabel(reading.parts("dragArea"), reading.value("flight.dynamicPressure")),
  };
}

/** Variables in the order of their names, with lists in the order of their places. */
export function sortedVariables(entries: readonly (readonly [string, number])[]): Record<string, number> {
  const sortable = (name: string): string =>
    name.replace(/\[(\d+)/, (_, digits: string) => `[${digits.padStart(4, "0")}`);
  const keyed = entries.map((entry) => ({
    entry,
    key: entry[0].includes("[") ? sortable(entry[0]) : entry[0],
  }));
  return Object.fromEntries(
    keyed.sort((first, second) => (first.key < second.key ? -1 : 1)).map(({ entry }) => entry),
  );
}

import { dayCode } from "../../../models/physics/calendar.js";
import type { Total } from "../../algebra/component.js";
import { evaluate, type ModelRow } from "../../algebra/model.js";
import { rowDuals } from "../../solver/program.js";
import type { Candidate } from "../sizing/candidate.js";
import { caseWeights } from "../sizing/mission.js";
import { ROWS } from "./row-names.js";
import type { Breakdown, Design, FlightCase, Limit, SizeResult } from "./types.js";

/** A limit with a smaller multiplier is not what holds the design back. */
const LEAST_LIMIT = 1e-3;

/** The flight cases, the one that presses hardest first. */
export function caseOrder(candidate: Candidate): number[] {
  if (candidate.bands.length === 1) return [0];
  const weights = caseWeights(candidate);
  return Array.from(weights.keys()).sort((first, second) => weights[second] - weights[first]);
}

export function designOf(candidate: Candidate, flightCase: number): Design {
  const value = (name: string): number => candidate.value(name, flightCase);
  const ifAny = (name: string): number => candidate.valueIfAny(name, flightCase) ?? 0;
  const { wind } = candidate.task.environments[flightCase];
  const altitude = candidate.altitude(flightCase);
  const drawn =
    (value("flight.power") * (ifAny("sun.storedTime") || ifAny("sun.night"))) /
    (ifAny("battery.dischargeEfficiency") || 1);
  return {
    mass: value("aircraft.mass"),
    weight: value("aircraft.weight"),
    span: value("wing.span"),
    wingArea: value("wing.area"),
    aspectRatio: value("wing.span^2 / wing.area"),
    altitude,
    airDensity: value("atmosphere.density"),
    airspeed: value("flight.airspeed"),
    windSpeed: wind ? Math.exp(candidate.bands[flightCase].curves["wind.speed"].log(altitude)) : 0,
    dataWindSpeed: wind?.speedAt(altitude) ?? 0,
    liftCoefficient: value("wing.liftCoefficient"),
    liftToDrag: value("aircraft.weight / flight.drag"),
    power: value("flight.power"),
    batteryMass: ifAny("battery.mass"),
    batteryEnergy: ifAny("battery.energy"),
    solarArea: ifAny("solarCells.area"),
    minimumCharge: Math.max(0, 1 - drawn / ifAny("battery.energy")) || 0,
  };
}

export function casesOf(candidate: Candidate, order: readonly number[]): FlightCase[] {
  return order.flatMap((flightCase) => {
    const { site } = candidate.task.environments[flightCase];
    if (!site) return [];
    const { altitude, airspeed, windSpeed, power, minimumCharge } = designOf(candidate, flightCase);
    return [{ ...site, date: dayCode(site.day), altitude, airspeed, windSpeed, power, minimumCharge }];
  });
}

export function variablesOf({ assembly, logValues }: Candidate, flightCase: number): Record<string, number> {
  const entries: [string, number][] = [];
  for (const [index, log] of logValues) {
    const variable = assembly.model.symbols.variables.get(index);
    if (variable && (variable.flightCase < 0 || variable.flightCase === flightCase))
      entries.push([variable.name, Math.exp(log)]);
  }
  const sortable = (name: string): string =>
    name.replace(/\[(\d+)/, (_, digits: string) => `[${digits.padStart(4, "0")}`);
  return Object.fromEntries(
    entries.sort(([first], [second]) => (sortable(first) < sortable(second) ? -1 : 1)),
  );
}

export function breakdownOf(candidate: Candidate, flightCase: number): NonNullable<SizeResult["breakdown"]> {
  const parts = (total: Total, scale = 1): Breakdown => {
    const sums = new Map<string, number>();
    for (const { label, terms } of candidate.assembly.model.symbols.contributions(total, flightCase)) {
      sums.set(label, (sums.get(label) ?? 0) + scale * evaluate(terms, candidate.logValues));
    }
    return Object.fromEntries([...sums].sort((first, second) => second[1] - first[1]));
  };
  const mass = parts("mass");
  const whole = candidate.value("aircraft.mass");
  const unallocated = Object.values(mass).reduce((rest, part) => rest - part, whole);
  return {
    mass: unallocated > 1e-6 * whole ? { ...mass, Unallocated: unallocated } : mass,
    power: parts("power"),
    drag: parts("dragArea", candidate.value("flight.dynamicPressure", flightCase)),
  };
}

/** The multipliers of the rows, summed by name; `keep` chooses the rows. */
export function multipliersByName(
  { layout, solution }: Pick<Candidate, "layout" | "solution">,
  keep: (row: ModelRow) => boolean,
): Map<string, number> {
  const sums = new Map<string, number>();
  rowDuals(layout.program, solution.termDual).forEach((dual, at) => {
    const row = layout.rows[at] as ModelRow;
    if (at > 0 && keep(row)) sums.set(row.name, (sums.get(row.name) ?? 0) + dual);
  });
  return sums;
}

export function limitsOf(candidate: Candidate): Limit[] {
  return (
    [...multipliersByName(candidate, (row) => row.isLimit)]
      .map(([name, dual]) => ({ name, sensitivity: Math.abs(dual) }))
      // Every design is limited by its own mass, which tells nobody anything.
      .filter(({ name, sensitivity }) => sensitivity > LEAST_LIMIT && name !== ROWS.ownParts)
      .sort((first, second) => second.sensitivity - first.sensitivity)
  );
}

/** Limits that nearly every design meets exactly, because more mass can always buy them off. */
const ROUTINE =
  /^(battery|aircraft|structure|tail|propulsion): |^solarCells: (a day's energy|tracker rating)/;

/** Of limits in order of weight, the one that best says what holds a design back. */
export function leadingLimit(names: readonly string[]): string | undefined {
  return names.find((name) => !ROUTINE.test(name)) ?? names.at(0);
}

import { ROWS } from "../../models/row-names.js";
import { makeAircraft, type Aircraft } from "../aircraft/aircraft.js";
import { massesOf, type Reading } from "../aircraft/figures.js";
import type { ModelRow } from "../algebra/model.js";
import { rowDuals } from "../solver/program.js";
import { filledConfig } from "../study/study.js";
import type { Candidate } from "./candidate.js";

/** How hard each case presses on the design: the sum of the multipliers of its limits. */
export function caseWeights({ layout, solution, bands }: Candidate): number[] {
  const weights = bands.map(() => 0);
  rowDuals(layout.program, solution.termDual).forEach((dual, at) => {
    const { flightCase, isLimit } = layout.rows[at] as ModelRow;
    if (at > 0 && isLimit && flightCase >= 0) weights[flightCase] += Math.abs(dual);
  });
  return weights;
}

/** The flight cases, the one that presses hardest first. */
export function caseOrder(candidate: Candidate): number[] {
  if (candidate.bands.length === 1) return [0];
  const weights = caseWeights(candidate);
  return Array.from(weights.keys()).sort((first, second) => weights[second] - weights[first]);
}

/** The lowest charge that the sizing expects in one case. */
export function plannedCharge(reading: Reading): number {
  const time = reading.value("sun.storedTime", 0) || reading.value("sun.night", 0);
  const drawn = (reading.value("flight.power") * time) / reading.value("battery.dischargeEfficiency", 1);
  return Math.max(0, 1 - drawn / reading.value("battery.energy", 0)) || 0;
}

export function aircraftOf(candidate: Candidate): Aircraft {
  const { study, environments, variant } = candidate.task;
  const order = caseOrder(candidate);
  const plansEnergy = !variant.dropped?.includes(ROWS.daylight);
  return makeAircraft({
    config: filledConfig(study),
    variables: candidate.variables(order[0]),
    masses: massesOf(candidate.reading(order[0])),
    plan: order.map((flightCase) => ({
      ...environments[flightCase].site,
      altitude: candidate.altitude(flightCase),
      ...(plansEnergy && { minimumCharge: plannedCharge(candidate.reading(flightCase)) }),
    })),
  });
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

import { launchTime } from "../../models/physics/deficit.js";
import { ROWS } from "../../models/row-names.js";
import { makeAircraft, type Aircraft } from "../aircraft/aircraft.js";
import { massesOf, type FlightProfile } from "../aircraft/figures.js";
import type { ModelRow } from "../algebra/model.js";
import { EndingPlan } from "../environment/ending-plan.js";
import type { FlownHeading } from "../environment/heading.js";
import { Schedule } from "../environment/schedule.js";
import { PolarTable } from "../fitting/polar-fit.js";
import { rowDuals } from "../solver/program.js";
import { filledConfig } from "../study/study.js";
import type { Candidate } from "./candidate.js";

/** How hard each case presses on the design: the sum of the multipliers of its limits. */
export function caseWeights({ layout, solution, places }: Candidate): number[] {
  const weights = places.map(() => 0);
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

/** The minimum state of charge to expect in one case. The fits err on the safe side, so it is worked out without them. */
export function plannedCharge(candidate: Candidate, flightCase: number): number {
  const { study, environments } = candidate.task;
  const { sun, plan } = environments[flightCase];
  const reading = candidate.reading(flightCase);
  const value = (name: string, otherwise = NaN): number => reading.value(name, otherwise);
  const drag =
    study.polar &&
    value("wing.roughness") *
      new PolarTable(study.polar.polars).drag(value("wing.liftCoefficient"), value("wing.reynolds"));
  const extraDrag =
    (((drag ?? NaN) - value("wing.profileDrag")) * value("flight.dynamicPressure") * value("wing.area")) /
    value("flight.drag");
  const growth = 1 + ((extraDrag * value("propulsion.power")) / value("flight.power") || 0);
  const [altitude, load] = [candidate.altitude(flightCase), growth * value("solarCells.load")];
  const capacity = value("battery.energy", 0) * value("battery.endOfLife", 1);
  const nightRatio = value("flight.nightPower", value("flight.power")) / value("flight.power");
  const perSecond = growth / value("battery.dischargeEfficiency", 1) / capacity;
  if (plan instanceof EndingPlan) {
    const power = value("endurance.power", value("flight.power"));
    const place = study.choices.hasGround
      ? candidate.places[flightCase]
      : [altitude, Math.log(load), Math.log(nightRatio)];
    const { fromFull, fromLaunch } = plan.best(place);
    const lowest = Math.min(
      1 - perSecond * power * fromFull,
      value("battery.initialCharge", 1) - perSecond * power * fromLaunch,
    );
    return Math.max(0, lowest) || 0;
  }
  if (!study.choices.hasCells)
    return (
      Math.max(
        0,
        value("battery.initialCharge", 1) - perSecond * value("flight.power") * value("sun.storedTime"),
      ) || 0
    );
  const time =
    value("sun.darkTime", nightRatio * value("sun.night", 0)) + (sun?.twilightAt(altitude, load) || 0);
  return Math.max(0, 1 - perSecond * value("flight.power") * time) || 0;
}

/** How one case is flown, beside its altitude. */
export function plannedProfile(candidate: Candidate, flightCase: number): FlightProfile {
  const { study, environments } = candidate.task;
  const { plan, sun, ceiling, layers } = environments[flightCase];
  const place = candidate.places[flightCase];
  const { hasGround, hasEndurance, flight } = study.choices;
  const schedule = hasGround && hasEndurance ? new Schedule(study, layers) : undefined;
  const times = schedule && {
    climbTime: schedule.climbTime(place[0]),
    descentTime: schedule.descentTime(place[0]),
  };
  const takeOffFor = (arrival: number): number =>
    launchTime({ launch: arrival + (schedule?.takeOff(place[0]) ?? 0), duration: 0 });
  if (flight === "cycling") {
    const load = candidate.value("solarCells.load", flightCase);
    const dawn = Math.max(...(sun?.daysAt(place[0]) ?? []).map((day) => day.carries(load)[0]));
    return {
      peakAltitude: Math.min(ceiling, candidate.value("cycling.peakAltitude", flightCase)),
      glideTime: place[1],
      ...(times && { ...times, launchTime: takeOffFor(dawn) }),
    };
  }
  const launch =
    plan instanceof EndingPlan
      ? plan.best(place).launch
      : sun &&
        takeOffFor(
          (study.choices.hasCells ? sun.brightestSortie(sun.daysAt(place[0])) : sun.cheapestSortie).sortie
            .launch,
        );
  return { peakAltitude: place[0], ...(hasEndurance && { launchTime: launch }), ...times };
}

/** The heading that asks most of one case. Nothing, where the cells are level. */
export function drivingHeading(candidate: Candidate, flightCase: number): FlownHeading | undefined {
  const { study, environments } = candidate.task;
  const { plan, sun } = environments[flightCase];
  const place = candidate.places[flightCase];
  if (!sun || !study.parameters.get("heading.cellTilt")) return undefined;
  const which =
    plan instanceof EndingPlan
      ? plan.best(place).heading
      : sun.hardestAt(place[0], candidate.reading(flightCase).value("solarCells.load", NaN));
  return sun.headings.describe(sun.headings.at(place[0])[which]);
}

/** That of the fastest case, unless the airframe is held. */
export function diveSpeedOf(candidate: Candidate): number | undefined {
  const { study, environments, variant } = candidate.task;
  if (variant.held || !study.choices.effects.includes("diveSpeed")) return variant.diveSpeed;
  return Math.max(...environments.map((_, at) => candidate.reading(at).value("dive.speed", 0))) || undefined;
}

export function aircraftOf(candidate: Candidate): Aircraft {
  const { study, environments, variant } = candidate.task;
  const order = caseOrder(candidate);
  const plansEnergy = !variant.dropped?.includes(ROWS.daylight);
  return makeAircraft({
    config: filledConfig(study),
    variables: candidate.variables(order[0]),
    masses: massesOf(candidate.reading(order[0])),
    diveSpeed: diveSpeedOf(candidate),
    plan: order.map((flightCase) => ({
      ...environments[flightCase].site,
      altitude: candidate.altitude(flightCase),
      ...plannedProfile(candidate, flightCase),
      ...(plansEnergy && { minimumCharge: plannedCharge(candidate, flightCase) }),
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

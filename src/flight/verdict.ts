import { ROWS } from "../../models/row-names.js";
import type { Violation } from "../aircraft/airframe.js";
import { sumOf } from "../aircraft/reading.js";
import { quote } from "../errors.js";
import { formatNumber, formatPercent } from "../format.js";
import { siteName, type Site } from "../study/site.js";
import { isSpent, type Battery } from "./battery.js";
import type { Study } from "../study/study.js";
import type { FlightState } from "./level-flight.js";
import type { DayPlan } from "./planning/planner.js";
import type { Operation } from "./operation.js";
import { energyUse } from "./planning/energy.js";
import type { Station } from "./station.js";

const NO_MARGINS =
  "The simple model sizes with no margin and no twilight, so its designs seldom last under the unfitted sun and wind. The detailed model allows for both.";

function by({ excess }: Violation): string {
  return formatPercent(Math.expm1(excess), 2);
}

export function spentAtLaunch({ initialCharge, floor }: Battery): string {
  return `The state of charge at launch, ${formatPercent(initialCharge)}, is not above its floor of ${formatPercent(floor)}. Raise battery.initialCharge.`;
}

/** Why an aircraft does not close at a station. */
export function reasonsOf({ airframe, overweight }: Operation, station: Station): string[] {
  const { state, windSpeed, closes, flies, lasts, refills, plan } = station;
  const { battery } = station.envelope;
  const { floor, initialCharge } = battery;
  const { hasBattery } = airframe.study.choices;
  const when = plan.flight ? "before the flight ends" : "before dawn";
  if (closes) return [];
  const kilograms = (mass: number): string => `${formatNumber(mass)} kg`;
  const speed = `${formatNumber(state.airspeed)} m/s`;
  const grounding = state.grounding.map((violation) => {
    const { name } = violation;
    if (name === ROWS.station)
      return `The wind of ${formatNumber(windSpeed)} m/s is faster than the fixed airspeed.`;
    if (name === ROWS.motors) return `The motors cannot keep up ${speed}.`;
    if (name === ROWS.dive) return `At ${speed} it is ${by(violation)} beyond its dive speed.`;
    if (name === ROWS.stall) return `The wing stalls at ${speed}.`;
    return `It violates the constraint ${quote(name)} by ${by(violation)}.`;
  });
  return [
    overweight > 0 &&
      `Its parts outweigh it: they come to ${kilograms(sumOf(airframe.parts("mass")))}, and it is given as ${kilograms(airframe.value("aircraft.mass"))}. That is ${kilograms(overweight)} beyond its margin.`,
    ...grounding,
    !station.log.arrival && "Its motors cannot take it up to the station.",
    !hasBattery &&
      !lasts &&
      "With no battery, its cells do not carry the load at the flight's darkest moment.",
    hasBattery && !refills && "The day's sunlight does not fill the battery again.",
    hasBattery &&
      !lasts &&
      (plan.flight && isSpent(initialCharge, battery)
        ? spentAtLaunch(battery)
        : floor > 0
          ? `The state of charge falls below its floor of ${formatPercent(floor)} ${when}.`
          : `The battery is empty ${when}.`),
    flies && airframe.study.choices.model === "simple" && NO_MARGINS,
  ].filter((reason) => reason !== false);
}

/** The limit that grounds it at a station or, failing that, the one that is nearest to doing so. */
export function tightestLimit(
  { overweight, flight }: Operation,
  { state, search, daylight, plan, envelope, windSpeed }: Station,
): string {
  if (overweight > 0) return ROWS.ownParts;
  const calm = flight.against(state.altitude, 0).at(-1) ?? state;
  const isDriven =
    state.airspeed <= 1.02 * windSpeed &&
    calm.grounding.length === 0 &&
    search.plan(calm, daylight.sky).plan.use <= 1;
  if (isDriven) return ROWS.station;
  return shortestOf(flight.airframe.study, state, plan, envelope.battery);
}

/** What a flight violates or, failing that, the energy balance with the least margin. */
export function shortestOf(
  { choices }: Study,
  { grounding }: FlightState,
  plan: DayPlan,
  battery: Battery,
): string {
  if (grounding.length > 0) return grounding[0].name;
  if (!choices.hasBattery) return ROWS.darkest;
  const { night, day } = energyUse(plan.balance, battery);
  return plan.flight ? ROWS.wholeFlight : day > night ? ROWS.daylight : ROWS.night;
}

/** The limits that it violates and can still fly, each where it is violated by most. */
export function violationWarnings(
  { airframe, overweight }: Operation,
  stations: readonly Station[],
): string[] {
  const worst = new Map<string, { violation: Violation; site?: Site }>();
  for (const { state, site } of stations) {
    for (const violation of state.warnings)
      if (violation.excess > (worst.get(violation.name)?.violation.excess ?? 0))
        worst.set(violation.name, { violation, site });
  }
  const spent = sumOf(airframe.parts("mass")) - airframe.value("aircraft.mass");
  return [
    ...(overweight === 0 && spent > 1e-3 * airframe.value("aircraft.mass")
      ? [
          `Its parts take up ${formatNumber(spent, 3)} kg of the margin that is kept for what is not modelled.`,
        ]
      : []),
    ...Array.from(
      worst.values(),
      ({ violation, site }) =>
        `By the model this aircraft is ${by(violation)} beyond the constraint ${quote(violation.name)}${site && stations.length > 1 ? `, at ${siteName(site)}` : ""}. It was flown as given.`,
    ),
  ];
}

/** The constraints that those warnings name. Solstice 0.2 called them limits. */
export function violatedIn(warnings: readonly string[]): string[] {
  return warnings.flatMap(
    (warning) => /^By the model .* beyond the (?:constraint|limit) "([^"]*)"/.exec(warning)?.[1] ?? [],
  );
}

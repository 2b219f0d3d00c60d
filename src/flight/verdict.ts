import { ROWS } from "../../models/row-names.js";
import type { Overshoot } from "../aircraft/airframe.js";
import { sumOf } from "../aircraft/figures.js";
import { quote } from "../errors.js";
import { formatNumber, formatPercent } from "../format.js";
import { siteName, type Site } from "../study/site.js";
import { energyUse } from "./charge.js";
import type { Operation, Station } from "./operation.js";

const NO_MARGINS =
  "The simple model sizes with no margin and no twilight, so its designs seldom last under the unfitted sun and wind. The detailed model allows for both.";

function by({ excess }: Overshoot): string {
  return formatPercent(Math.expm1(excess), 2);
}

/** Why an aircraft does not close at a station. */
export function reasonsOf({ airframe, storage, overweight }: Operation, station: Station): string[] {
  const { state, cycle, windSpeed, closes, flies, attempt } = station;
  const { hasBattery } = airframe.study.choices;
  const when = attempt.flight ? "before the flight ends" : "before dawn";
  if (closes) return [];
  const kilograms = (mass: number): string => `${formatNumber(mass)} kg`;
  const speed = `${formatNumber(state.airspeed)} m/s`;
  const grounding = state.grounding.map((overshoot) => {
    const { name, kind } = overshoot;
    if (name === ROWS.station)
      return `The wind of ${formatNumber(windSpeed)} m/s is faster than the fixed airspeed.`;
    if (name === ROWS.motors) return `The motors cannot keep up ${speed}.`;
    if (name === ROWS.stall) return `The wing stalls at ${speed}.`;
    return `It exceeds the ${kind === "rule" ? "constraint" : "limit"} ${quote(name)} by ${by(overshoot)}.`;
  });
  return [
    overweight > 0 &&
      `Its parts outweigh it: they come to ${kilograms(sumOf(airframe.parts("mass")))}, and it is given as ${kilograms(airframe.value("aircraft.mass"))}. That is ${kilograms(overweight)} beyond its margin.`,
    ...grounding,
    !hasBattery &&
      !cycle.closes &&
      "With no battery, its cells do not carry the load at the flight's darkest moment.",
    hasBattery && !cycle.refills && "The day's sunlight does not fill the battery again.",
    hasBattery &&
      cycle.minimumCharge <= storage.floor &&
      !cycle.closes &&
      (storage.floor > 0
        ? `The charge falls below its floor of ${formatPercent(storage.floor)} ${when}.`
        : `The battery is empty ${when}.`),
    flies && airframe.study.choices.model === "simple" && NO_MARGINS,
  ].filter((reason) => reason !== false);
}

/** The limit that grounds it at a station or, failing that, the one that is nearest to doing so. */
export function tightestLimit(
  { storage, overweight, flight }: Operation,
  { state, routine, attempt, windSpeed }: Station,
): string {
  if (overweight > 0) return ROWS.ownParts;
  const calm = flight.against(state.altitude, 0).at(-1) ?? state;
  const isDriven =
    state.airspeed <= 1.02 * windSpeed &&
    calm.grounding.length === 0 &&
    routine.best(calm, attempt.day.supply.length).use <= 1;
  if (isDriven) return ROWS.station;
  const { night, day } = energyUse(attempt.day.balance, storage);
  if (state.grounding.length > 0) return state.grounding[0].name;
  if (!flight.airframe.study.choices.hasBattery) return ROWS.darkest;
  return attempt.flight ? ROWS.wholeFlight : day > night ? ROWS.daylight : ROWS.night;
}

/** The limits that it passes and can still fly, each where it is passed by most. */
export function overshootWarnings(
  { airframe, overweight }: Operation,
  stations: readonly Station[],
): string[] {
  const worst = new Map<string, { overshoot: Overshoot; site?: Site }>();
  for (const { state, site } of stations) {
    for (const overshoot of state.warnings)
      if (overshoot.excess > (worst.get(overshoot.name)?.overshoot.excess ?? 0))
        worst.set(overshoot.name, { overshoot, site });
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
      ({ overshoot, site }) =>
        `By the model this aircraft is ${by(overshoot)} beyond the limit ${quote(overshoot.name)}${site && stations.length > 1 ? `, at ${siteName(site)}` : ""}. It was flown as given.`,
    ),
  ];
}

import { dayCode } from "../../models/physics/calendar.js";
import type { Aircraft } from "../aircraft/aircraft.js";
import { studyAsSized } from "../aircraft/as-built.js";
import { breakdownsOf, sortedVariables } from "../aircraft/figures.js";
import { withLayout } from "../aircraft/layout/layout.js";
import { levelsAround } from "../environment/wind.js";
import { Flight, type Flown } from "./flown.js";
import { askedForLongest, longestAsBuilt } from "./longest.js";
import { tightestLimit } from "../flight/verdict.js";
import { resultOf } from "../results/result.js";
import type { SizeResult } from "../results/types.js";
import { maximiseAsBuilt } from "../sizing/held.js";
import { readDay, siteName } from "../study/site.js";
import { filledConfig, type Study } from "../study/study.js";
import { windUsed } from "../study/wind-samples.js";
import type { MissionOutcome } from "../sizing/mission.js";

/** What `size` says of an airframe that is held: how it flies the study or, with `maximize`, the most that it can carry or last. */
export function resultAsBuilt(aircraft: Aircraft, study: Study, began: number): SizeResult {
  const seconds = (): number => (performance.now() - began) / 1000;
  if (study.seeksLongest) {
    const longest = longestAsBuilt(aircraft, study);
    return askedForLongest(flownResult(longest.flight, longest.study, seconds()), study, longest.endurance);
  }
  if (study.sense > 0) return flownResult(new Flight(aircraft, study), study, seconds());

  const { outcome, flight } = mostThatFlies(aircraft, study);
  const { version, status, objective, ...rest } = resultOf(outcome, seconds(), false);
  const result = { version, status, objective, asBuilt: true as const, ...rest };
  const { design, breakdown, diagnosis } = result;
  if (!flight || !design || !breakdown)
    return { ...result, diagnosis: diagnosis && { ...diagnosis, nextStep: NEXT_STEP } };

  const { flown, hardest, operation } = flight;
  if (flown.sitesFailed > 0 && flown.hoursAloft === 0)
    return { ...groundedResult(study, flown, [], seconds()), objective };
  const { structureMass, staticMargin } = flown.design;
  return {
    ...result,
    design: { ...design, structureMass, ...(staticMargin !== undefined && { staticMargin }) },
    variables: sortedVariables(
      Object.entries({ ...aircraft.variables, ...result.variables, "aircraft.partsMass": flown.partsMass }),
    ),
    breakdown: { ...breakdown, mass: flown.masses },
    ...withLayout(hardest.state.reading, operation.study),
    warnings: [...new Set([...result.warnings, ...(flown.closes ? [] : flown.reasons), ...flown.warnings])],
  };
}

const MOST_ROUNDS = 4;

/**
 * Flying it with the most payload weighs it, and finds the limits that the search left out. With no reserves, the error of
 * the fits can leave it short of energy, so the search is made again with an allowance for that.
 */
function mostThatFlies(aircraft: Aircraft, study: Study): { outcome: MissionOutcome; flight?: Flight } {
  for (let [round, allowance] = [1, 1]; ; round++) {
    const outcome = maximiseAsBuilt(aircraft, study, allowance);
    if (!outcome.aircraft) return { outcome };
    const altitude = outcome.sitesChecked === 1 ? outcome.aircraft.plan[0].altitude : undefined;
    const flight = new Flight(aircraft, studyAsSized(outcome.aircraft, study), altitude);
    const { closes, flies, plan } = flight.hardest;
    if (closes || !flies || round === MOST_ROUNDS || study.choices.model === "simple")
      return { outcome, flight };
    // With no battery, the use is that of a second's capacity, and says little of the shortfall.
    allowance *= 1.001 * (study.choices.hasBattery ? Math.max(1, plan.use) : 1.002 ** round);
  }
}

const NEXT_STEP =
  'Ask less of it, or choose another place or date: "solstice map --as-built" shows where it can fly.';

function flownResult({ flown, hardest, operation }: Flight, study: Study, seconds: number): SizeResult {
  const limit = tightestLimit(operation, hardest);
  const empty = groundedResult(study, flown, [limit], seconds);
  if (!flown.closes) return empty;
  const { state, site, windSpeed } = hardest;
  const { altitude, airspeed, power, reading } = state;
  const { version, objective, asBuilt, solver, warnings, config } = empty;
  return {
    version,
    status: "optimal",
    objective,
    asBuilt,
    design: { ...flown.design, growthFactor: 1 },
    variables: reading.variables(),
    breakdown: breakdownsOf(reading),
    ...withLayout(reading, study),
    limits: [{ name: limit, sensitivity: 0 }],
    cases: site
      ? [
          {
            ...site,
            date: dayCode(site.day),
            altitude,
            peakAltitude: flown.design.peakAltitude,
            airspeed,
            windSpeed,
            power,
            minimumCharge: flown.design.minimumCharge,
          },
        ]
      : [],
    sensitivities: {},
    solver: { ...solver, maxViolation: Math.expm1(state.hardExcess) },
    remedies: [],
    ...levelsAround(study.wind, site, altitude),
    ...windUsed(study),
    warnings,
    config,
  };
}

function groundedResult(
  study: Study,
  flown: Flown,
  conflict: readonly string[],
  seconds: number,
): SizeResult {
  const { latitude, date, reasons, sitesFlown, warnings } = flown;
  const where = latitude === null || date === null ? "" : ` at ${siteName({ latitude, day: readDay(date) })}`;
  return {
    version: 1,
    status: "infeasible",
    objective: study.objective,
    asBuilt: true,
    variables: {},
    limits: [],
    cases: [],
    sensitivities: {},
    remedies: [],
    solver: {
      method: "GP",
      iterations: 0,
      maxViolation: null,
      seconds,
      history: [],
      optimality: null,
      gap: null,
      lowerBound: null,
      boundSolves: 0,
      sitesChecked: sitesFlown,
    },
    diagnosis: {
      message: `As built, this aircraft does not ${flown.endurance === undefined ? "stay up" : "last the flight"}${where}. ${reasons.join(" ")}`,
      nextStep: NEXT_STEP,
      proved: false,
      conflict,
    },
    ...windUsed(study),
    warnings,
    config: filledConfig(study),
  };
}

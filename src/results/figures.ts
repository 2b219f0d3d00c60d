import { dayCode } from "../../models/physics/calendar.js";
import { ROWS } from "../../models/row-names.js";
import { designOf, type Design } from "../aircraft/figures.js";
import type { Candidate } from "../sizing/candidate.js";
import {
  diveSpeedOf,
  drivingHeading,
  multipliersByName,
  plannedCharge,
  plannedProfile,
} from "../sizing/cases.js";
import { growthByDuals } from "./growth.js";
import type { FlightCase, Limit } from "./types.js";

/** A limit with a smaller multiplier is not what holds the design back. */
const LEAST_LIMIT = 1e-3;

export function plannedDesign(candidate: Candidate, flightCase: number): Design {
  const environment = candidate.task.environments[flightCase];
  const altitude = candidate.altitude(flightCase);
  const reading = candidate.reading(flightCase);
  const growthFactor = growthByDuals(candidate);
  const design = designOf(reading, {
    altitude,
    windSpeed: environment.wind
      ? Math.exp(candidate.bands[flightCase].curves["wind.speed"].log(altitude))
      : 0,
    dataWindSpeed: environment.windSpeed(altitude),
    minimumCharge: plannedCharge(candidate, flightCase),
    diveSpeed: diveSpeedOf(candidate),
    ...plannedProfile(candidate, flightCase),
  });
  return growthFactor === undefined ? design : { ...design, growthFactor };
}

export function casesOf(candidate: Candidate, order: readonly number[]): FlightCase[] {
  return order.flatMap((flightCase) => {
    const { site } = candidate.task.environments[flightCase];
    if (!site) return [];
    const [design, heading] = [plannedDesign(candidate, flightCase), drivingHeading(candidate, flightCase)];
    const { altitude, peakAltitude, launchTime, airspeed, windSpeed, power, minimumCharge } = design;
    return [
      {
        ...site,
        date: dayCode(site.day),
        altitude,
        peakAltitude,
        ...(launchTime !== undefined && { launchTime }),
        ...(heading && { heading }),
        airspeed,
        windSpeed,
        power,
        minimumCharge,
      },
    ];
  });
}

export function limitsOf(candidate: Candidate): Limit[] {
  return (
    [...multipliersByName(candidate, (row) => row.isLimit)]
      .map(([name, dual]) => ({ name, sensitivity: Math.abs(dual) }))
      // Every design is limited by its own mass, which tells nobody anything.
      .filter(({ name, sensitivity }) => sensitivity > LEAST_LIMIT && !name.startsWith(ROWS.ownParts))
      .sort((first, second) => second.sensitivity - first.sensitivity)
  );
}

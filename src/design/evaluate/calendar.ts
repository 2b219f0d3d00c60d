import { dayCode } from "../../../models/physics/calendar.js";
import { YEAR } from "../../../models/physics/sunlight.js";
import { evenlySpaced } from "../../fitting/interpolation.js";
import type { Site } from "../config/site.js";
import { windCurve } from "../environment/wind.js";
import type { Candidate } from "../sizing/candidate.js";
import type { Operation, Station } from "./operation.js";

export interface CalendarDay {
  readonly day: number;
  readonly date: string;
  readonly closes: boolean;
  readonly minimumCharge: number;
}

/** The days of the year on which an aircraft can stay up, each flown at its best altitude. */
export interface Calendar {
  /** A day counts only if it closes at all of these. */
  readonly latitudes: readonly number[];
  readonly days: readonly CalendarDay[];
  /** Whether one wind profile stood for every day, as all sources but the climatology do. */
  readonly sameWind: boolean;
  /** Unbroken runs of such days, first and last. One may run over the new year. */
  readonly seasons: readonly (readonly [string, string])[];
}

const ALTITUDE_STEP = 500;
const STEPS = 288;

export function calendarOf(
  candidate: Candidate,
  operation: Operation,
  latitudes: readonly number[],
): Calendar {
  const { study, environments } = candidate.task;
  const [low, high] = environments[0].range;
  const altitudes = [
    ...evenlySpaced(low, high, Math.ceil((high - low) / ALTITUDE_STEP) + 1),
    ...environments.map((_, at) => candidate.altitude(at)),
  ];

  const bestStation = (site: Site): Station => {
    const windAt = study.wind ? windCurve(study.wind, site) : (): number => 0;
    const states = altitudes.map((altitude) => operation.flight.against(altitude, windAt(altitude)));
    // Higher up there is more sun, so an altitude above that of least power may close where that one does not.
    const frugal = states
      .sort((first, second) => first.power - second.power)
      .filter((state) => state.power < 1.1 * states[0].power);
    let first: Station | undefined;
    let highest = -Infinity;
    for (const state of frugal) {
      if (state.altitude <= highest) continue;
      const station = operation.station(site, state, windAt(state.altitude), STEPS);
      if (station.closes) return station;
      first ??= station;
      highest = state.altitude;
    }
    return first as Station;
  };

  const days = Array.from({ length: YEAR }, (_, at): CalendarDay => {
    const stations = latitudes.map((latitude) => bestStation({ latitude, day: at + 1 }));
    const minimumCharge = Math.min(...stations.map(({ cycle }) => cycle.minimumCharge));
    return {
      day: at + 1,
      date: dayCode(at + 1),
      closes: stations.every(({ closes }) => closes),
      minimumCharge,
    };
  });
  return {
    latitudes,
    days,
    seasons: seasonsOf(days),
    sameWind: study.wind !== undefined && study.wind.source !== "climatology",
  };
}

function seasonsOf(days: readonly CalendarDay[]): [string, string][] {
  if (days.every(({ closes }) => closes)) return [[days[0].date, days[YEAR - 1].date]];
  return days.flatMap(({ closes, date }, at): [string, string][] => {
    if (!closes || days[(at + YEAR - 1) % YEAR].closes) return [];
    let last = at;
    while (days[(last + 1) % YEAR].closes) last++;
    return [[date, days[last % YEAR].date]];
  });
}

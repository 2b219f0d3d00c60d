import { dayCode, dayOfYear, MONTH_LENGTHS } from "../../models/physics/calendar.js";
import { YEAR } from "../../models/physics/sunlight.js";
import { seasonOf } from "../study/wind-samples.js";
import type { Operation } from "./operation.js";
import { SitePlanner } from "./planning/site-planner.js";
import { enduranceAt, flyStation } from "./station.js";

export interface CalendarDay {
  readonly day: number;
  readonly date: string;
  readonly closes: boolean;
  readonly minimumCharge: number;
  /** The longest flight from the initial charge. Null if it is perpetual. */
  readonly hoursAloft: number | null;
}

/** The days of the year on which an aircraft can fly its mission, each flown at its best altitude. */
export interface Calendar {
  /** A day counts only if it closes at all of these. */
  readonly latitudes: readonly number[];
  readonly days: readonly CalendarDay[];
  /** Only for a finite endurance, in seconds. */
  readonly endurance?: number;
  /** Whether one wind profile stood for every day. */
  readonly sameWind: boolean;
  /** Unbroken runs of such days, first and last. One may run over the new year. */
  readonly seasons: readonly (readonly [string, string])[];
}

export function calendarOf(operation: Operation, latitudes: readonly number[]): Calendar {
  const { study } = operation;
  const days = Array.from({ length: YEAR }, (_, at): CalendarDay => {
    const stations = latitudes.map((latitude) => flyStation(operation, { latitude, day: at + 1 }, true));
    const longest = Math.min(...stations.map((station) => enduranceAt(station).duration));
    return {
      day: at + 1,
      date: dayCode(at + 1),
      closes: stations.every(({ closes }) => closes),
      minimumCharge: Math.min(...stations.map(({ lowestCharge }) => lowestCharge)),
      hoursAloft: longest < Infinity ? longest / 3600 : null,
    };
  });
  return {
    latitudes,
    days,
    ...(study.choices.hasEndurance && { endurance: study.parameters.get("mission.endurance") }),
    seasons: seasonsOf(days),
    sameWind: study.wind !== undefined && seasonOf(study.wind) === "none",
  };
}

/** A month counts if it closes on its first and last days, and on two between, of which one is that of the solstices. */
export function monthsOf(operation: Operation, latitude: number): number {
  const closes = (day: number): boolean => {
    const search = new SitePlanner(operation, { latitude, day });
    const night = search.bestNight(true);
    return night.grounding.length === 0 && operation.overweight === 0 && search.plan(night).plan.use <= 1;
  };
  return MONTH_LENGTHS.filter((length, at) =>
    [21, 1, length, 11].every((day) => closes(dayOfYear(at + 1, day))),
  ).length;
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

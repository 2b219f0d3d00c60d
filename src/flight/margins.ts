import { dayCode, wrapDay } from "../../models/physics/calendar.js";
import { coarseGrid, fineGrid, isInside, siteKey } from "../environment/region.js";
import type { Region, Site } from "../study/site.js";
import { seasonOf } from "../study/wind-samples.js";
import type { Operation } from "./operation.js";
import { enduranceAt, flyStation, type Station } from "./station.js";

/** A margin at the place and date of the mission where it is least. */
export interface Margin {
  readonly value: number | null;
  readonly latitude: number | null;
  readonly date: string | null;
  readonly windSpeed: number;
}

/** A station, with its margins. Those that it lacks are infinite. */
export interface Assessed {
  readonly station: Station;
  readonly minimumCharge: number;
  readonly spareHours: number;
  readonly windMargin: number;
  readonly hoursAloft: number;
  /** Of the longest flight, in seconds after midnight. */
  readonly launch?: number;
}

export const MARGINS = ["minimumCharge", "spareHours", "windMargin", "hoursAloft"] as const;
export type MarginName = (typeof MARGINS)[number];

/** Every day of a season at one latitude. For a band, a grid, and a finer one around each margin's worst. */
export function assessMission(operation: Operation, region: Region | undefined): Assessed[] {
  if (!region) return [assess(operation, undefined)];
  const flown = new Map<string, Assessed>();
  const visit = (sites: readonly Site[]): void => {
    for (const site of sites)
      if (!flown.has(siteKey(site))) flown.set(siteKey(site), assess(operation, site));
  };
  const { latitudes, days } = region;
  if (latitudes[0] === latitudes[1]) {
    visit(
      Array.from({ length: Math.floor(days[1] - days[0]) + 1 }, (_, at) => ({
        latitude: latitudes[0],
        day: wrapDay(days[0] + at),
      })),
    );
    return [...flown.values()];
  }
  visit(coarseGrid(region, seasonOf(operation.study.wind) === "monthly"));
  visit(
    operation.airframe.aircraft.plan.flatMap(({ latitude = NaN, day = NaN }) =>
      isInside(region, { latitude, day }) ? { latitude, day } : [],
    ),
  );
  const worst = MARGINS.map((name) => worstOf([...flown.values()], name).station.site);
  for (const site of new Set(worst)) if (site) visit(fineGrid(region, site));
  return [...flown.values()];
}

/** Ties go to one that does not close, and then to the minimum state of charge. */
export function worstOf(flown: readonly Assessed[], name: MarginName | "closes"): Assessed {
  const keys = (one: Assessed): number[] => [
    name === "closes" ? 0 : one[name],
    Number(one.station.closes),
    one.hoursAloft,
    one.minimumCharge,
  ];
  return flown.reduce((worst, next) => {
    const [first, second] = [keys(next), keys(worst)];
    const at = first.findIndex((key, place) => key !== second[place]);
    return at >= 0 && first[at] < second[at] ? next : worst;
  });
}

export function marginOf(flown: readonly Assessed[], name: MarginName): Margin {
  const {
    [name]: value,
    station: { site, windSpeed },
  } = worstOf(flown, name);
  return {
    value: Number.isFinite(value) ? value : null,
    latitude: site?.latitude ?? null,
    date: site ? dayCode(site.day) : null,
    windSpeed,
  };
}

function assess(operation: Operation, site: Site | undefined): Assessed {
  const station = flyStation(operation, site);
  const { lowestCharge, state, windSpeed, closes, search, daylight } = station;
  const { floor, capacity, dischargeEfficiency } = station.envelope.battery;
  const sustainable = search.sustainableSpeed(state, closes, daylight.sky);
  const longest = enduranceAt(station);
  return {
    station,
    minimumCharge: lowestCharge,
    spareHours: (Math.max(0, lowestCharge - floor) * capacity * dischargeEfficiency) / state.power / 3600,
    windMargin: sustainable > 0 ? sustainable - windSpeed : -Infinity,
    hoursAloft: longest.duration / 3600,
    launch: longest.duration > 0 && longest.duration < Infinity ? longest.launch : undefined,
  };
}

import { isSpent } from "../flight/battery.js";
import { LONGEST_CLIMB, type Launches, type Period } from "../flight/launch.js";
import type { Station } from "../flight/station.js";
import { spentAtLaunch } from "../flight/verdict.js";
import { formatDuration, formatNumber } from "../format.js";
import type { Flight } from "./flown.js";

/** One moment of a launch. `time` is in seconds after the solar midnight before the take-off. */
export interface LaunchMoment {
  readonly time: number;
  readonly altitude: number;
  readonly charge: number;
  /** The distance from the station. */
  readonly drift: number;
}

/** The launch of a perpetual flight, at the mission's hardest site. */
export interface LaunchCheck {
  /** When it can take off, reach the station and last its first night there. A period over midnight is split in two. */
  readonly launchWindow: readonly Period[];
  /** The farthest from the station that the climb takes it. */
  readonly launchDrift: number;
  /** From the top of the climb to the station, in seconds. Null if it cannot get back against the design wind. */
  readonly launchReturn: number | null;
  readonly launchClimb: {
    /** The altitude at which it starts. */
    readonly ground: number;
    /** Null if it does not reach the station. */
    readonly duration: number | null;
    /** The best time, in seconds after solar midnight. */
    readonly takeOff: number;
    /** From then to the noon after the first night on station. */
    readonly profile: readonly LaunchMoment[];
    /** The lowest state of charge of such a flight, for each half hour. Empty if it does not reach the station. */
    readonly lowestCharges: readonly { readonly takeOff: number; readonly charge: number }[];
  };
  readonly warnings: readonly string[];
}

/** In metres: wind data that ends farther above the ground than this gets a warning. */
const WIND_GAP = 2000;

export function checkLaunch(flight: Flight): LaunchCheck | undefined {
  const launches = flight.launches();
  if (!launches) return undefined;
  const { ascent, tried, best, window, returnTime } = launches;
  const { entries, arrival, last, climbDrift } = best.log;
  const { hasBattery } = flight.operation.study.choices;
  const shown = (stateOfCharge: number): number => (hasBattery ? Math.max(0, stateOfCharge) : 0);
  const states = new Set([...entries.map(({ start }) => start), arrival ?? last, last]);
  return {
    launchWindow: window,
    launchDrift: climbDrift,
    launchReturn: returnTime < Infinity ? returnTime : null,
    launchClimb: {
      ground: ascent.ground,
      duration: arrival ? arrival.time - best.takeOff : null,
      takeOff: best.takeOff,
      profile: Array.from(states, ({ time, altitude, stateOfCharge, east, north }) => ({
        time,
        altitude,
        charge: shown(stateOfCharge),
        drift: Math.hypot(east, north),
      })).sort((first, second) => first.time - second.time),
      lowestCharges: arrival
        ? tried.map(({ takeOff, log }) => ({ takeOff, charge: shown(log.lowestCharge) }))
        : [],
    },
    warnings: launchWarnings(launches, flight.hardest),
  };
}

function launchWarnings(launches: Launches, station: Station): string[] {
  const { ground, lowestWind } = launches.ascent;
  const stated = station.search.operation.study.parameters.get("mission.launchAltitude") ?? 0;
  return [
    launches.window.length === 0 && `There is no launch window. ${whyNoWindow(launches, station)}`,
    stated > ground + 1 &&
      `The ground, at ${formatNumber(stated)} m, is above the station, at ${formatNumber(ground)} m, so the launch was flown with no climb. Raise mission.altitude.`,
    lowestWind > ground + WIND_GAP &&
      `The wind data starts at ${formatNumber(lowestWind / 1000, 3)} km. The climb was flown in the wind of that level below it, so its drift is only a guide.`,
  ].filter((warning) => warning !== false);
}

function whyNoWindow({ best: { log } }: Launches, { flies, envelope, search }: Station): string {
  const { battery } = envelope;
  if (!flies) return "The aircraft cannot fly on station.";
  if (isSpent(battery.initialCharge, battery)) return spentAtLaunch(battery);
  if (!log.arrival)
    return `On full power it has reached only ${formatNumber(log.highestAltitude)} m after ${formatDuration(LONGEST_CLIMB)}.`;
  return search.operation.study.choices.hasBattery
    ? "At every hour of take-off, the state of charge falls below its floor before the first night on station is over."
    : "At no hour of take-off do its cells carry the load of the climb and of the day after it.";
}

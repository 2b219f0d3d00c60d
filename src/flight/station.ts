import { DAY } from "../../models/physics/sunlight.js";
import type { Site } from "../study/site.js";
import { ascentTo } from "./ascent.js";
import { CHARGE_TOLERANCE } from "./battery.js";
import type { FlightState } from "./level-flight.js";
import type { Operation } from "./operation.js";
import {
  longestFlight,
  longestFromGround,
  lowestCharge,
  SETTLING_DAYS,
  type FiniteFlight,
} from "./planning/energy.js";
import { SitePlanner, type SitePlan } from "./planning/site-planner.js";
import type { Transit } from "./planning/transit.js";
import { Sky } from "./sky.js";
import type { Log } from "./simulator/log.js";
import { simulate } from "./simulator/simulate.js";
import type { Conditions, Weather } from "./simulator/weather.js";
import type { Velocity } from "../environment/wind-record.js";

/** An aircraft flown at one site under the steady design wind, at its best altitude and speed. */
export interface Station extends SitePlan {
  readonly site?: Site;
  readonly search: SitePlanner;
  /** By night. */
  readonly state: FlightState;
  readonly windSpeed: number;
  readonly log: Log;
  readonly lowestCharge: number;
  /** Whether it could fly there at all, were its energy endless. */
  readonly flies: boolean;
  /** Whether the state of charge stays above its floor. */
  readonly lasts: boolean;
  /** A flight of finite endurance need not. */
  readonly refills: boolean;
  readonly closes: boolean;
}

const STEPS = 1440;
const ENTRY_TIME = 600;

/** With `roughly`, it takes the first altitude that closes, and longer steps. */
export function flyStation(operation: Operation, site: Site | undefined, roughly = false): Station {
  const search = new SitePlanner(operation, site);
  const state = search.bestNight(roughly);
  const planned = search.plan(state, roughly ? undefined : new Sky(operation.flight, site, STEPS));
  const { envelope, daylight, plan } = planned;
  const { flight, balance } = plan;
  // Perpetual flight starts full at noon, and goes on through whole days.
  const from = flight?.launch ?? -DAY / 2;
  const until = flight ? from + Math.min(flight.duration, SETTLING_DAYS * DAY) : SETTLING_DAYS * DAY;
  const log = flight?.transit
    ? flyFromGround(search, planned, flight, flight.transit)
    : simulate(envelope, search.planner, steadyWeather(planned), {
        from,
        until,
        stateOfCharge: flight ? envelope.battery.initialCharge : 1,
        entries: [0, ENTRY_TIME],
        plan,
      });

  const isLonger = flight !== undefined && flight.duration > SETTLING_DAYS * DAY;
  const lowest = isLonger ? lowestCharge(daylight, balance, envelope.battery, flight) : log.lowestCharge;
  const refills = flight !== undefined || log.lastFull > until - DAY;
  const lasts = log.lostAt === undefined && lowest >= envelope.battery.floor - CHARGE_TOLERANCE;
  const flies = state.grounding.length === 0 && operation.overweight === 0 && log.arrival !== undefined;
  return {
    ...planned,
    site,
    search,
    state,
    windSpeed: search.windAt(state.altitude),
    log,
    lowestCharge: operation.study.choices.hasBattery ? Math.max(0, lowest) : 0,
    flies,
    refills,
    lasts,
    closes: flies && lasts && refills,
  };
}

function steadyWeather({ daylight, windAt }: SitePlan): Weather {
  const velocity = (altitude: number): Velocity => {
    const speed = windAt(altitude);
    return { speed, east: speed, north: 0 };
  };
  const conditions: Conditions = { daylight, levels: [0, 0], wind: { speed: windAt, velocity } };
  return () => conditions;
}

/** A long flight leaves out whole days, so that it lands at its own hour. */
function flyFromGround(
  search: SitePlanner,
  planned: SitePlan,
  { launch, duration }: FiniteFlight,
  { schedule, climbTime }: Transit,
): Log {
  const { ground, envelope, conditions } = ascentTo(search, planned);
  const flown = duration - DAY * Math.max(0, Math.ceil(duration / DAY) - SETTLING_DAYS);
  const trueRate =
    (rate: number) =>
    (altitude: number): number =>
      rate * (schedule.path?.speedRatio(altitude) ?? 1);
  return simulate(envelope, search.planner, () => conditions, {
    from: launch,
    until: launch + climbTime + DAY,
    stateOfCharge: envelope.battery.initialCharge,
    takeOff: {
      altitude: ground,
      climbRate: trueRate(schedule.climbRate),
      descentRate: trueRate(schedule.descentRate),
      endAfter: (arrival) => arrival + flown,
    },
    entries: [0, ENTRY_TIME / 2],
    plan: planned.plan,
  });
}

/** The longest flight at a station, from the mission's launch or else from the best. */
export function enduranceAt({
  flies,
  closes,
  plan: { flight },
  envelope: { battery },
  days,
  search,
}: Station): FiniteFlight {
  if (!flies || (closes && !flight)) return { launch: 0, duration: flies ? Infinity : 0 };
  const { launch } = search.operation.study;
  const longest = flight?.transit
    ? longestFromGround(days, battery, flight.transit, launch)
    : longestFlight(
        days.map(({ balance }) => balance),
        battery,
        launch,
      );
  // The mission itself is forgiven its rounding.
  return closes && flight && flight.duration > longest.duration ? flight : longest;
}

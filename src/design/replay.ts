import { clockTime } from "../../models/physics/calendar.js";
import { DAY } from "../../models/physics/sunlight.js";
import { studyAsSized } from "../aircraft/as-built.js";
import type { Range } from "../environment/band.js";
import { Environment } from "../environment/environment.js";
import { darkestSite, isInside } from "../environment/region.js";
import { reaching, type WindRecord } from "../environment/wind-record.js";
import { InputError } from "../errors.js";
import { Flight } from "./flown.js";
import { Operation } from "../flight/operation.js";
import { envelopeOf, flyRecord } from "../flight/record.js";
import { formatDuration, formatKilometres, formatNumber } from "../format.js";
import { missionLongitude, signedLongitude } from "../study/sample-choice.js";
import { studyAtSite, type Study } from "../study/study.js";
import { studyWarnings } from "../study/warnings.js";
import type { Built } from "./built.js";
import { dailyWorst, utcTime, worstWeek, type Hour } from "./replay-hours.js";
import type { Log } from "../flight/simulator/log.js";

/** An aircraft flown through recorded winds. */
export interface Replay {
  readonly version: 1;
  readonly status: "optimal";
  /** The time for which it was to fly, with that after a loss. */
  readonly hours: number;
  /** The share of that time which it spent within a kilometre of its station. */
  readonly onStation: number;
  readonly largestDrift: number;
  readonly minimumCharge: number;
  /** Of `flights`, those in which the state of charge fell below its floor. */
  readonly lost: number;
  /** Of `flights`, those that went over 500 km from the station. One may also be lost. */
  readonly driftedAway: number;
  readonly flights: number;
  /** When each was lost, in UTC. */
  readonly losses: readonly string[];
  readonly hasBattery: boolean;
  /** The share of the capacity that must not be used. */
  readonly chargeFloor: number;
  /** The lowest and highest flown. */
  readonly altitudes: readonly [number, number];
  readonly record: {
    readonly origin: string;
    readonly from: string;
    readonly to: string;
    readonly latitude: number | null;
    readonly longitude: number | null;
  };
  /** The whole record, with the worst of each figure on each day. */
  readonly days: readonly Hour[];
  readonly worstWeek: readonly Hour[];
  readonly warnings: readonly string[];
}

/** In metres: a record says nothing of altitudes farther than this from its levels. */
const OUT_OF_REACH = 3000;
/** In metres: beyond this the station's winds and sun are not the aircraft's. */
export const FAR = 500e3;

/** Where a mission's record is to be read: the middle of a band. NaN for what the mission leaves open. */
export function stationOf({ region, config }: Study): { latitude: number; longitude: number } {
  return {
    latitude: region ? (region.latitudes[0] + region.latitudes[1]) / 2 : NaN,
    longitude: missionLongitude(config) ?? NaN,
  };
}

export function replayBuilt({ aircraft, study }: Built, whole: WindRecord): Replay {
  const sized = studyAsSized(aircraft, study);
  const { latitude: north, day } = aircraft.plan.at(0) ?? {};
  const driving = north === undefined || day === undefined ? undefined : { latitude: north, day };
  const site =
    sized.region && (driving && isInside(sized.region, driving) ? driving : darkestSite(sized.region));
  const { operation, hardest, flown } = new Flight(aircraft, site ? studyAtSite(sized, site) : sized);
  const station = stationOf(study);
  const { region, parameters } = sized;
  // The record takes the place of the wind that it was sized for, and so do its altitudes.
  const windless = new Environment({ ...sized, wind: undefined }, region && darkestSite(region));
  const [low, high] = [
    windless.fixedBy ? windless.range[0] : windless.lowest,
    sized.mayCycle ? windless.ceiling : windless.range[1],
  ];
  const planned = Math.max(low, Math.min(high, aircraft.plan.at(0)?.altitude ?? hardest.state.altitude));
  const record = reaching(whole, planned);
  const [foot, top] = record.range;
  if (foot > high + OUT_OF_REACH || top < windless.range[0] - OUT_OF_REACH)
    throw new InputError(
      `${record.origin}: Its winds are from ${formatKilometres(record.range)}, and the mission flies from ${formatKilometres([windless.range[0], high])}. Give winds at those altitudes.`,
    );
  const range: Range =
    foot === top
      ? [low, high]
      : [Math.max(low, Math.min(foot, planned)), Math.min(high, Math.max(top, planned))];
  const inRecord = new Operation(operation.flight, sized, range, range[1]);
  const envelope = envelopeOf(inRecord, planned);
  if (!envelope)
    throw new InputError(
      `This aircraft cannot fly even in calm air, so there is nothing to replay. ${flown.reasons.join(" ")} See "solstice evaluate".`,
    );

  const latitude =
    region &&
    (Number.isNaN(record.latitude)
      ? station.latitude
      : Math.max(region.latitudes[0], Math.min(region.latitudes[1], record.latitude)));
  const longitude = [station.longitude, signedLongitude(record.longitude)].find(Number.isFinite) ?? 0;
  const duration = parameters.get("mission.endurance");
  const climbTime = flown.design.descentTime === undefined ? 0 : (flown.design.climbTime ?? 0);
  const sortie =
    duration === undefined
      ? undefined
      : { launch: ((flown.design.launchTime ?? sized.launch ?? DAY / 3) + climbTime) % DAY, duration };
  const { logs, ahead, missionTime } = flyRecord(inRecord, envelope, record, { latitude, longitude, sortie });
  if (logs.length === 0)
    throw new InputError(
      `${record.origin}: No flight of ${formatDuration(duration ?? 0)} from ${clockTime(sortie?.launch ?? 0)}, in solar time, lies within it. Give a longer record.`,
    );

  const over = (pick: (...values: number[]) => number, figure: (log: Log) => number): number =>
    logs.map(figure).reduce((first, second) => pick(first, second));
  const altitudes = [
    over(Math.min, (log) => log.lowestAltitude),
    over(Math.max, (log) => log.highestAltitude),
  ] as const;
  const losses = logs.flatMap(({ lostAt }) => lostAt ?? []);
  const apart = (first: number, second: number): boolean => Math.abs(signedLongitude(first - second)) > 2;
  const warnings = [
    ...(climbTime > 0
      ? [
          'Only the time on station is replayed, from the charge at launch. "solstice evaluate" flies the climb and the descent.',
        ]
      : []),
    ...record.warnings,
    (apart(record.latitude, latitude ?? NaN) || apart(record.longitude, station.longitude)) &&
      `The nearest point of the record is at latitude ${formatNumber(record.latitude)} and longitude ${formatNumber(record.longitude)}, far from the mission. Its winds were used, under the mission's sun.`,
    Number.isNaN(record.longitude) &&
      Number.isNaN(station.longitude) &&
      "No longitude is known, so the record's times are taken as solar time. If they are in UTC, set mission.longitude.",
    (altitudes[0] < foot - 100 || altitudes[1] > top + 100) &&
      `It flew beyond the record's levels, which are from ${formatKilometres(record.range)}. The wind of the nearest level was used.`,
    ...studyWarnings(study),
  ].filter((warning) => warning !== false);
  const timeOf = (at: number): string => utcTime((record.times.at(at) ?? 0) * DAY);
  const known = (value: number): number | null => (Number.isNaN(value) ? null : value);
  const { hasBattery } = study.choices;
  const entries = logs.flatMap((log) => log.entries);
  const shown = (hours: Hour[]): Hour[] =>
    hasBattery ? hours : hours.map((hour) => ({ ...hour, charge: 0 }));
  return {
    version: 1,
    status: "optimal",
    hours: missionTime / 3600,
    onStation: logs.reduce((sum, log) => sum + log.timeOnStation, 0) / missionTime,
    largestDrift: over(Math.max, (log) => log.largestDrift),
    minimumCharge: hasBattery
      ? Math.max(
          0,
          over(Math.min, (log) => log.lowestCharge),
        )
      : 0,
    lost: losses.length,
    driftedAway: logs.filter(({ largestDrift }) => largestDrift > FAR).length,
    flights: logs.length,
    losses: losses.map((time) => utcTime(time - ahead)),
    hasBattery,
    chargeFloor: envelope.battery.floor,
    altitudes,
    record: {
      origin: record.origin,
      from: timeOf(0),
      to: timeOf(-1),
      latitude: known(record.latitude),
      longitude: known(signedLongitude(record.longitude)),
    },
    days: shown(dailyWorst(entries, ahead)),
    worstWeek: shown(worstWeek(entries, ahead, losses.at(0))),
    warnings,
  };
}

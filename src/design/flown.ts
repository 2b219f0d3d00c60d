import { clockTime, dayCode } from "../../models/physics/calendar.js";
import type { Aircraft } from "../aircraft/aircraft.js";
import { designOf, massesOf, type Breakdown, type Design } from "../aircraft/figures.js";
import { sumOf } from "../aircraft/reading.js";
import { plausibilityWarnings } from "../aircraft/plausibility.js";
import { Environment } from "../environment/environment.js";
import { darkestSite } from "../environment/region.js";
import { weatherWarnings } from "../environment/tropopause.js";
import type { Study } from "../study/study.js";
import { studyWarnings } from "../study/warnings.js";
import { windUsed, type WindUsed } from "../study/wind-samples.js";
import { calendarOf, monthsOf, type Calendar } from "../flight/calendar.js";
import {
  assessMission,
  marginOf,
  MARGINS,
  worstOf,
  type Margin,
  type MarginName,
} from "../flight/margins.js";
import { flyLaunches, type Launches } from "../flight/launch.js";
import { levelFlightOf } from "../flight/level-flight.js";
import { Operation } from "../flight/operation.js";
import type { Station } from "../flight/station.js";
import { violationWarnings, reasonsOf } from "../flight/verdict.js";
import { cellWarnings } from "../aircraft/layout/cells.js";
import { balanceWarnings } from "../aircraft/layout/layout.js";

/** One moment of the simulated days. `time` is in seconds of local solar time from the first midnight. */
export interface Moment {
  readonly time: number;
  readonly solarPower: number;
  readonly charge: number;
  readonly load: number;
  readonly altitude: number;
}

/**
 * An aircraft flown through days and nights. Each margin is the mission's worst, and the other figures are those at
 * its hardest site. Powers are electrical, in level flight.
 */
export interface Flown {
  readonly version: 1;
  readonly status: "optimal";
  /** Whether it carries its parts and loads, keeps station, keeps its state of charge above the floor, and refills every day. */
  readonly closes: boolean;
  /** Only for a finite endurance, which need not refill: in seconds. */
  readonly endurance?: number;
  /** Why not. */
  readonly reasons: readonly string[];
  readonly power: number;
  readonly propulsionPower: number;
  readonly minimumCharge: number;
  /** The share of the capacity that must not be used. */
  readonly chargeFloor: number;
  /** The state of charge at launch. */
  readonly initialCharge: number;
  /** What the sizing expected. */
  readonly plannedCharge: number;
  /** How much longer the usable charge would have lasted at dawn, in hours. */
  readonly spareHours: number;
  /** The highest airspeed that it can keep up day and night within its dive speed, less the wind. Null if it can keep up none. */
  readonly windMargin: number | null;
  /** The longest flight from the initial charge. Null if it is perpetual. */
  readonly hoursAloft: number | null;
  /** When that flight starts, in solar time like "06:30". */
  readonly launch: string | null;
  /** Where and when each of those four is worst. */
  readonly margins: Readonly<Record<MarginName, Margin>>;
  /** The places and days that were flown, and how many of them it failed. */
  readonly sitesFlown: number;
  readonly sitesFailed: number;
  /** The sum of `masses`, with the margin and without what is unallocated. */
  readonly partsMass: number;
  readonly windSpeed: number;
  readonly airspeed: number;
  readonly altitude: number;
  readonly liftCoefficient: number;
  readonly liftToDrag: number;
  readonly latitude: number | null;
  readonly date: string | null;
  readonly design: Design;
  readonly masses: Breakdown;
  readonly timeline: readonly Moment[];
  /** Only for a mission with a latitude. */
  readonly calendar?: Calendar;
  readonly wind?: WindUsed;
  readonly warnings: readonly string[];
}

/** One aircraft flown at every site of a study. It reads the aircraft alone, and never a run of the optimiser. */
export class Flight {
  readonly operation: Operation;
  readonly hardest: Station;
  readonly flown: Flown;
  /** At the hardest site, which need not be where this margin is least. */
  private readonly windMargin: number;

  /** With an `altitude`, it is flown there alone. */
  constructor(
    aircraft: Aircraft,
    private readonly study: Study,
    altitude?: number,
  ) {
    const { region } = study;
    const environment = new Environment(study, region && darkestSite(region));
    const operation = (this.operation = operationIn(environment, aircraft, study, altitude));
    const assessed = assessMission(operation, region);
    const stations = assessed.map(({ station }) => station);
    ({ station: this.hardest, windMargin: this.windMargin } = worstOf(assessed, "closes"));
    const { state, plan, log, lowestCharge, envelope, windSpeed, site, closes } = this.hardest;
    const [minimumCharge, spareHours, windMargin, hoursAloft] = MARGINS.map((name) =>
      marginOf(assessed, name),
    );
    const { launch } = worstOf(assessed, "hoursAloft");
    const design = designOf(state.reading, {
      altitude: state.altitude,
      windSpeed,
      dataWindSpeed: windSpeed,
      minimumCharge: lowestCharge,
      peakAltitude: log.highestAltitude,
      glideTime: plan.cycle?.glideTime,
      launchTime: plan.flight?.launch,
      ...(plan.flight?.transit && {
        climbTime: (log.arrival?.time ?? NaN) - plan.flight.launch || plan.flight.transit.climbTime,
        descentTime: plan.flight.transit.descentTime,
      }),
      diveSpeed: aircraft.diveSpeed,
    });
    this.flown = {
      version: 1,
      status: "optimal",
      closes,
      ...(plan.flight && { endurance: plan.flight.duration }),
      reasons: reasonsOf(operation, this.hardest),
      power: state.power,
      propulsionPower: state.reading.value("propulsion.power", 0),
      minimumCharge: minimumCharge.value ?? 0,
      chargeFloor: envelope.battery.floor,
      initialCharge: envelope.battery.initialCharge,
      plannedCharge: this.plannedCharge(aircraft),
      spareHours: spareHours.value ?? 0,
      windMargin: windMargin.value,
      hoursAloft: hoursAloft.value,
      launch: launch === undefined ? null : clockTime(launch),
      margins: { minimumCharge, spareHours, windMargin, hoursAloft },
      sitesFlown: stations.length,
      sitesFailed: stations.filter((station) => !station.closes).length,
      partsMass: sumOf(state.reading.parts("mass")),
      windSpeed,
      airspeed: state.airspeed,
      altitude: state.altitude,
      liftCoefficient: design.liftCoefficient,
      liftToDrag: design.liftToDrag,
      latitude: site?.latitude ?? null,
      date: site ? dayCode(site.day) : null,
      design,
      masses: massesOf(state.reading),
      timeline: timelineOf(this.hardest, study.choices.hasBattery),
      ...windUsed(study),
      warnings: [
        ...violationWarnings(operation, stations),
        ...plausibilityWarnings(design, study),
        ...balanceWarnings(design, study),
        ...cellWarnings(design, study),
        ...weatherWarnings(
          study,
          stations.flatMap(({ site: own, state: { altitude: flown }, closes: stays }) =>
            stays ? { site: own, altitude: flown } : [],
          ),
        ),
        ...environment.warnings,
        ...studyWarnings(study),
      ],
    };
  }

  /** At the ends of a band, and at each latitude between them where the aircraft was or is hard pressed. */
  calendar(): Calendar | undefined {
    const { region } = this.study;
    if (!region) return undefined;
    const [south, north] = region.latitudes;
    const inner = [...this.operation.airframe.aircraft.plan, ...Object.values(this.flown.margins)].flatMap(
      ({ latitude }) =>
        typeof latitude === "number" && latitude > south && latitude < north ? latitude : [],
    );
    return calendarOf(
      this.operation,
      [...new Set([south, ...inner, north])].sort((first, second) => first - second),
    );
  }

  /** From the ground to the hardest site, for a perpetual flight. */
  launches(): Launches | undefined {
    const { hardest, windMargin, study } = this;
    return study.choices.hasEndurance ? undefined : flyLaunches(hardest, hardest.windSpeed + windMargin);
  }

  /** What the sizing expected at the hardest site or, where it was not sized for that, what its reserve calls for. */
  private plannedCharge({ plan }: Aircraft): number {
    const { site, state, envelope } = this.hardest;
    if (!this.study.choices.hasBattery) return 0;
    const { capacity, floor, dischargeEfficiency } = envelope.battery;
    const reserve =
      (state.power * state.reading.value("battery.reserve", 0)) / dischargeEfficiency / capacity;
    const planned = plan.find(({ latitude, day }) => latitude === site?.latitude && day === site?.day);
    return planned?.minimumCharge ?? Math.min(1, floor + reserve);
  }
}

function operationIn(
  environment: Environment,
  aircraft: Aircraft,
  study: Study,
  altitude?: number,
): Operation {
  const { range, ceiling, lowest, fixedBy } = environment;
  // Each site has its own tropopause, which the operation keeps above.
  const altitudes =
    altitude === undefined
      ? ([fixedBy ? range[0] : lowest, range[1]] as const)
      : ([altitude, altitude] as const);
  return new Operation(levelFlightOf(aircraft, study), study, altitudes, ceiling);
}

/** The number of months of the year through which an aircraft can fly a study's mission at its place. */
export function monthsFlown(aircraft: Aircraft, study: Study): number | undefined {
  const { region } = study;
  return (
    region &&
    monthsOf(operationIn(new Environment(study, darkestSite(region)), aircraft, study), region.latitudes[0])
  );
}

/** From the first midnight of a perpetual flight, or from the launch to the landing. */
function timelineOf({ log: { entries, last }, plan }: Station, hasBattery: boolean): Moment[] {
  const landing = plan.flight ? [{ ...entries[entries.length - 1], start: last }] : [];
  return [...entries, ...landing].flatMap(({ start: { time, stateOfCharge, altitude }, solarPower, load }) =>
    time < 0 ? [] : { time, solarPower, charge: hasBattery ? Math.max(0, stateOfCharge) : 0, load, altitude },
  );
}

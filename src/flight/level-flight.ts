import { airAt, SEA_LEVEL_DENSITY, type Air, type Layer } from "../../models/physics/standard-atmosphere.js";
import { ROWS } from "../../models/row-names.js";
import type { Airframe, Violation, State } from "../aircraft/airframe.js";
import { frostOf, layersOf } from "../environment/air.js";
import { CALM } from "../fitting/wind-fit.js";
import type { Aircraft } from "../aircraft/aircraft.js";
import { airframeOf } from "../aircraft/as-built.js";
import type { Study } from "../study/study.js";
import { goldenSection } from "../fitting/roots.js";

/** Level flight at one altitude and speed. Its power is electrical, of everything on board. */
export interface FlightState {
  readonly altitude: number;
  readonly airspeed: number;
  readonly power: number;
  readonly reading: State;
  /** The constraints that it violates by more than the fits could be out. */
  readonly grounding: readonly Violation[];
  readonly warnings: readonly Violation[];
  /** The sums of the excesses, however small, over the limits that ground it and over all. */
  readonly hardExcess: number;
  readonly totalExcess: number;
}

/**
 * An aircraft is sized with fits of the wind and the polars, and flown without them, so it is forgiven this much.
 * Strength depends on the wind's fit alone, which is the closer.
 */
const FORGIVEN = { failure: 0.01, rule: 0.03, warning: 0.03 };
/** Motors that were sized with no rate of climb have only the fitted drag to overcome. */
const MOTOR_ALLOWANCE = 1.04;

/** What the choice of a speed or an altitude makes least: the power, unless a constraint is violated. */
export function merit({ power, hardExcess, totalExcess }: FlightState, heedsWarnings = true): number {
  return Math.log(power) + 30 * hardExcess + (heedsWarnings ? 3 * totalExcess : 0);
}

/** An airframe in level flight, in the exact air and with the drag of the polars themselves. */
export class LevelFlight {
  readonly hasFixedSpeed: boolean;
  private readonly layers: readonly Layer[];
  private readonly choices = new Map<number, readonly FlightState[]>();
  private readonly loading: number;
  private readonly chord: number;

  constructor(readonly airframe: Airframe) {
    const { fixed } = airframe.study;
    this.hasFixedSpeed = fixed.has("flight.airspeed") || fixed.has("wing.liftCoefficient");
    this.layers = layersOf(airframe.study);
    this.loading = airframe.value("aircraft.weight") / airframe.value("wing.area");
    this.chord = airframe.value("wing.area") / airframe.value("wing.span");
  }

  air(altitude: number): Air {
    return airAt(this.layers, altitude);
  }

  at(altitude: number, airspeed: number, windSpeed: number): FlightState {
    const { airframe } = this;
    const { table, study } = airframe;
    const { density, pressure, temperature, viscosity } = this.air(altitude);
    const lift = (2 * this.loading) / (density * airspeed ** 2);
    const reynolds = (density * airspeed * this.chord) / viscosity;
    const reading = airframe.at({
      "flight.altitude": altitude,
      "flight.airspeed": airspeed,
      "wind.speed": Math.max(CALM, windSpeed),
      "atmosphere.density": density,
      "atmosphere.pressure": pressure,
      "atmosphere.temperature": temperature,
      "atmosphere.viscosity": viscosity,
      "atmosphere.frost": frostOf(this.layers, temperature),
      ...(table && { "wing.profileDrag": airframe.value("wing.roughness") * table.drag(lift, reynolds) }),
    });

    const stall = table ? lift / table.maxLift(reynolds) : 0;
    const shaft = reading.value("propulsion.power", 0) * reading.value("propulsion.driveEfficiency", 1);
    const fixedLift = Math.log(lift / (study.fixed.get("wing.liftCoefficient") ?? lift));
    const own: Violation[] = [
      { name: ROWS.stall, kind: "failure", excess: Math.log(stall) },
      {
        name: ROWS.stallMargin,
        kind: "warning",
        excess: Math.log(stall * reading.value("wing.stallMargin", 1) ** 2),
      },
      {
        name: ROWS.motors,
        kind: "failure",
        excess: Math.log(shaft / (MOTOR_ALLOWANCE * reading.value("propulsion.installedPower", Infinity))),
      },
      { name: ROWS.dive, kind: "failure", excess: Math.log(airspeed / this.diveSpeed(density)) },
      { name: ROWS.station, kind: "failure", excess: Math.log(windSpeed / airspeed) },
      { name: "fixed.wing.liftCoefficient", kind: "warning", excess: Math.abs(fixedLift) },
    ];
    const violated = [...reading.violations, ...own.filter(({ excess }) => excess > 0)];
    const beyond = violated.filter(({ kind, excess }) => excess > FORGIVEN[kind]);
    return {
      altitude,
      airspeed,
      power: reading.value("flight.power"),
      reading,
      grounding: beyond.filter(({ kind }) => kind !== "warning"),
      warnings: beyond.filter(({ kind }) => kind === "warning"),
      hardExcess: violated.reduce((sum, { kind, excess }) => (kind === "warning" ? sum : sum + excess), 0),
      totalExcess: violated.reduce((sum, { excess }) => sum + excess, 0),
    };
  }

  /** The ways to keep station: within every limit that it can keep and, where that differs, for the least power. */
  against(altitude: number, windSpeed: number): readonly FlightState[] {
    const { study, usesWind } = this.airframe;
    const fixedLift = study.fixed.get("wing.liftCoefficient");
    const fixed = study.fixed.get("flight.airspeed") ?? (fixedLift && this.speedAt(altitude, fixedLift));
    if (fixed) return [this.at(altitude, fixed, windSpeed)];
    if (usesWind) return this.choose(altitude, windSpeed);

    // Beyond the best speed in calm air, faster is only worse.
    let calm = this.choices.get(altitude);
    if (!calm) this.choices.set(altitude, (calm = this.choose(altitude, 0)));
    const states = calm.filter(({ airspeed }) => airspeed >= windSpeed);
    return states.length < calm.length ? [...states, this.at(altitude, windSpeed, windSpeed)] : states;
  }

  /** Those of them that may take the least energy. With cycling a faster one may, as it can keep station higher up. */
  cheapest(altitude: number, windSpeed: number): readonly FlightState[] {
    if (this.airframe.study.mayCycle || this.hasFixedSpeed) return this.against(altitude, windSpeed);
    return [this.best(altitude, windSpeed, false)];
  }

  calmSpeed(altitude: number): number {
    return this.against(altitude, 0)[0].airspeed;
  }

  /** The dive speed as a true airspeed or, where the model has none, a speed that no motors reach. */
  speedLimit(altitude: number): number {
    return Math.min(this.diveSpeed(this.air(altitude).density), 8 * this.slowest(altitude));
  }

  private diveSpeed(density: number): number {
    return (this.airframe.aircraft.diveSpeed ?? Infinity) * Math.sqrt(SEA_LEVEL_DENSITY / density);
  }

  private choose(altitude: number, windSpeed: number): FlightState[] {
    const frugal = this.best(altitude, windSpeed, false);
    return frugal.totalExcess > frugal.hardExcess ? [this.best(altitude, windSpeed, true), frugal] : [frugal];
  }

  private best(altitude: number, windSpeed: number, heedsWarnings: boolean): FlightState {
    const slowest = Math.max(windSpeed, this.slowest(altitude));
    return goldenSection(
      (log) => this.at(altitude, slowest * Math.exp(log), windSpeed),
      (state) => merit(state, heedsWarnings),
    );
  }

  private speedAt(altitude: number, lift: number): number {
    return Math.sqrt((2 * this.loading) / (this.air(altitude).density * lift));
  }

  /** The least speed that keeps the margin on the stall, and stays inside the polars. */
  slowest(altitude: number): number {
    const { airframe } = this;
    const { density, viscosity } = this.air(altitude);
    const reynoldsPerSpeed = (density * this.chord) / viscosity;
    let speed = this.speedAt(altitude, 1);
    for (let pass = 0; pass < 4; pass++) {
      const stall = airframe.table?.maxLift(reynoldsPerSpeed * speed) ?? airframe.value("wing.maxLift", 1.5);
      speed = airframe.value("wing.stallMargin", 1) * this.speedAt(altitude, stall);
    }
    return Math.max(speed, airframe.value("wing.leastReynolds", 0) / reynoldsPerSpeed);
  }
}

let last: { aircraft: Aircraft; study: Study; key: string; flight: LevelFlight } | undefined;

/** A map flies one aircraft at thousands of sites, so the last is kept until more than the site and its wind changes. */
export function levelFlightOf(aircraft: Aircraft, study: Study): LevelFlight {
  const { model, parameters, fixed, constraints, polar, region, launch, mayCycle } = study;
  const key = JSON.stringify([[...parameters.values()], [...fixed], constraints, launch, mayCycle, !region]);
  if (
    last?.aircraft !== aircraft ||
    last.study.model !== model ||
    last.study.polar !== polar ||
    last.key !== key
  )
    last = { aircraft, study, key, flight: new LevelFlight(airframeOf(aircraft, study)) };
  return last.flight;
}

import { launchTime, type Sortie } from "../../../models/physics/deficit.js";
import { DAY } from "../../../models/physics/sunlight.js";
import type { PlannedFlight } from "../../aircraft/aircraft.js";
import type { Airframe } from "../../aircraft/airframe.js";
import { layersOf } from "../../environment/air.js";
import { Schedule } from "../../environment/schedule.js";
import { arrivalsFor, sortiesFor } from "../../environment/sun.js";
import { batteryOf, CHARGE_TOLERANCE, isSpent, type Battery } from "../battery.js";
import type { Daylight } from "../daylight.js";
import type { Envelope } from "../envelope.js";
import type { FlightState } from "../level-flight.js";
import { latestCycle, type Cycle } from "./cycling.js";
import { energyUse, lowestCharge, type FiniteFlight } from "./energy.js";
import { Transit } from "./transit.js";

/** A way to spend the days at one site, and the share of its energy that it takes. Beyond 1 it does not close. */
export interface DayPlan {
  /** By night. */
  readonly altitude: number;
  /** Of level flight there, with the load by day. */
  readonly power: number;
  readonly balance: Float64Array;
  readonly use: number;
  /** Left out, the flight is perpetual. */
  readonly flight?: FiniteFlight;
  /** Left out, it is level. */
  readonly cycle?: Cycle;
}

/** The use of a flight that starts with nothing to use. It is finite, since the searches compare uses. */
const SPENT_USE = 2;

/** Plans days of station-keeping in closed form. The simulator flies these plans; `risk` and the searches only weigh them. */
export class Planner {
  readonly battery: Battery;
  /** The flights of finite endurance to choose from. */
  private readonly flights: readonly FiniteFlight[];
  readonly mayCycle: boolean;
  /** Only where they start on the ground. */
  private readonly schedule?: Schedule;

  /** It follows the flight that was `sized` where it can. */
  constructor(
    private readonly airframe: Airframe,
    private readonly sized: PlannedFlight | undefined,
    private readonly launch = airframe.study.launch,
    private readonly transit?: Transit,
  ) {
    const { study } = airframe;
    const duration = study.parameters.get("mission.endurance");
    const isSized = (time: number): number => Number(time === sized?.launchTime);
    this.battery = batteryOf(airframe);
    this.schedule =
      transit?.schedule ??
      (duration !== undefined && study.choices.hasGround ? new Schedule(study, layersOf(study)) : undefined);
    const isStepped = launch === undefined && (transit !== undefined || this.battery.initialCharge < 1);
    const takeOff = (sortie: Sortie): number =>
      launchTime({
        ...sortie,
        launch: sortie.launch - (launch === undefined ? (transit?.climbTime ?? 0) : 0),
      });
    const launches =
      duration === undefined
        ? []
        : (isStepped ? arrivalsFor(study) : sortiesFor(study, duration, launch)).map(takeOff);
    // A cycle is joined at dawn, which is none of those.
    if (transit && isStepped && sized?.launchTime !== undefined) launches.push(sized.launchTime);
    this.flights = launches
      .map((time) => ({ launch: time, duration: duration ?? Infinity, transit }))
      .sort((first, second) => isSized(second.launch) - isSized(first.launch));
    this.mayCycle = study.mayCycle;
  }

  /** The height of the climb that it was sized for, or else zero. */
  get sizedClimb(): number {
    return this.sized?.peakAltitude === undefined ? 0 : this.sized.peakAltitude - this.sized.altitude;
  }

  /** One for a flight by night. It climbs there if it starts on the ground, and keeps to the launch whose worst day is best. */
  forNight(night: FlightState, daylights: readonly Daylight[]): Planner {
    const { airframe, sized, schedule } = this;
    const planner = schedule ? new Planner(airframe, sized, this.launch, new Transit(schedule, night)) : this;
    if (daylights.length < 2 || planner.flights.length < 2) return planner;
    // The launch to a cycle is chosen with that cycle.
    if (schedule && this.mayCycle) return planner;
    const balances = daylights.map((daylight) => daylight.balance(night.altitude, night.power));
    const { flight } = planner.bestFlight((one) =>
      Math.max(...balances.map((balance, at) => this.finiteUse(daylights[at], balance, one))),
    );
    return new Planner(airframe, sized, flight.launch, planner.transit);
  }

  level(daylight: Daylight, altitude: number, power: number, home = altitude): DayPlan {
    const balance = daylight.balance(altitude, power, home);
    if (this.flights.length === 0) return { altitude, power, balance, use: this.perpetualUse(balance) };
    return {
      altitude,
      power,
      balance,
      ...this.bestFlight((flight) => this.finiteUse(daylight, balance, flight)),
    };
  }

  /** From one level of an envelope. Where the mission may, it cycles as it was sized to, and higher if that does not close. */
  best(envelope: Envelope, daylight: Daylight, level: number, windAt: (altitude: number) => number): DayPlan {
    const altitude = envelope.altitudes[level];
    const power = envelope.level(level).power(windAt(altitude));
    let best = this.level(daylight, altitude, power, envelope.home.altitude);
    if (!this.mayCycle || (best.flight && best.flight.duration <= DAY && best.use <= 1)) return best;
    for (const most of this.sizedClimb > 0 ? [altitude + this.sizedClimb + 1, Infinity] : [Infinity]) {
      const top = envelope.ceilingAbove(level, windAt, most);
      if (top === (best.cycle?.top ?? altitude)) continue;
      const reaches = ({ peakAltitude }: Cycle): boolean => peakAltitude >= top;
      const cycled = this.cycling(
        best,
        daylight,
        latestCycle(envelope, daylight, windAt, [altitude, top], reaches),
      );
      if (cycled.use <= (best.flight ? best.use : Math.max(1, best.use))) best = cycled;
      if (best.use <= 1) break;
    }
    return best;
  }

  cycling({ altitude, power }: DayPlan, daylight: Daylight, cycle: Cycle): DayPlan {
    const { balance } = cycle;
    // From a full battery, a cycle that closes lasts for any time from any launch. From less it may not.
    if (this.flights.length === 0 || (this.battery.initialCharge === 1 && !this.transit))
      return { altitude, power, balance, cycle, use: this.perpetualUse(balance) };
    // From the ground it can join only the part that is flown at the night's altitude.
    const joins = ({ launch, transit }: FiniteFlight): boolean =>
      !transit ||
      cycle.altitudes[Math.floor(((launch + transit.climbTime) % DAY) / daylight.stepTime)] <= altitude;
    const useOf = (flight: FiniteFlight): number =>
      joins(flight)
        ? Math.max(this.perpetualUse(balance), this.finiteUse(daylight, balance, flight))
        : SPENT_USE;
    return { altitude, power, balance, cycle, ...this.bestFlight(useOf) };
  }

  private bestFlight(useOf: (flight: FiniteFlight) => number): { flight: FiniteFlight; use: number } {
    return this.flights
      .map((flight) => ({ flight, use: useOf(flight) }))
      .reduce((best, next) => (next.use < best.use - 1e-6 ? next : best));
  }

  private finiteUse(daylight: Daylight, balance: Float64Array, flight: FiniteFlight): number {
    const { battery } = this;
    if (isSpent(battery.initialCharge, battery)) return SPENT_USE;
    return (1 - lowestCharge(daylight, balance, battery, flight)) / (1 - battery.floor + CHARGE_TOLERANCE);
  }

  private perpetualUse(balance: Float64Array): number {
    const { night, day } = energyUse(balance, this.battery);
    return Math.max(night, day);
  }
}

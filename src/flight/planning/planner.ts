import { launchTime, sortiesOf, type Sortie } from "../../../models/physics/deficit.js";
import { DAY } from "../../../models/physics/sunlight.js";
import type { PlannedFlight } from "../../aircraft/aircraft.js";
import type { Airframe } from "../../aircraft/airframe.js";
import { sortiesFor } from "../../environment/sun.js";
import { batteryOf, CHARGE_TOLERANCE, isSpent, type Battery } from "../battery.js";
import type { Daylight } from "../daylight.js";
import type { Envelope } from "../envelope.js";
import { latestCycle, type Cycle } from "./cycling.js";
import { drain, energyUse, type FiniteFlight } from "./energy.js";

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

  /** It follows the flight that was `sized` where it can. */
  constructor(
    private readonly airframe: Airframe,
    private readonly sized: PlannedFlight | undefined,
    launch = airframe.study.launch,
  ) {
    const { study } = airframe;
    const duration = study.parameters.get("mission.endurance");
    const isSized = (time: number): number => Number(time === sized?.launchTime);
    this.battery = batteryOf(airframe);
    // Below full, a flight's mirror image about noon is no longer as good, nor is the one centred on noon the best.
    const everyHour = (time: number): Sortie[] =>
      this.battery.initialCharge < 1 ? sortiesOf(time, launch, { isSteady: false, isMirrored: false }) : [];
    this.flights =
      duration === undefined
        ? []
        : [...sortiesFor(study, duration, launch), ...everyHour(duration)]
            .map((sortie) => ({ launch: launchTime(sortie), duration }))
            .sort((first, second) => isSized(second.launch) - isSized(first.launch));
    this.mayCycle = study.mayCycle;
  }

  /** The height of the climb that it was sized for, or else zero. */
  get sizedClimb(): number {
    return this.sized?.peakAltitude === undefined ? 0 : this.sized.peakAltitude - this.sized.altitude;
  }

  /** One that keeps to the launch whose worst day, of several at one altitude, is best. */
  launchingOnce(daylights: readonly Daylight[], altitude: number, power: number): Planner {
    if (daylights.length < 2 || this.flights.length < 2) return this;
    const balances = daylights.map((daylight) => daylight.balance(altitude, power));
    const { flight } = this.bestFlight((one) =>
      Math.max(...balances.map((balance) => this.finiteUse(balance, one))),
    );
    return new Planner(this.airframe, this.sized, flight.launch);
  }

  level(daylight: Daylight, altitude: number, power: number, home = altitude): DayPlan {
    const balance = daylight.balance(altitude, power, home);
    if (this.flights.length === 0) return { altitude, power, balance, use: this.perpetualUse(balance) };
    return { altitude, power, balance, ...this.bestFlight((flight) => this.finiteUse(balance, flight)) };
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
      const cycled = this.cycling(best, latestCycle(envelope, daylight, windAt, [altitude, top], reaches));
      if (cycled.use <= (best.flight ? best.use : Math.max(1, best.use))) best = cycled;
      if (best.use <= 1) break;
    }
    return best;
  }

  cycling({ altitude, power }: DayPlan, cycle: Cycle): DayPlan {
    const { balance } = cycle;
    // From a full battery, a cycle that closes lasts for any time from any launch. From less it may not.
    if (this.flights.length === 0 || this.battery.initialCharge === 1)
      return { altitude, power, balance, cycle, use: this.perpetualUse(balance) };
    const useOf = (flight: FiniteFlight): number =>
      Math.max(this.perpetualUse(balance), this.finiteUse(balance, flight));
    return { altitude, power, balance, cycle, ...this.bestFlight(useOf) };
  }

  private bestFlight(useOf: (flight: FiniteFlight) => number): { flight: FiniteFlight; use: number } {
    return this.flights
      .map((flight) => ({ flight, use: useOf(flight) }))
      .reduce((best, next) => (next.use < best.use - 1e-6 ? next : best));
  }

  private finiteUse(balance: Float64Array, { launch, duration }: FiniteFlight): number {
    const { battery } = this;
    if (isSpent(battery.initialCharge, battery)) return SPENT_USE;
    return (1 - drain(balance, battery, launch, duration).lowest) / (1 - battery.floor + CHARGE_TOLERANCE);
  }

  private perpetualUse(balance: Float64Array): number {
    const { night, day } = energyUse(balance, this.battery);
    return Math.max(night, day);
  }
}

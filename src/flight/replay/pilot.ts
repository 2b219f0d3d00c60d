import { DAY } from "../../../models/physics/sunlight.js";
import { RecordedWind } from "../../environment/wind-record.js";
import { chargeRate, energyUse } from "../charge.js";
import { climbRate } from "../ladder.js";
import { Operation } from "../operation.js";
import { DAY_STEPS, ReplayDays, type ReplayDay } from "./days.js";
import { Envelope } from "./envelope.js";

const STEP = DAY / DAY_STEPS;
/** A climb to a calmer layer must pay for itself within this time, in seconds. */
const PAYBACK = 6 * 3600;
/** The ground speed, in m/s, at which it spends charge to fly back. With a full battery it uses all the sun. */
const RETURN_SPEED = 3;
/** An aircraft that cycles keeps its planned night altitude while that takes no more than this factor of the least power. */
const LOYALTY = 1.05;

/** Flies one flight a step at a time. It knows the sun to come, and nothing of the wind but the present. */
export class Pilot {
  charge = 1;
  altitude = NaN;
  airspeed = 0;
  windSpeed = 0;
  /** From the station, in metres. */
  private east = 0;
  private north = 0;
  /** The shelf on which it holds station for least power or, if there is none, drifts least. */
  private best = 0;
  private climb?: Float64Array;
  private foot = 0;
  private readonly weight: number;

  constructor(
    private readonly operation: Operation,
    private readonly envelope: Envelope,
    private readonly days: ReplayDays,
    private readonly wind: RecordedWind,
    private readonly planned: number,
  ) {
    this.weight = operation.airframe.value("aircraft.weight");
  }

  get drift(): number {
    return Math.sqrt(this.east * this.east + this.north * this.north);
  }

  /** Takes in a new wind or a new day. */
  review(day: ReplayDay): void {
    const { envelope, weight, planned } = this;
    const { speeds } = this.wind;
    const costAt = (at: number): number => {
      const shelf = envelope.shelves[at];
      if (speeds[at] > shelf.fastest) return 1e12 + speeds[at] - shelf.fastest;
      return (
        shelf.powerAt(speeds[at]) +
        (Math.max(0, envelope.altitudes[at] - this.altitude) || 0) * (weight / PAYBACK)
      );
    };
    let least = Infinity;
    for (let at = day.floor; at < speeds.length; at++) {
      const cost = costAt(at);
      if (cost < least) [least, this.best] = [cost, at];
    }
    if (
      this.operation.airframe.study.mayCycle &&
      planned >= day.floor &&
      least < 1e12 &&
      costAt(planned) <= LOYALTY * least
    )
      this.best = planned;
    if (Number.isNaN(this.altitude)) this.altitude = envelope.altitudes[this.best];
  }

  /** Plans the day's climb under the present wind. */
  planClimb(day: ReplayDay): void {
    this.foot = this.envelope.altitudes[this.best];
    const cycled = this.days.cycle(day.daylight, this.best, this.wind.speeds);
    const isAffordable =
      cycled && (!day.climb || energyUse(cycled.balance, this.operation.storage).night <= 1.01);
    this.climb = isAffordable ? cycled.climb?.altitudes : day.climb;
    if (!isAffordable) this.foot = this.envelope.altitudes[day.refuge];
  }

  /** `reserve` is the charge that it must have left after this step of the day. */
  fly(day: ReplayDay, step: number, reserve: number): void {
    const { envelope, altitude, weight } = this;
    const { shelves, altitudes } = envelope;
    const { storage } = this.operation;
    const place = envelope.placeOf(altitude);
    const [below, above] = [Math.floor(place), Math.ceil(place)];
    const [lower, upper, share] = [shelves[below], shelves[above], place - below];
    const height = (altitude - altitudes[0]) / (altitudes[altitudes.length - 1] - altitudes[0]) || 0;
    const supply = day.low[step] + height * (day.high[step] - day.low[step]);
    const spare = ((this.charge - reserve) * storage.capacity) / STEP;
    const budget =
      supply + (spare > 0 ? spare * storage.dischargeEfficiency : spare / storage.chargeEfficiency);

    const windSpeed = mix(this.wind.speeds[below], this.wind.speeds[above], share);
    const isCalm = this.east === 0 && this.north === 0 && windSpeed <= Math.min(lower.slowest, upper.slowest);
    const direction = isCalm ? 0 : this.wind.direction(altitude);
    const east = this.east + STEP * windSpeed * Math.cos(direction);
    const north = this.north + STEP * windSpeed * Math.sin(direction);
    const distance = Math.sqrt(east * east + north * north);

    const planned = this.climb?.[(step + 1) % DAY_STEPS] ?? 0;
    const isCycling = planned > this.foot;
    const target = isCycling
      ? Math.max(planned, altitudes[this.best])
      : altitudes[this.shelfFor(day, budget)];
    // What a descent gives back pays for speed.
    const credit = Math.min(lower.rung.level, (Math.max(0, altitude - target) * weight) / STEP);
    const speedFor = (power: number): number => mix(lower.speedFor(power), upper.speedFor(power), share);
    const wanted = Math.min(
      distance / STEP,
      Math.max(windSpeed + RETURN_SPEED, this.charge < 1 ? 0 : speedFor(supply)),
    );
    const slowest = mix(lower.slowest, upper.slowest, share);
    const fastest = speedFor(budget + credit);
    // Where it drifts anyway, the motors' power goes into the climb to a better layer.
    const isEscaping =
      windSpeed > fastest && target > altitude && this.wind.speeds[this.best] <= shelves[this.best].fastest;
    const airspeed = isEscaping ? slowest : Math.max(slowest, Math.min(wanted, fastest));

    let power = mix(lower.powerAt(airspeed), upper.powerAt(airspeed), share);
    if (target !== altitude) {
      const rung = (share < 0.5 ? lower : upper).rungAt(airspeed);
      const most = Math.min(rung.most, (isCycling ? supply : budget) - rung.others);
      const motors = target < altitude ? 0 : Math.max(rung.level, most);
      const reach = STEP * climbRate(rung, motors, weight);
      const isThere = Math.abs(target - altitude) <= Math.abs(reach);
      // For what is left of the step, it flies level.
      power += (isThere ? (target - altitude) / reach : 1) * (motors - rung.level);
      this.altitude = isThere ? target : altitude + reach;
    }
    this.charge = Math.min(1, this.charge + (chargeRate(supply - power, storage) * STEP) / storage.capacity);
    const left = distance - airspeed * STEP > 1e-6 ? 1 - (airspeed * STEP) / distance : 0;
    this.east = left * east;
    this.north = left * north;
    this.airspeed = airspeed;
    this.windSpeed = windSpeed;
  }

  /** The best shelf if it can afford to hold station there, and otherwise the one on which it drifts least. */
  private shelfFor(day: ReplayDay, budget: number): number {
    const { shelves } = this.envelope;
    const { speeds } = this.wind;
    if (shelves[this.best].powerAt(speeds[this.best]) <= budget) return this.best;
    let [found, least] = [day.refuge, Infinity];
    for (let at = day.floor; at < shelves.length; at++) {
      const drift = shelves[at].leastPower <= budget ? speeds[at] - shelves[at].speedFor(budget) : Infinity;
      if (drift < least) [found, least] = [at, drift];
    }
    return found;
  }
}

function mix(first: number, second: number, share: number): number {
  return first + share * (second - first);
}

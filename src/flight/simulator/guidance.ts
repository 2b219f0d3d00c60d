import { DAY } from "../../../models/physics/sunlight.js";
import type { Envelope } from "../envelope.js";
import type { DayPlan, Planner } from "../planning/planner.js";
import type { State } from "./step.js";
import type { Conditions } from "./weather.js";

/** Where the mission would have the aircraft be. */
export interface Course {
  readonly altitude: number;
  /** Whether it is fast enough for the wind there. */
  readonly keepsStation: boolean;
  /** It climbs towards this on spare sun. */
  readonly top: number;
  /** Only between the ground and the station: the rate at which it is asked to climb or to descend. */
  readonly transitRate?: number;
}

export function transitTo(altitude: number, transitRate: number): Course {
  return { altitude, keepsStation: false, top: 0, transitRate };
}

/** A climb to a calmer layer must pay for itself within this time, in seconds. */
const PAYBACK = 6 * 3600;
/** The day is planned at eight in the morning, under the wind of that hour. */
const PLANNING_TIME = 8 * 3600;
/** Added to the cost of an altitude whose wind is faster than the aircraft. */
const DRIFTING = 1e12;

/** Chooses the altitude. It knows the sun to come, and nothing of the wind but the present. */
export class Guidance {
  private planned: Conditions;
  private reviewed: Conditions;
  private course: Course;
  /** The planned altitude is kept while it costs no more, over the cheapest, than when it was planned. */
  private premium = 1;
  readonly first: DayPlan;
  private plan: DayPlan;

  constructor(
    private readonly envelope: Envelope,
    private readonly planner: Planner,
    conditions: Conditions,
    plan?: DayPlan,
  ) {
    this.planned = this.reviewed = conditions;
    this.first = this.plan = plan ?? this.planDay(conditions, Infinity);
    const { altitude, cycle } = this.plan;
    this.course = plan
      ? { altitude, keepsStation: true, top: cycle?.top ?? 0 }
      : this.review(conditions, Infinity);
  }

  courseFor({ time, altitude }: State, conditions: Conditions): Course {
    const ofDay = time - DAY * Math.floor(time / DAY);
    const plans = ofDay === PLANNING_TIME && conditions !== this.planned;
    if (plans) this.plan = this.planDay((this.planned = conditions), altitude);
    if (plans || conditions !== this.reviewed)
      this.course = this.review((this.reviewed = conditions), altitude);
    const isEarly = this.plan.cycle && ofDay < this.plan.cycle.start * conditions.daylight.stepTime;
    return isEarly ? { ...this.course, top: 0 } : this.course;
  }

  /** The cheapest altitude, unless only the one that it was sized for closes. One that cycles prefers that one. */
  private planDay(conditions: Conditions, from: number): DayPlan {
    const { envelope, planner } = this;
    const { level: cheapest, costOf } = this.cheapest(conditions, from);
    const home = this.nearest(conditions, envelope.home.altitude);
    const planAt = (level: number): DayPlan =>
      planner.best(envelope, conditions.daylight, level, conditions.wind.speed);
    const order = planner.mayCycle ? [home, cheapest] : [cheapest, home];
    for (const level of new Set(order)) {
      const plan = costOf(level) < DRIFTING ? planAt(level) : undefined;
      this.premium = costOf(level) / costOf(cheapest);
      if (plan && plan.use <= 1) return plan;
    }
    this.premium = 1;
    return planAt(cheapest);
  }

  private review(conditions: Conditions, from: number): Course {
    const { envelope, plan } = this;
    const { level: cheapest, costOf } = this.cheapest(conditions, from);
    const own = this.nearest(conditions, plan.altitude);
    const level = costOf(own) / costOf(cheapest) <= this.premium * (1 + 1e-9) ? own : cheapest;
    return {
      altitude: envelope.altitudes[level],
      keepsStation: costOf(level) < DRIFTING,
      top: plan.cycle ? envelope.ceilingAbove(level, conditions.wind.speed, plan.cycle.top) : 0,
    };
  }

  private nearest({ levels: [low, high] }: Conditions, altitude: number): number {
    return Math.max(low, Math.min(high, this.envelope.placeOf(altitude)));
  }

  /** The level on which it keeps station for least power or, if there is none, drifts least. */
  private cheapest(
    { wind, levels: [low, high] }: Conditions,
    from: number,
  ): { level: number; costOf: (level: number) => number } {
    const { envelope } = this;
    const costOf = (at: number): number => {
      const level = envelope.level(at);
      const speed = wind.speed(envelope.altitudes[at]);
      if (level.cruise.grounding.length > 0) return Infinity;
      if (!level.keepsStation(speed)) return DRIFTING * (1 + speed - level.topSpeed);
      const { cost, weight } = level.at(speed / level.cruise.airspeed);
      return cost + (Math.max(0, envelope.altitudes[at] - from) * weight) / PAYBACK;
    };
    let [level, least] = [low, Infinity];
    for (let at = low; at <= high; at++) {
      const cost = envelope.level(at).calmCost < least ? costOf(at) : Infinity;
      if (cost < least) [level, least] = [at, cost];
    }
    return { level, costOf };
  }
}

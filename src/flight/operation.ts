import { MARGIN } from "../../models/row-names.js";
import type { Airframe } from "../aircraft/airframe.js";
import { sumOf } from "../aircraft/reading.js";
import type { Range } from "../environment/band.js";
import { floorAt } from "../environment/environment.js";
import { designWindCurve } from "../environment/wind.js";
import type { Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import { Envelope, levelsBetween } from "./envelope.js";
import type { FlightState, LevelFlight } from "./level-flight.js";
import { Planner } from "./planning/planner.js";

const LEAST_LEVELS = 5;

/** An aircraft under a study's unfitted sun and wind, within a range of altitudes. It serves for any site. */
export class Operation {
  readonly airframe: Airframe;
  /** By how much its parts, less the margin that it keeps for them, outweigh it. */
  readonly overweight: number;

  constructor(
    readonly flight: LevelFlight,
    readonly study: Study,
    readonly range: Range,
    /** Of the day's climb. */
    readonly ceiling: number,
  ) {
    const airframe = (this.airframe = flight.airframe);
    const parts = airframe.parts("mass").filter(({ label }) => label !== MARGIN);
    this.overweight = Math.max(0, sumOf(parts) - (1 + 1e-6) * airframe.value("aircraft.mass"));
  }

  rangeAt(site: Site | undefined): Range {
    const [low, high] = this.range;
    return [Math.min(high, Math.max(low, floorAt(this.study, site))), high];
  }

  windsAt(site: Site | undefined): (altitude: number) => number {
    const [least, curve] = [this.study.fixed.get("wind.speed") ?? 0, designWindCurve(this.study, site)];
    return (altitude) => Math.max(least, curve(altitude));
  }

  /** It follows what was sized for this site or, failing that, for the one that drives the design. */
  plannerAt(site: Site | undefined): Planner {
    const { plan } = this.airframe.aircraft;
    const own = plan.find(({ latitude, day }) => latitude === site?.latitude && day === site?.day);
    return new Planner(this.airframe, own ?? plan.at(0));
  }

  /** The night's flight alone or, with cycling, the altitudes above it too. `climb` is the height that was sized for. */
  envelopeAbove(home: FlightState, climb: number): Envelope {
    const { flight, ceiling } = this;
    if (!this.study.mayCycle || ceiling <= home.altitude) return new Envelope(flight, home, []);
    const top = climb > 0 ? Math.min(ceiling, home.altitude + climb) : ceiling;
    return new Envelope(flight, home, [
      ...levelsBetween(home.altitude, top, LEAST_LEVELS),
      ...levelsBetween(top, ceiling),
    ]);
  }
}

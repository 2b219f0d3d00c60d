import { ClimbPath } from "../../models/physics/climb.js";
import type { Sortie } from "../../models/physics/deficit.js";
import { DAY, litUntil, type SolarDay } from "../../models/physics/solar-day.js";
import type { Layer } from "../../models/physics/standard-atmosphere.js";
import type { Timeline } from "../../models/physics/stepped-drain.js";
import { mix } from "../fitting/interpolation.js";
import { parameter, type Study } from "../study/study.js";
import type { Range } from "./band.js";

/** In seconds. */
const STEP = 600;
const STEPS = DAY / STEP;
/** In metres: sunlight is computed at heights this far apart, and is linear between them. */
const SPACING = 1000;
/** Beyond so many days on station, one day stands for all the rest. */
const STEPPED_DAYS = 3;

interface Moment {
  readonly phase: "ground" | "climb" | "station" | "descent";
  readonly altitude: number;
}

/** The steps of a flight, whenever it starts. */
export interface Steps extends Omit<Timeline, "night" | "light"> {
  /** Their ends, in seconds from the schedule's origin. */
  readonly edges: readonly number[];
  readonly altitudes: readonly number[];
}

/**
 * When a flight of finite endurance is where. Its origin is the take-off if the time of that is stated, and otherwise the arrival on station.
 * With no ground, it has no climb and no descent.
 */
export class Schedule {
  readonly path?: ClimbPath;
  readonly climbRate: number;
  readonly descentRate: number;
  private readonly endurance: number;
  private readonly countsFromTakeOff: boolean;

  constructor(study: Study, layers: readonly Layer[]) {
    const { parameters } = study;
    const ground = parameters.get("mission.launchAltitude");
    this.path = ground === undefined ? undefined : new ClimbPath(layers, ground);
    this.climbRate = parameters.get("profile.climbRate") ?? 1;
    this.descentRate = parameters.get("profile.descentRate") ?? 1;
    this.endurance = parameter(study, "mission.endurance");
    this.countsFromTakeOff = study.launch !== undefined;
  }

  /** About how long its steps are in all. */
  get steppedTime(): number {
    return Math.min(this.endurance, (STEPPED_DAYS + 0.5) * DAY) + (this.path ? DAY / 2 : 0);
  }

  climbTime(station: number): number {
    return (this.path?.distanceTo(station) ?? 0) / this.climbRate;
  }

  descentTime(station: number): number {
    return (this.path?.distanceTo(station) ?? 0) / this.descentRate;
  }

  /** From the origin. */
  takeOff(station: number): number {
    return this.countsFromTakeOff ? 0 : -this.climbTime(station);
  }

  /** For a range of stations, each step has the least load of any of them and the greatest height, so that none needs less. */
  steps([low, high]: Range): Steps {
    const more = Math.max(0, Math.floor(this.endurance / DAY) - STEPPED_DAYS);
    const [lower, upper] = [low, high].map((station) => this.eventsOf(station, this.endurance - more * DAY));
    const [start, arrival, , landing] = upper;
    const count = (time: number): number => Math.ceil((time - arrival) / STEP);
    const grid = Array.from(
      { length: count(landing) - count(start) },
      (_, at) => arrival + STEP * (count(start) + at),
    );
    const edges = [...new Set([...lower, ...upper, ...grid])].sort((first, second) => first - second);

    const [station, climb, systems] = [0, 1, 2].map(() => new Float64Array(edges.length - 1));
    const altitudes = edges.slice(1).map((end, step) => {
      const [middle, duration] = [(edges[step] + end) / 2, end - edges[step]];
      const [below, above] = [this.momentAt(middle, low, lower), this.momentAt(middle, high, upper)];
      const phase = below.phase === above.phase || below.phase === "ground" ? below.phase : "descent";
      if (phase === "station") station[step] = duration;
      else if (phase !== "ground") systems[step] = duration;
      if (phase === "climb") climb[step] = duration * (this.path?.powerRatio(below.altitude) ?? 1);
      return above.altitude;
    });
    const [first, end] = [0.5, 1.5].map((days) => edges.indexOf(arrival + STEP * ((days * DAY) / STEP)));
    return { edges, altitudes, station, climb, systems, repeat: more > 0 ? { first, end, more } : undefined };
  }

  /** The take-off, the arrival on station, the departure from it and the landing. */
  private eventsOf(station: number, endurance: number): number[] {
    const takeOff = this.takeOff(station);
    const arrival = takeOff + this.climbTime(station);
    return [takeOff, arrival, arrival + endurance, arrival + endurance + this.descentTime(station)];
  }

  private momentAt(time: number, station: number, [takeOff, arrival, departure, landing]: number[]): Moment {
    const { path } = this;
    if (!path || (time >= arrival && time <= departure)) return { phase: "station", altitude: station };
    if (time < takeOff || time > landing) return { phase: "ground", altitude: path.ground };
    return time < arrival
      ? { phase: "climb", altitude: path.altitudeAt((time - takeOff) * this.climbRate) }
      : { phase: "descent", altitude: path.altitudeAt((landing - time) * this.descentRate) };
  }
}

type Grid = Record<"light" | "lit", Float64Array>;
const grids = new WeakMap<SolarDay, Grid>();

/** The light, and the time with the sun up, in each step of a day from some time. One day is only ever asked from one time. */
function gridOf(day: SolarDay, from: number): Grid {
  let grid = grids.get(day);
  if (grid) return grid;
  const starts = new Float64Array(STEPS).map((_, at) => from + at * STEP);
  grid = {
    light: starts.map((start) => day.lightBetween(start, start + STEP)),
    lit: starts.map((start) => litUntil(start + STEP, day.halfLength) - litUntil(start, day.halfLength)),
  };
  grids.set(day, grid);
  return grid;
}

/** Those steps under the sun of each height, for each origin. */
export function timelineOf(
  steps: Steps,
  origins: readonly Sortie[],
  dayAt: (altitude: number) => SolarDay,
): Timeline {
  const { edges, altitudes, station, climb, systems, repeat } = steps;
  const count = altitudes.length;
  const [light, night] = [0, 1].map(() => new Float64Array(count * origins.length));
  for (let step = 0; step < count; step++) {
    const foot = SPACING * Math.floor(altitudes[step] / SPACING);
    const share = (altitudes[step] - foot) / SPACING;
    const [lower, upper] = [dayAt(foot), dayAt(foot + SPACING)];
    const [from, duration] = [edges[step], edges[step + 1] - edges[step]];
    // The launches are whole steps apart, so they share one day of such steps.
    const isWhole = origins.length > 1 && duration === STEP;
    const [below, above] = isWhole ? [lower, upper].map((day) => gridOf(day, origins[0].launch)) : [];
    for (let launch = 0, at = step; launch < origins.length; launch++, at += count) {
      const start = origins[launch].launch + from;
      if (isWhole) {
        const cell = (Math.round((start - origins[0].launch) / STEP) + 10 * STEPS) % STEPS;
        night[at] = Math.max(0, station[step] - below.lit[cell]);
        light[at] = mix(below.light[cell], above.light[cell], share);
      } else {
        const end = start + duration;
        night[at] = Math.max(
          0,
          station[step] - (litUntil(end, lower.halfLength) - litUntil(start, lower.halfLength)),
        );
        light[at] = mix(lower.lightBetween(start, end), upper.lightBetween(start, end), share);
      }
    }
  }
  return { station, climb, systems, night, light, repeat };
}

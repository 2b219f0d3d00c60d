import { CIRCLING, type Pointing } from "../../models/physics/panel.js";
import type { Direction } from "../fitting/atlas/speed-law.js";
import { builtInClimatology, isClimatology } from "../study/built-in-climatology.js";
import type { Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import type { Range } from "./band.js";
import { windPlace } from "./wind.js";

/** In metres: the wind's direction is read this often. In between, the time is shared between the two. */
export const DIRECTION_SPACING = 1000;
/** Winds whose unit vectors have a shorter mean than this have no prevailing direction. */
const PREVAILING = 0.5;
const EAST_AND_WEST = [90, 270];
const MOST_KEPT = 5000;

/** How one flight is pointed, in the words of `mission.heading`. */
export interface FlownHeading {
  readonly choice: "circling" | "into-wind" | "stated";
  /** Where the nose points, in degrees from north. */
  readonly degrees?: number;
  /** Set where the wind has no prevailing direction, so that the worse of east and west was taken. */
  readonly isUnsteady?: true;
}

/** Whether a study's headings change with altitude. */
export function followsWind({ heading, wind }: Study): boolean {
  return (heading === undefined || heading === "into-wind") && wind?.source === "atlas";
}

/** Whether its worst sunlight is the same before noon as after. */
export function hasMirroredSun(study: Study): boolean {
  return typeof study.heading === "number" ? study.heading % 180 === 0 : !followsWind(study);
}

const known = new Map<string, readonly number[]>();

/** The ways in which an aircraft may have to point at one site. It must stay up in each. */
export class Headings {
  /** Those that hold at every altitude. */
  private readonly steady: readonly Pointing[];
  private madeDirection?: (altitude: number) => Direction;

  constructor(
    private readonly study: Study,
    private readonly site: Site | undefined,
  ) {
    const { heading = "circling" } = study;
    const intoWind = followsWind(study) ? [] : EAST_AND_WEST.map((degrees): Pointing => [[degrees, 1]]);
    this.steady = heading === "circling" ? [CIRCLING] : heading === "into-wind" ? intoWind : [[[heading, 1]]];
  }

  /** Every altitude has as many, in the same order. Two that are alike are one object. */
  at(altitude: number): readonly Pointing[] {
    if (!followsWind(this.study)) return this.steady;
    const level = Math.floor(altitude / DIRECTION_SPACING);
    const share = altitude / DIRECTION_SPACING - level;
    const [below, above] = [this.intoWindAt(level), this.intoWindAt(level + Math.ceil(share))];
    const [first, second] = [0, 1].map((side): Pointing =>
      share === 0
        ? [[below[side], 1]]
        : [
            [below[side], 1 - share],
            [above[side], share],
          ],
    );
    return [...this.steady, first, below[0] === below[1] && above[0] === above[1] ? first : second];
  }

  /** For each of those, the pointings between which it moves over some altitudes. */
  over([low, high]: Range): Pointing[][] {
    const altitudes = [low, high];
    for (let level = Math.floor(low / DIRECTION_SPACING) + 1; level * DIRECTION_SPACING < high; level++)
      altitudes.push(level * DIRECTION_SPACING);
    const all = altitudes.map((altitude) => this.at(altitude));
    return all[0].map((_, which) => all.map((pointings) => pointings[which]));
  }

  describe(pointing: Pointing): FlownHeading {
    const [degrees] = pointing.reduce((most, next) => (next[1] > most[1] ? next : most));
    if (degrees === "circling") return { choice: degrees };
    if (typeof this.study.heading === "number") return { choice: "stated", degrees };
    // A direction that is read from the atlas is never a whole number.
    return { choice: "into-wind", degrees, ...(EAST_AND_WEST.includes(degrees) && { isUnsteady: true }) };
  }

  private intoWindAt(level: number): readonly number[] {
    const { study, site } = this;
    if (!study.wind || !isClimatology(study.wind.source)) return EAST_AND_WEST;
    const place = windPlace(study.wind, site);
    const key = `${place.latitude} ${place.longitude} ${place.day} ${level}`;
    let headings = known.get(key);
    if (headings) return headings;
    this.madeDirection ??= builtInClimatology(study.wind.source).direction?.(place);
    const { from = 0, steadiness = 0 } = this.madeDirection?.(level * DIRECTION_SPACING) ?? {};
    if (known.size > MOST_KEPT) known.clear();
    known.set(key, (headings = steadiness < PREVAILING ? EAST_AND_WEST : [from, from]));
    return headings;
  }
}

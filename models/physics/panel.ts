/** In degrees from north, or every heading in turn. */
export type Heading = number | "circling";

/** Headings, each with the share of the time for which it is flown. */
export type Pointing = readonly (readonly [heading: Heading, share: number])[];

export const CIRCLING: Pointing = [["circling", 1]];

/** A unit vector towards the sun. */
export interface SunDirection {
  readonly east: number;
  readonly north: number;
  readonly up: number;
}

/** The cosines of the sun's bearings from the tail that stand for a whole circle. */
const AROUND = [1, 3, 5, 7, 9, 11].map((twelfths) => Math.cos((twelfths * Math.PI) / 12));

/** A flat panel that slopes aft by some degrees, under a cover of some refractive index. */
export class Panel {
  private readonly cosine: number;
  private readonly sine: number;
  private readonly headOn: number;

  constructor(
    private readonly coverIndex = 1,
    tilt = 0,
  ) {
    [this.cosine, this.sine] = [Math.cos((tilt * Math.PI) / 180), Math.sin((tilt * Math.PI) / 180)];
    this.headOn = entering(1, coverIndex);
  }

  /** The share of the light facing the sun that gets into the cells, beside light that falls square on them. */
  catches(sun: SunDirection, heading: Heading): number {
    if (this.sine === 0) return this.whenLevel(sun);
    if (heading !== "circling") {
      const angle = (heading * Math.PI) / 180;
      return this.facing(sun.up, -sun.east * Math.sin(angle) - sun.north * Math.cos(angle));
    }
    const level = Math.sqrt(Math.max(0, 1 - sun.up ** 2));
    let sum = 0;
    for (const cosine of AROUND) sum += this.facing(sun.up, level * cosine);
    return sum / AROUND.length;
  }

  whenLevel({ up }: SunDirection): number {
    return this.atIncidence(up);
  }

  private facing(up: number, aft: number): number {
    return this.atIncidence(Math.max(0, this.cosine * up + this.sine * aft));
  }

  private atIncidence(cosine: number): number {
    return this.coverIndex === 1 ? cosine : (cosine * entering(cosine, this.coverIndex)) / this.headOn;
  }
}

/** Fresnel's law for unpolarised light: the share that enters a medium, by the cosine of its angle to the normal. */
function entering(cosine: number, index: number): number {
  const inside = Math.sqrt(1 - (1 - cosine ** 2) / index ** 2);
  const across = (cosine - index * inside) / (cosine + index * inside);
  const along = (index * cosine - inside) / (index * cosine + inside);
  return 1 - (across ** 2 + along ** 2) / 2;
}

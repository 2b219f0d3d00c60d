/** A wind whose eastward and northward components are independent and normal. All are in m/s. */
export interface NormalWind {
  readonly east: number;
  readonly north: number;
  readonly eastDeviation: number;
  readonly northDeviation: number;
}

/**
 * The law of such a wind's speed. Its square is a quadratic form, of which one power is nearly normal (Jensen and
 * Solomon, 1972). So a percentile has a closed form, which only rises with the percentile.
 */
export class SpeedLaw {
  private readonly meanSquare: number;
  private readonly power: number;
  private readonly centre: number;
  private readonly width: number;

  constructor({ east, north, eastDeviation, northDeviation }: NormalWind) {
    const [u, v, p, q] = [east * east, north * north, eastDeviation ** 2, northDeviation ** 2];
    const first = (this.meanSquare = p + u + q + v);
    const second = p * (p + 2 * u) + q * (q + 2 * v);
    const third = p * p * (p + 3 * u) + q * q * (q + 3 * v);
    const power = (this.power = 1 - (2 * first * third) / (3 * second * second));
    this.centre = 1 + (second * power * (power - 1)) / (first * first);
    this.width = (power * Math.sqrt(2 * second)) / first;
  }

  /** The speed at the percentile that has this standard normal score. */
  speedAt(score: number): number {
    return Math.sqrt(this.meanSquare * (this.centre + score * this.width) ** (1 / this.power));
  }

  scoreOf(speed: number): number {
    return (((speed * speed) / this.meanSquare) ** this.power - this.centre) / this.width;
  }
}

const BEARINGS = 360;

/** The mean direction from which such a wind blows when it has some speed, in degrees from north. */
export function directionAt(wind: NormalWind, speed: number): number {
  const bearings = Array.from({ length: BEARINGS }, (_, at) => (2 * Math.PI * at) / BEARINGS);
  const distances = bearings.map(
    (from) =>
      ((speed * Math.sin(from) + wind.east) / wind.eastDeviation) ** 2 +
      ((speed * Math.cos(from) + wind.north) / wind.northDeviation) ** 2,
  );
  const least = Math.min(...distances);
  const mean = (part: (angle: number) => number): number =>
    bearings.reduce((sum, from, at) => sum + part(from) * Math.exp((least - distances[at]) / 2), 0);
  return ((Math.atan2(mean(Math.sin), mean(Math.cos)) * 180) / Math.PI + 360) % 360;
}

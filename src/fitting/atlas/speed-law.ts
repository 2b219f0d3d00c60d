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

const BEARINGS = Array.from({ length: 120 }, (_, at) => ({
  east: Math.sin((at * Math.PI) / 60),
  north: Math.cos((at * Math.PI) / 60),
}));

/** The mean of some winds' unit vectors: where it blows `from`, in degrees from north, and its length. */
export interface Direction {
  readonly from: number;
  readonly steadiness: number;
}

/** Of such a wind, when it has some speed. */
export function directionAt(wind: NormalWind, speed: number): Direction {
  const distances = BEARINGS.map(
    ({ east, north }) =>
      ((speed * east + wind.east) / wind.eastDeviation) ** 2 +
      ((speed * north + wind.north) / wind.northDeviation) ** 2,
  );
  const least = Math.min(...distances);
  let [east, north, whole] = [0, 0, 0];
  BEARINGS.forEach((bearing, at) => {
    const weight = Math.exp((least - distances[at]) / 2);
    east += weight * bearing.east;
    north += weight * bearing.north;
    whole += weight;
  });
  return {
    from: ((Math.atan2(east, north) * 180) / Math.PI + 360) % 360,
    steadiness: Math.hypot(east, north) / whole,
  };
}

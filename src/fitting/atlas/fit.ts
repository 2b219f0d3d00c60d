import { Matrix, pseudoInverse } from "ml-matrix";
import { InputError } from "../../errors.js";
import { normalScore, normalShare } from "../../normal.js";
import type { ClimatologyRow } from "../climatology-fit.js";
import { evenlySpaced, interpolate } from "../interpolation.js";
import { fieldAt, termsAt, type Field, type PlaceAndSeason } from "./field.js";
import { northShare, type AtlasFit } from "./form.js";
import { SpeedLaw, type NormalWind } from "./speed-law.js";

/** A month's mean wind and height at one point of a grid, in SI. */
export interface MeanRow extends Record<"east" | "north" | "height", number> {
  readonly month: number;
  readonly latitude: number;
  readonly longitude: number;
  readonly pressure: number;
}

/** Percentiles of the speed, pooled over longitude. */
export interface PooledTable {
  readonly rows: readonly ClimatologyRow[];
  readonly percentiles: readonly number[];
}

type Shape = Pick<Field, "waves" | "harmonics" | "unit">;
type Means = Pick<AtlasFit, "pressures" | "east" | "north">;

const SHAPES = {
  wind: { waves: 4, harmonics: 3, unit: 0.1 },
  height: { waves: 1, harmonics: 2, unit: 10 },
  logDeviation: { waves: 0, harmonics: 3, unit: 0.01 },
};
const MONTHS = evenlySpaced(1, 12, 12);
const DEVIATION_LATITUDES = evenlySpaced(-90, 90, 37);
const POOLED_LONGITUDES = evenlySpaced(0, 345, 24);
/** In m/s. The means alone can outrun a pooled percentile, and the wind is still not taken as steadier than the first. */
const DEVIATIONS = [1, 60];

/** The share of the year that has gone by the middle of a month. */
function seasonOf(month: number): number {
  return (month - 0.5) / 12;
}

function distinct(values: readonly number[]): number[] {
  return [...new Set(values)].sort((first, second) => first - second);
}

/** A least-squares fit of values at some longitudes and months, in whole units. */
function seriesFitter(
  shape: Shape,
  points: readonly Pick<MeanRow, "longitude" | "month">[],
): (values: number[]) => number[] {
  const inverse = pseudoInverse(
    new Matrix(points.map(({ longitude, month }) => termsAt(shape, longitude, seasonOf(month)))),
  );
  return (values) =>
    inverse
      .mmul(Matrix.columnVector(values))
      .getColumn(0)
      .map((value) => Math.round(value / shape.unit) + 0);
}

/** The wind at a pole is one vector, so it has wave 1 alone: that of the mean vector around the nearest latitude. */
function polarWind(east: readonly number[], north: readonly number[], side: number): number[][] {
  const count = 2 * SHAPES.wind.harmonics + 1;
  const [poleEast, poleNorth] = [east.map(() => 0), north.map(() => 0)];
  for (let cosine = count, sine = 2 * count; cosine < 2 * count; cosine++, sine++) {
    const x = Math.round((-east[sine] - side * north[cosine]) / 2);
    const y = Math.round((east[cosine] - side * north[sine]) / 2);
    [poleEast[cosine], poleEast[sine], poleNorth[cosine], poleNorth[sine]] = [y, -x, -side * x, -side * y];
  }
  return [poleEast, poleNorth];
}

function fitMeans(rows: readonly MeanRow[]): Means & Pick<AtlasFit, "height"> {
  const inner = rows.filter(({ latitude }) => Math.abs(latitude) < 90);
  const [latitudes, longitudes, rising] = (["latitude", "longitude", "pressure"] as const).map((key) =>
    distinct(inner.map((row) => row[key])),
  );
  const pressures = rising.toReversed();
  if (longitudes.length <= 2 * SHAPES.wind.waves || latitudes.length < 4 || pressures.length < 4)
    throw new InputError(
      `The means need a grid of at least ${2 * SHAPES.wind.waves + 1} longitudes, 4 latitudes and 4 levels, over the whole globe.`,
    );
  const points = MONTHS.flatMap((month) => longitudes.map((longitude) => ({ month, longitude })));
  const grid = new Map(
    inner.map((row) => [[row.latitude, row.pressure, row.month, row.longitude].join(), row]),
  );
  const seriesOf = (key: "east" | "north" | "height", shape: Shape): number[][][] => {
    const fit = seriesFitter(shape, points);
    const valueAt = (
      latitude: number,
      pressure: number,
      { month, longitude }: (typeof points)[0],
    ): number => {
      const row = grid.get([latitude, pressure, month, longitude].join());
      if (row) return row[key];
      throw new InputError(
        `The means lack month ${month} at latitude ${latitude}, longitude ${longitude} and ${pressure / 100} hPa. Give a row for every month, level and point of the grid.`,
      );
    };
    return latitudes.map((latitude) =>
      pressures.map((pressure) => fit(points.map((point) => valueAt(latitude, pressure, point)))),
    );
  };
  const [east, north] = [seriesOf("east", SHAPES.wind), seriesOf("north", SHAPES.wind)];
  const height = seriesOf("height", SHAPES.height);
  const ends = [0, latitudes.length - 1];
  const poles = ends.map((row, at) =>
    pressures.map((_, level) => polarWind(east[row][level], north[row][level], 2 * at - 1)),
  );
  const field = (shape: Shape, inside: number[][][], [south, top]: number[][][]): Field => ({
    latitudes: [-90, ...latitudes, 90],
    ...shape,
    coefficients: [south, ...inside, top].flat(2),
  });
  const zonal = (series: number[]): number[] =>
    series.map((value, at) => (at <= 2 * SHAPES.height.harmonics ? value : 0));
  const component = (at: number): number[][][] => poles.map((levels) => levels.map((pair) => pair[at]));
  return {
    pressures,
    height: field(
      SHAPES.height,
      height,
      ends.map((row) => height[row].map(zonal)),
    ),
    east: field(SHAPES.wind, east, component(0)),
    north: field(SHAPES.wind, north, component(1)),
  };
}

/** For each level, the winds around a circle of latitude as a function of the eastward wind's deviation. */
function circleAt(means: Means, latitude: number, month: number): ((deviation: number) => NormalWind[])[] {
  const places = POOLED_LONGITUDES.map((longitude) => ({ latitude, longitude, season: seasonOf(month) }));
  const [east, north] = [means.east, means.north].map((field) =>
    places.map((place) => fieldAt(field, place, -1)),
  );
  return means.pressures.map((pressure, level) => {
    const share = northShare(pressure, latitude);
    return (deviation) =>
      places.map((_, at) => ({
        east: east[at][level],
        north: north[at][level],
        eastDeviation: deviation,
        northDeviation: share * deviation,
      }));
  });
}

function pooledShareBelow(winds: readonly NormalWind[], speed: number): number {
  return winds.reduce((sum, wind) => sum + normalShare(new SpeedLaw(wind).scoreOf(speed)), 0) / winds.length;
}

/** Bisects in the logarithm for the least value at which something holds. */
function leastWhere([least, most]: readonly number[], holds: (value: number) => boolean): number {
  let [low, high] = [least, most];
  while (high > 1.002 * low) {
    const middle = Math.sqrt(low * high);
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return Math.sqrt(low * high);
}

/** Each percentile calls for a deviation. It moves with that by its normal score, so this mean is their least-squares fit. */
function deviationFor(
  circle: (deviation: number) => NormalWind[],
  { speeds }: ClimatologyRow,
  percentiles: readonly number[],
): number {
  let [sum, weights] = [0, 0];
  percentiles.forEach((percentile, at) => {
    const weight = normalScore(percentile / 100) ** 2;
    sum +=
      weight * leastWhere(DEVIATIONS, (one) => pooledShareBelow(circle(one), speeds[at]) < percentile / 100);
    weights += weight;
  });
  return sum / weights;
}

/** Beyond the table's latitudes the deviation is that of the nearest, and between its levels it is interpolated. */
function fitDeviations(means: Means, { rows, percentiles }: PooledTable): Field {
  const { pressures } = means;
  const known = distinct(rows.map(({ latitude }) => latitude));
  const levels = pressures.filter((pressure) => rows.some((row) => row.pressure === pressure)).toReversed();
  if (levels.length < 2 || !percentiles.some((percentile) => percentile > 50))
    throw new InputError(
      "The table of percentiles needs one above the 50th, at two or more of the pressure levels that the means have.",
    );
  const table = new Map(rows.map((row) => [[row.month, row.latitude, row.pressure].join(), row]));
  const fit = seriesFitter(
    SHAPES.logDeviation,
    MONTHS.map((month) => ({ month, longitude: 0 })),
  );
  const coefficients = DEVIATION_LATITUDES.flatMap((wanted) => {
    const latitude = known.reduce((best, one) =>
      Math.abs(one - wanted) < Math.abs(best - wanted) ? one : best,
    );
    const logs = MONTHS.map((month) => {
      const circles = circleAt(means, latitude, month);
      return levels.map((pressure) => {
        const row = table.get([month, latitude, pressure].join());
        if (row) return Math.log(deviationFor(circles[pressures.indexOf(pressure)], row, percentiles));
        throw new InputError(
          `The table of percentiles lacks month ${month} at latitude ${latitude} and ${pressure / 100} hPa. Add that row.`,
        );
      });
    });
    return pressures.flatMap((pressure) =>
      fit(logs.map((ofMonth) => interpolate(levels.map(Math.log), ofMonth, Math.log(pressure)))),
    );
  });
  return { latitudes: DEVIATION_LATITUDES, ...SHAPES.logDeviation, coefficients };
}

/** The means are fitted as they are, and the deviations so that the speeds, pooled over longitude, give back the table. */
export function fitAtlas(rows: readonly MeanRow[], table: PooledTable, credit: string): AtlasFit {
  const means = fitMeans(rows);
  return { version: 1, kind: "wind-atlas", credit, ...means, logDeviation: fitDeviations(means, table) };
}

function rootMeanSquare(errors: readonly number[]): number {
  return Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
}

/** The RMS errors in m/s, at the levels that are kept: of the mean wind as a vector, and of the pooled percentiles. */
export function atlasErrors(
  fit: AtlasFit,
  rows: readonly MeanRow[],
  { rows: pooled, percentiles }: PooledTable,
  keeps: (pressure: number) => boolean,
): { means: number; percentiles: number } {
  const levelOf = (pressure: number): number => (keeps(pressure) ? fit.pressures.indexOf(pressure) : -1);
  const at = (field: Field, place: PlaceAndSeason, pressure: number): number =>
    fieldAt(field, place, field.waves > 0 ? -1 : 1)[levelOf(pressure)];
  const ofMeans = rows.flatMap(({ month, latitude, longitude, pressure, east, north }) => {
    const place = { latitude, longitude, season: seasonOf(month) };
    return levelOf(pressure) < 0
      ? []
      : Math.hypot(at(fit.east, place, pressure) - east, at(fit.north, place, pressure) - north);
  });
  const ofPooled = pooled.flatMap(({ month, latitude, pressure, speeds }) => {
    // Every third latitude, most of which were not fitted to.
    if (levelOf(pressure) < 0 || Math.round(latitude) % 3 !== 0) return [];
    const deviation = at(fit.logDeviation, { latitude, longitude: 0, season: seasonOf(month) }, pressure);
    const winds = circleAt(fit, latitude, month)[levelOf(pressure)](Math.exp(deviation));
    return percentiles.map(
      (percentile, which) =>
        leastWhere([0.1, 300], (speed) => pooledShareBelow(winds, speed) > percentile / 100) - speeds[which],
    );
  });
  return { means: rootMeanSquare(ofMeans), percentiles: rootMeanSquare(ofPooled) };
}

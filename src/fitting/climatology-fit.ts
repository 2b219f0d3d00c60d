import { Matrix, QrDecomposition } from "ml-matrix";
import { InputError } from "../errors.js";

/** One row of a table of wind percentiles. */
export interface ClimatologyRow {
  readonly month: number;
  readonly latitude: number;
  /** A table gives one of these two, and the other is NaN. */
  readonly pressure: number;
  readonly altitude: number;
  readonly speeds: readonly number[];
}

/**
 * ln(speed) = level + spread · weibullVariate(percentile), which is a Weibull law. For each month and pressure,
 * `level` and `spread` are cubic B-splines in latitude, with their coefficients stored in thousandths.
 */
export interface ClimatologyFit {
  readonly version: 1;
  readonly kind: "wind-climatology";
  readonly credit: string;
  readonly latitudes: readonly number[];
  readonly percentiles: readonly number[];
  /** In Pa, falling. Empty where its levels are `altitudes`, in metres. */
  readonly pressures: readonly number[];
  readonly altitudes?: readonly number[];
  /** By month, then level, then spline. With one percentile there is no spread, and `level` is that percentile's. */
  readonly level: readonly number[];
  readonly spread: readonly number[];
}

export const SPLINES = 32;
export const STORED_UNIT = 1e-3;
/** With every coefficient at least this, the speed rises with the percentile everywhere. */
export const LEAST_SPREAD = 0.01;

/** Zero at the 90th percentile. */
export function weibullVariate(percentile: number): number {
  return Math.log(Math.log(1 - percentile / 100) / Math.log(0.1));
}

/** The first of the four splines that are not zero at a latitude, and their values. */
export function splinesAt(
  [south, north]: readonly number[],
  latitude: number,
): { first: number; values: number[] } {
  const place = ((latitude - south) / (north - south)) * (SPLINES - 3);
  const first = Math.max(0, Math.min(SPLINES - 4, Math.floor(place)));
  const t = place - first;
  const s = 1 - t;
  return {
    first,
    values: [s ** 3 / 6, (3 * t ** 3 - 6 * t * t + 4) / 6, (3 * s ** 3 - 6 * s * s + 4) / 6, t ** 3 / 6],
  };
}

export function fitClimatology(
  rows: readonly ClimatologyRow[],
  percentiles: readonly number[],
  credit: string,
): ClimatologyFit {
  const latitudes = [
    rows.reduce((least, row) => Math.min(least, row.latitude), 90),
    rows.reduce((most, row) => Math.max(most, row.latitude), -90),
  ];
  const by = rows.some((row) => Number.isNaN(row.pressure)) ? "altitude" : "pressure";
  const heights = [...new Set(rows.map((row) => row[by]))].sort((first, second) =>
    by === "pressure" ? second - first : first - second,
  );
  const variates = percentiles.map(weibullVariate);
  const level: number[] = [];
  const spread: number[] = [];
  for (let month = 1; month <= 12; month++) {
    for (const height of heights) {
      const group = rows.filter((row) => row.month === month && row[by] === height);
      if (group.length < 2 * SPLINES) {
        throw new InputError(
          `Month ${month} at ${by === "pressure" ? `${height / 100} hPa` : `${height} m`} has ${group.length} latitudes. Every month and level needs at least ${2 * SPLINES}.`,
        );
      }
      const coefficients = fitGroup(group, latitudes, variates);
      level.push(...coefficients.slice(0, SPLINES).map((value) => Math.round(value / STORED_UNIT) + 0));
      spread.push(
        ...coefficients
          .slice(SPLINES)
          .map((value) => Math.round(Math.max(LEAST_SPREAD, value) / STORED_UNIT)),
      );
    }
  }
  return {
    version: 1,
    kind: "wind-climatology",
    credit,
    latitudes,
    percentiles: [Math.min(...percentiles), Math.max(...percentiles)],
    ...(by === "pressure" ? { pressures: heights } : { pressures: [], altitudes: heights }),
    level,
    spread,
  };
}

function fitGroup(
  rows: readonly ClimatologyRow[],
  latitudes: readonly number[],
  variates: readonly number[],
): number[] {
  const design = new Matrix(rows.length * variates.length, Math.min(2, variates.length) * SPLINES);
  const target = new Matrix(design.rows, 1);
  rows.forEach(({ latitude, speeds }, row) => {
    const { first, values } = splinesAt(latitudes, latitude);
    variates.forEach((variate, column) => {
      // Halfway between relative and absolute error: light winds matter less, but are where aircraft fly.
      const speed = Math.max(0.1, speeds[column]);
      const weight = Math.sqrt(speed);
      const equation = row * variates.length + column;
      values.forEach((value, at) => {
        design.set(equation, first + at, weight * value);
        if (variates.length > 1) design.set(equation, SPLINES + first + at, weight * value * variate);
      });
      target.set(equation, 0, weight * Math.log(speed));
    });
  });
  return new QrDecomposition(design).solve(target).getColumn(0);
}

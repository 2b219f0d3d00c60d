import { Matrix, QrDecomposition } from "ml-matrix";
import { SPLINES, splinesAt } from "./climatology-fit.js";

/** The base of the stratosphere in metres: cubic splines in latitude, times the first two harmonics of the year. */
export interface TropopauseFit {
  readonly credit: string;
  readonly latitudes: readonly number[];
  readonly rmsError: number;
  /** By spline, then by harmonic. */
  readonly coefficients: readonly number[];
}

const HARMONICS = 5;

/** The places in `coefficients` that count at a latitude and a share of the year, each with its weight. */
export function tropopauseTerms(
  latitudes: readonly number[],
  latitude: number,
  season: number,
): [number, number][] {
  const { first, values } = splinesAt(latitudes, Math.max(latitudes[0], Math.min(latitudes[1], latitude)));
  const angle = 2 * Math.PI * season;
  const waves = [1, Math.cos(angle), Math.sin(angle), Math.cos(2 * angle), Math.sin(2 * angle)];
  return values.flatMap((value, spline) =>
    waves.map((wave, at): [number, number] => [(first + spline) * HARMONICS + at, value * wave]),
  );
}

export function fitTropopause(
  rows: readonly { latitude: number; season: number; altitude: number }[],
  credit: string,
): TropopauseFit {
  const latitudes = [
    Math.min(...rows.map(({ latitude }) => latitude)),
    Math.max(...rows.map(({ latitude }) => latitude)),
  ];
  const terms = Matrix.zeros(rows.length, SPLINES * HARMONICS);
  rows.forEach(({ latitude, season }, row) => {
    for (const [column, weight] of tropopauseTerms(latitudes, latitude, season))
      terms.set(row, column, weight);
  });
  const altitudes = Matrix.columnVector(rows.map(({ altitude }) => altitude));
  const solution = new QrDecomposition(terms).solve(altitudes);
  const rmsError = Math.round(terms.mmul(solution).sub(altitudes).norm() / Math.sqrt(rows.length));
  return { credit, latitudes, rmsError, coefficients: solution.to1DArray().map(Math.round) };
}

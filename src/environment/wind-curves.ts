import { evenlySpaced, MonotoneCubic } from "../fitting/interpolation.js";
import type { Piece } from "../fitting/pieces.js";
import { polynomialAt, recentre, type Polynomial } from "../fitting/polynomial.js";
import { CALM, type Profile } from "../fitting/wind-fit.js";
import { productRange, steadyCurve, type Band, type Curve, type Range } from "./band.js";

/** A polynomial is expanded afresh for each band of about this height. */
const WINDOW = 1500;

/** A band of the wind's fit, times `wind.factor`. The wind's own equations hold that factor. */
export function scaledBand(band: Band, factor: number): Band {
  if (factor === 1) return band;
  const [curve, log] = [band.curves["wind.speed"], Math.log(factor)];
  const scaled: Curve = {
    log: (altitude) => curve.log(altitude) + log,
    slope: (low, high) => curve.slope(low, high),
  };
  return { ...band, curves: { ...band.curves, "wind.speed": scaled } };
}

export function pieceBand(piece: Piece): Band {
  const { range, reference, softness, terms } = piece;
  /** The logarithm of the speed, and its slope against that of altitude, which only rises. */
  const at = (altitude: number): [number, number] => {
    const x = Math.log(altitude / reference);
    let largest = -Infinity;
    for (const term of terms) largest = Math.max(largest, term[0] + term[1] * x);
    let sum = 0;
    let slope = 0;
    for (const term of terms) {
      const share = Math.exp(softness * (term[0] + term[1] * x - largest));
      sum += share;
      slope += share * term[1];
    }
    return [largest + Math.log(sum) / softness, slope / sum];
  };
  const [level, power] = terms[0];
  const curve: Curve =
    terms.length === 1
      ? steadyCurve(
          (altitude) => level + power * Math.log(altitude / reference),
          (altitude) => power / altitude,
        )
      : {
          log: (altitude) => at(altitude)[0],
          slope: (low, high) => productRange([at(low)[1], at(high)[1]], [1 / high, 1 / low]),
        };
  return {
    range,
    alternatives: { wind: "GP piece" },
    inputs: {
      "wind.softness": softness,
      "wind.reference": reference,
      "wind.level": terms.map((term) => Math.exp(term[0])),
      "wind.slope": terms.map((term) => term[1]),
    },
    curves: { "wind.speed": curve },
  };
}

export function polynomialBands(polynomial: Polynomial, [low, high]: Range): Band[] {
  const edges = evenlySpaced(low, high, Math.ceil((high - low) / WINDOW) + 1);
  return edges.slice(1).map((top, at) => polynomialBand(polynomial, [edges[at], top]));
}

export function dataBands({ altitudes, speeds }: Profile): Band[] {
  const curve = new MonotoneCubic(altitudes, speeds);
  return altitudes.slice(1).map((top, at) => polynomialBand(curve.piece(at), [altitudes[at], top]));
}

function polynomialBand(polynomial: Polynomial, range: Range): Band {
  const height = range[1] - range[0];
  // The origin lies a little below the band, so that the offset from it is a positive variable.
  const local = recentre(polynomial, range[0] - height / 4, height);
  const size = Math.max(...local.coefficients.map(Math.abs));
  return {
    range,
    alternatives: { wind: "polynomial" },
    inputs: {
      "wind.origin": local.origin,
      "wind.reference": height,
      "wind.coefficient": local.coefficients.map((value) => (Math.abs(value) < 1e-13 * size ? 0 : value)),
    },
    curves: {
      "wind.speed": {
        log: (altitude) => Math.log(Math.max(CALM, polynomialAt(local, altitude))),
        slope: (low, high) => slopeBounds(local, low, high),
      },
      "wind.offset": {
        log: (altitude) => Math.log(altitude - local.origin),
        slope: (low, high) => [1 / (high - local.origin), 1 / (low - local.origin)],
      },
    },
  };
}

/** From the Taylor series about the middle of the interval. */
function slopeBounds(polynomial: Polynomial, low: number, high: number): Range {
  const radius = Math.max(1e-9, (high - low) / 2);
  const [value, slope = 0, ...higher] = recentre(polynomial, (low + high) / 2, radius).coefficients;
  const valueSpread = higher.reduce((sum, term) => sum + Math.abs(term), Math.abs(slope));
  const slopeSpread = higher.reduce((sum, term, at) => sum + (at + 2) * Math.abs(term), 0);
  const [least, most] = [value - valueSpread, value + valueSpread];
  const bounds = productRange(
    [(slope - slopeSpread) / radius, (slope + slopeSpread) / radius],
    [1 / Math.max(CALM, most), 1 / Math.max(CALM, least)],
  );
  return least < CALM ? [Math.min(0, bounds[0]), Math.max(0, bounds[1])] : bounds;
}

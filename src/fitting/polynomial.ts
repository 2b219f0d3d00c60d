import { Matrix, QrDecomposition } from "ml-matrix";

/** Σ coefficients[k] · ((x − origin) / scale)^k */
export interface Polynomial {
  readonly origin: number;
  readonly scale: number;
  readonly coefficients: readonly number[];
}

export const HIGHEST_DEGREE = 12;
const HIGHEST_CHOSEN_DEGREE = 10;

export function polynomialAt({ origin, scale, coefficients }: Polynomial, x: number): number {
  const scaled = (x - origin) / scale;
  let sum = 0;
  for (let power = coefficients.length - 1; power >= 0; power--) sum = sum * scaled + coefficients[power];
  return sum;
}

/** The same polynomial, expanded about another origin. */
export function recentre(polynomial: Polynomial, origin: number, scale: number): Polynomial {
  const coefficients = polynomial.coefficients.slice();
  const shift = (origin - polynomial.origin) / polynomial.scale;
  for (let done = 0; done < coefficients.length; done++) {
    for (let power = coefficients.length - 2; power >= done; power--)
      coefficients[power] += shift * coefficients[power + 1];
    coefficients[done] *= (scale / polynomial.scale) ** done;
  }
  return { origin, scale, coefficients };
}

/**
 * Least squares by QR, in a variable scaled to [-1, 1]. `xs` must rise. With no degree given, takes the one
 * with the least leave-one-out error.
 */
export function fitPolynomial(
  xs: readonly number[],
  ys: readonly number[],
  degree = chooseDegree(xs, ys),
): Polynomial {
  const { origin, scale, factors } = factorPowers(xs, degree);
  return { origin, scale, coefficients: factors.solve(Matrix.columnVector([...ys])).getColumn(0) };
}

function factorPowers(
  xs: readonly number[],
  degree: number,
): { origin: number; scale: number; factors: QrDecomposition } {
  const origin = (xs[0] + xs[xs.length - 1]) / 2;
  const scale = origin - xs[0];
  const powers = xs.map((x) =>
    Array.from({ length: degree + 1 }, (_, power) => ((x - origin) / scale) ** power),
  );
  return { origin, scale, factors: new QrDecomposition(powers) };
}

/** The first columns of Q span each lower degree, so one factorisation gives every residual and leverage. */
function chooseDegree(xs: readonly number[], ys: readonly number[]): number {
  const highest = Math.min(HIGHEST_CHOSEN_DEGREE, xs.length - 2);
  if (highest < 2) return 1;
  const basis = factorPowers(xs, highest).factors.orthogonalMatrix;
  const residuals = ys.slice();
  const leverages = ys.map(() => 0);
  let best = { degree: 1, error: Infinity };
  for (let degree = 0; degree <= highest; degree++) {
    const column = basis.getColumn(degree);
    const weight = column.reduce((sum, value, at) => sum + value * ys[at], 0);
    let error = 0;
    column.forEach((value, at) => {
      residuals[at] -= weight * value;
      leverages[at] += value * value;
      error += (residuals[at] / (1 - leverages[at])) ** 2;
    });
    // A higher degree must earn its place, and not win by rounding.
    if (degree > 0 && error < 0.98 * best.error - 1e-18) best = { degree, error };
  }
  return best.degree;
}

import { AERODYNAMIC_CENTRE, type Beam } from "./beam.js";
import type { Complex, ComplexMatrix } from "./complex.js";
import type { Strip } from "./elements.js";
import type { ShapedMode } from "./modes.js";

const EULER_GAMMA = 0.5772156649015329;
/** Above this reduced frequency the power series lose digits, and the asymptote is within 1e-4. */
const LARGEST_FOR_SERIES = 10;

/** Theodorsen's function C(k) = H₁/(H₁ + iH₀), from the power series of the Bessel functions. */
export function theodorsen(k: number): Complex {
  if (k > LARGEST_FOR_SERIES) return { real: 0.5 + 1 / (16 * k * k), imaginary: -1 / (8 * k) };
  const logarithm = Math.log(k / 2) + EULER_GAMMA;
  let j0 = 0;
  let j1 = 0;
  let y0 = 0;
  let y1 = -2 / (Math.PI * k);
  for (let order = 1, term = 1, harmonic = 0; Math.abs(term) > 1e-12; order++) {
    const next = (term * k) / (2 * order);
    j0 += term;
    j1 += next;
    y0 += (2 / Math.PI) * term * (logarithm - harmonic);
    y1 += (2 / Math.PI) * next * (logarithm - harmonic - 1 / (2 * order));
    harmonic += 1 / order;
    term = (-next * k) / (2 * order);
  }
  const real = j1 + y0;
  const imaginary = j0 - y1;
  const square = real ** 2 + imaginary ** 2;
  return { real: (j1 * real - y1 * imaginary) / square, imaginary: -(y1 * real + j1 * imaginary) / square };
}

/**
 * The generalised forces of the air on each mode (a row) from harmonic motion in each (a column), over ω², by strip
 * theory. `reducedSpeed` is V/ω, in metres: a strip's semichord over its reduced frequency.
 */
export function airForces(
  { elasticAxis, liftSlope }: Beam,
  strips: readonly Strip[],
  modes: readonly ShapedMode[],
  density: number,
  reducedSpeed: number,
): ComplexMatrix {
  const real = modes.map(() => new Float64Array(modes.length));
  const imaginary = modes.map(() => new Float64Array(modes.length));
  strips.forEach(({ chord, width }, strip) => {
    const semichord = chord / 2;
    const lag = theodorsen(semichord / reducedSpeed);
    const apparentMass = Math.PI * density * semichord ** 2 * width;
    const circulation = liftSlope * density * reducedSpeed * semichord * width;
    // Each is a distance behind the elastic axis.
    const quarter = (AERODYNAMIC_CENTRE - elasticAxis) * chord;
    const middle = quarter + chord / 4;
    const threeQuarters = quarter + chord / 2;
    for (let column = 0; column < modes.length; column++) {
      const plunge = modes[column].plunge[strip];
      const twist = modes[column].twist[strip];
      // The upwash at three quarters of the chord, in phase and in quadrature, makes lift at one quarter.
      const inPhase = reducedSpeed * twist;
      const quadrature = threeQuarters * twist - plunge;
      const liftReal = circulation * (lag.real * inPhase - lag.imaginary * quadrature);
      const liftImaginary = circulation * (lag.real * quadrature + lag.imaginary * inPhase);
      // The apparent mass acts at the middle, and its force from the rate of pitch at three quarters.
      const inertialForce = apparentMass * (plunge - middle * twist);
      const inertialMoment = (apparentMass * semichord ** 2 * twist) / 8;
      const pitchRateForce = apparentMass * inPhase;
      for (let row = 0; row < modes.length; row++) {
        const rise = modes[row].plunge[strip];
        const pitch = modes[row].twist[strip];
        const atQuarter = rise - quarter * pitch;
        real[row][column] +=
          liftReal * atQuarter + inertialForce * (rise - middle * pitch) + inertialMoment * pitch;
        imaginary[row][column] += liftImaginary * atQuarter + pitchRateForce * (rise - threeQuarters * pitch);
      }
    }
  });
  return { real, imaginary };
}

export interface Complex {
  readonly real: number;
  readonly imaginary: number;
}

/** A square one, by rows. */
export interface ComplexMatrix {
  readonly real: readonly Float64Array[];
  readonly imaginary: readonly Float64Array[];
}

export function distance(first: Complex, second: Complex): number {
  return Math.sqrt((first.real - second.real) ** 2 + (first.imaginary - second.imaginary) ** 2);
}

/** The point a share of the way from one to another. The share may be above 1. */
export function between(from: Complex, to: Complex, share: number): Complex {
  return {
    real: from.real + share * (to.real - from.real),
    imaginary: from.imaginary + share * (to.imaginary - from.imaginary),
  };
}

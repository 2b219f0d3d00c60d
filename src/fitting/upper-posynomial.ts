/**
 * The coefficients c ≥ 0 for which Σ c[k]·x^exponents[k] lies on or above every point with the least weighted
 * sum. That is a small linear program, solved here by the simplex method on its dual, which starts feasible.
 */
export function fitPosynomialAbove(
  xs: readonly number[],
  ys: readonly number[],
  weights: readonly number[],
  exponents: readonly number[],
): number[] {
  const columns = xs.length + exponents.length;
  const rows = exponents.map((exponent, at) => {
    const row = new Float64Array(columns + 1);
    xs.forEach((x, point) => {
      row[point] = x ** exponent;
      row[columns] += weights[point] * row[point];
    });
    row[xs.length + at] = 1;
    return row;
  });
  const gain = new Float64Array(columns + 1);
  gain.set(ys);

  const tiny = 1e-10 * Math.max(...ys);
  for (let step = 0; step < 20 * columns; step++) {
    let entering = 0;
    for (let column = 1; column < columns; column++) if (gain[column] > gain[entering]) entering = column;
    if (gain[entering] <= tiny) break;
    const ratio = (row: Float64Array): number =>
      row[entering] > 1e-11 ? row[columns] / row[entering] : Infinity;
    const pivot = rows.reduce((best, row) => (ratio(row) < ratio(best) ? row : best));
    const scale = pivot[entering];
    for (let column = 0; column <= columns; column++) pivot[column] /= scale;
    for (const row of [...rows, gain]) {
      const factor = row === pivot ? 0 : row[entering];
      for (let column = 0; factor !== 0 && column <= columns; column++) row[column] -= factor * pivot[column];
    }
  }
  return exponents.map((_, at) => (-gain[xs.length + at] > tiny ? -gain[xs.length + at] : 0));
}

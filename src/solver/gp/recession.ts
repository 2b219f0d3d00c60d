import { SparseRowsBuilder } from "../linear/sparse-rows.js";
import { InteriorPoint } from "./interior-point.js";
import type { GeometricProgram } from "./problem.js";

/**
 * The direction of least 1-norm along which target·y falls while neither the cost nor any term grows, and in
 * which only the `movable` variables move.
 */
export function sparseRay(
  program: GeometricProgram,
  target: Float64Array,
  movable: (variable: number) => boolean = () => true,
): Float64Array | undefined {
  const { mayRise, mayFall } = possibleMoves(program, movable);
  if (!target.some((value, variable) => (value > 0 ? mayFall[variable] : value < 0 && mayRise[variable])))
    return undefined;
  const variables = Array.from(target.keys()).filter((variable) => mayRise[variable] || mayFall[variable]);
  const size = variables.length;
  const placeOf = new Map(variables.map((variable, place) => [variable, place]));

  const rows = new SparseRowsBuilder(2 * size);
  const endRow = (): void => {
    if (rows.endRow(0) === 0) rows.dropEmptyRows(1);
  };
  for (const vector of [target, program.cost]) {
    variables.forEach((variable, place) => rows.add(place, vector[variable]));
    endRow();
  }
  for (let place = 0; place < size; place++) {
    for (const sign of [1, -1]) {
      rows.add(place, sign);
      rows.add(size + place, -1);
      endRow();
    }
  }
  const { start, index, value } = program.exponents;
  const inequalityCount = program.rowStart[program.rowStart.length - 1];
  let rowCount = rows.rowCount;
  for (let term = 0; term < program.logCoefficient.length; term++) {
    for (let at = start[term]; at < start[term + 1]; at++) {
      const place = placeOf.get(index[at]);
      if (place !== undefined) rows.add(place, value[at]);
    }
    endRow();
    if (term < inequalityCount) rowCount = rows.rowCount;
  }
  const logCoefficient = new Float64Array(rows.rowCount);
  logCoefficient[0] = 1;
  const solver = new InteriorPoint({
    cost: new Float64Array(2 * size).fill(1, size),
    rowStart: Int32Array.from({ length: rowCount + 1 }, (_, row) => row),
    exponents: rows.finish(),
    logCoefficient,
  });
  if (solver.solve() !== "optimal") return undefined;
  const ray = new Float64Array(target.length);
  variables.forEach((variable, place) => (ray[variable] = solver.point.primal[place]));
  return ray;
}

/** A variable cannot move so as to grow a term in which nothing else can make up for it. This mostly settles the matter. */
function possibleMoves(
  program: GeometricProgram,
  movable: (variable: number) => boolean,
): Record<"mayRise" | "mayFall", Uint8Array> {
  const { start, index, value } = program.exponents;
  const mayRise = Uint8Array.from(program.cost, (_, variable) => Number(movable(variable)));
  const mayFall = mayRise.slice();
  const count = program.logCoefficient.length;
  for (let sweep = 0, changed = true; changed && sweep < 40; sweep++) {
    changed = false;
    for (let step = 0; step < count; step++) {
      // Sweeping both ways carries a bound along a chain, whichever way it was written.
      const term = sweep & 1 ? count - 1 - step : step;
      let shrinkers = 0;
      for (let at = start[term]; at < start[term + 1]; at++)
        shrinkers += (value[at] > 0 ? mayFall : mayRise)[index[at]];
      for (let at = start[term]; shrinkers < 2 && at < start[term + 1]; at++) {
        const grows = value[at] > 0 ? mayRise : mayFall;
        if (
          value[at] === 0 ||
          !grows[index[at]] ||
          shrinkers > (value[at] > 0 ? mayFall : mayRise)[index[at]]
        )
          continue;
        grows[index[at]] = 0;
        changed = true;
      }
    }
  }
  return { mayRise, mayFall };
}

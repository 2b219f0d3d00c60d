import { Matrix, solve } from "ml-matrix";
import { expect } from "vitest";
import { seededRandom } from "../../src/random.js";
import { OuterProductPattern } from "../../src/solver/linear/outer-products.js";
import { SparseRowsBuilder } from "../../src/solver/linear/sparse-rows.js";
import { range } from "../support/check.js";
import { test } from "../support/suite.js";

function systemOf(size, vectors) {
  const builder = new SparseRowsBuilder(size);
  for (const vector of vectors) {
    vector.forEach((value, index) => value !== 0 && builder.add(index, value));
    builder.endRow();
  }
  return new OuterProductPattern(size, builder.finish()).system();
}

test("a sum of short and long outer products solves as a dense matrix does", () => {
  for (const seed of range(30)) {
    const random = seededRandom(seed);
    const size = 5 + 2 * seed;
    const vectors = range(2 * size).map((at) =>
      range(size).map(() => (random() < (at < 2 ? 0.9 : 2 / size) ? random() - 0.5 : 0)),
    );
    const system = systemOf(size, vectors);
    system.weight.set(vectors.map(() => 0.1 + random()));
    system.factorConvex(0.01);
    const side = range(size).map(random);
    const dense = new Matrix(vectors)
      .transpose()
      .mmul(Matrix.diag([...system.weight]))
      .mmul(new Matrix(vectors))
      .add(Matrix.eye(size).mul(0.01));
    const solution = Float64Array.from(side);
    system.solve(solution);
    solve(dense, Matrix.columnVector(side))
      .getColumn(0)
      .forEach((value, at) => expect(solution[at]).toBeCloseTo(value, 6));
  }
});

test.each([3, 40])("an indefinite sum of size %i is told from a definite one", (size) => {
  const system = systemOf(size, [range(size).map(() => 1)]);
  system.weight[0] = -0.9 / size;
  expect(system.factorIfDefinite(1)).toBe(true);
  system.weight[0] = -1.1 / size;
  expect(system.factorIfDefinite(1)).toBe(false);
});

test("neither a hub nor a long vector makes a dense block", () => {
  const size = 1000;
  const spokes = range(size - 1).map((at) =>
    range(size).map((index) => Number(index === 0 || index === at + 1)),
  );
  expect(systemOf(size, [...spokes, range(size).map(() => 1)]).factors.entries.length).toBeLessThan(4 * size);
});

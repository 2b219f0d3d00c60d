// AssemblyScript: what src/solver/gp/compiled.ts calls. It writes a program's arrays one after another, in the order in
// which they are read here, and finds the answer in the last of them.
import { BarrierNewton } from "../src/solver/kernel/barrier-newton.js";
import { Factors, OuterProducts } from "../src/solver/kernel/factors.js";
import { floats, Floats, Wholes } from "../src/solver/kernel/memory.js";
import { Method } from "../src/solver/kernel/method.js";
import { NewtonSystem } from "../src/solver/kernel/newton-system.js";
import { Point, Program } from "../src/solver/kernel/program.js";
import { Sides } from "../src/solver/kernel/sides.js";
import { Rows } from "../src/solver/kernel/vectors.js";

let cursor: usize = 0;

/** Forgets the last program, and gives the address of room for the next. */
export function reserve(bytes: usize): usize {
  heap.reset();
  return (cursor = heap.alloc(bytes));
}

function next(width: usize): usize {
  const start = cursor + 8;
  cursor = start + (((load<i32>(start - 4) as usize) * width + 7) & ~7);
  return start;
}

function nextWholes(): Wholes {
  return changetype<Wholes>(next(4));
}

function nextFloats(): Floats {
  return changetype<Floats>(next(8));
}

function nextMatrix(size: i32): OuterProducts {
  const start = nextWholes();
  const index = nextWholes();
  const slots = nextWholes();
  const factors = new Factors(
    nextWholes(),
    nextWholes(),
    nextWholes(),
    nextWholes(),
    nextWholes(),
    nextWholes(),
    nextWholes(),
  );
  return new OuterProducts(size, new Rows(start, index, floats(index.length)), slots, factors);
}

export function solve(beginning: i32, leniency: f64): i32 {
  const program = new Program(
    nextFloats(),
    nextWholes(),
    new Rows(nextWholes(), nextWholes(), nextFloats()),
    nextFloats(),
  );
  const sums = nextWholes();
  const places = nextWholes();
  const matrix = nextMatrix(program.cost.length);
  const point = new Point(nextFloats(), nextFloats(), nextFloats());
  const method = new Method(program, sums, new NewtonSystem(program, sums, places, matrix), point);
  const ending = method.solve(beginning, leniency);
  nextFloats()[0] = method.residuals.bound;
  return ending;
}

export function polish(variableCount: i32, residual: f64): bool {
  const sides = new Sides(nextWholes(), new Rows(nextWholes(), nextWholes(), nextFloats()), nextFloats());
  const isEquality = nextWholes();
  const runs = nextWholes();
  const places = nextWholes();
  const matrix = nextMatrix(variableCount);
  return new BarrierNewton(sides, isEquality, runs, places, matrix, nextFloats(), nextFloats()).solve(
    residual,
  );
}

import { InputError, quote } from "../errors.js";
import type { SignomialProgram } from "../solver/program.js";
import { Solver } from "../solver/solver.js";
import type { Row } from "./expand.js";
import type { Signomial, Term } from "./signomial.js";
import { Formula, valueOf, type Scalar } from "./tape.js";

const MOST_LAYOUTS = 64;

/**
 * An objective to minimise and its constraints. Which side a term belongs on depends on the sign of its
 * coefficient, so there is one layout of solver arrays for each pattern of signs that the parameters give.
 */
export class Formulation {
  /** The objective first. */
  readonly rows: readonly Row[];
  private readonly layouts = new Map<string, Layout>();
  /** The signs of the changing terms when it was last loaded, and their layout. */
  private readonly signs: number[] = [];
  private last?: Layout;
  private readonly changing: {
    readonly row: Row;
    readonly coefficient: Scalar;
    /** The exponents that are formulas. */
    readonly powers: Scalar[];
  }[] = [];

  constructor(objective: Signomial, constraints: readonly Row[]) {
    this.rows = [{ name: "the objective", terms: objective, isEquality: false }, ...constraints];
    for (const row of this.rows) {
      for (const { coefficient, exponents } of row.terms) {
        const powers = exponents.filter(isFormula);
        // What is a plain number is checked only here.
        checkFinite(row, plainPart(coefficient), powers.length > 0 ? exponents.map(plainPart) : exponents);
        if (isFormula(coefficient) || powers.length > 0) this.changing.push({ row, coefficient, powers });
      }
    }
  }

  /** The solver's arrays for the present values of the parameters. The tape must be up to date. */
  load(): Layout {
    const { changing, signs } = this;
    for (let at = 0; at < changing.length; at++) {
      const { row, coefficient, powers } = changing[at];
      checkFinite(row, coefficient, powers);
      const sign = signOf(coefficient);
      if (sign !== signs[at]) this.last = undefined;
      signs[at] = sign;
    }
    const layout = (this.last ??= this.layoutFor(signs.join()));
    layout.refresh();
    return layout;
  }

  private layoutFor(signs: string): Layout {
    let layout = this.layouts.get(signs);
    if (!layout) {
      if (this.layouts.size >= MOST_LAYOUTS) this.layouts.clear();
      this.layouts.set(signs, (layout = new Layout(this.rows)));
    }
    return layout;
  }
}

export class Layout {
  readonly program: SignomialProgram;
  readonly solver: Solver;
  /** The model's index of each of the program's variables. */
  readonly variables: number[] = [];
  private readonly terms: Term[] = [];
  private readonly pinningTerms = new Map<Formula, number>();

  constructor(readonly rows: readonly Row[]) {
    const { terms, variables } = this;
    const sideStart = new Int32Array(2 * rows.length + 1);
    rows.forEach((row, at) => {
      for (const term of row.terms) if (signOf(term.coefficient) > 0) terms.push(term);
      sideStart[2 * at + 1] = terms.length;
      for (const term of row.terms) if (signOf(term.coefficient) < 0) terms.push(term);
      sideStart[2 * at + 2] = terms.length;
    });

    const start = new Int32Array(terms.length + 1);
    terms.forEach((term, at) => (start[at + 1] = start[at] + term.variables.length));
    const index = new Int32Array(start[terms.length]);
    const value = new Float64Array(index.length);
    const logCoefficient = new Float64Array(terms.length);
    const placeOf = new Map<number, number>();
    const varyingTerms: number[] = [];
    terms.forEach((term, at) => {
      term.variables.forEach((variable, which) => {
        let place = placeOf.get(variable);
        if (place === undefined) placeOf.set(variable, (place = variables.push(variable) - 1));
        index[start[at] + which] = place;
        value[start[at] + which] = valueOf(term.exponents[which]);
      });
      if (typeof term.coefficient === "number") logCoefficient[at] = Math.log(Math.abs(term.coefficient));
      if (term.exponents.some(isFormula)) varyingTerms.push(at);
    });

    const isEquality = Uint8Array.from(rows, (row, at) =>
      row.isEquality && !isPressedDown(rows, at) ? 1 : 0,
    );
    this.program = {
      variableCount: variables.length,
      sideStart,
      isEquality,
      exponents: { start, index, value },
      logCoefficient,
      varyingTerms,
    };
    this.solver = new Solver(this.program);
  }

  refresh(): void {
    const { terms } = this;
    const { logCoefficient, exponents, varyingTerms } = this.program;
    for (let at = 0; at < terms.length; at++) {
      const { coefficient } = terms[at];
      if (typeof coefficient !== "number") logCoefficient[at] = coefficient.log;
    }
    for (const at of varyingTerms) exponents.value.set(terms[at].exponents.map(valueOf), exponents.start[at]);
  }

  /** The term that a formula alone is the coefficient of, whatever its sign; or -1. It is for one that pins a variable. */
  termOf(formula: Formula): number {
    const { terms, pinningTerms } = this;
    for (let at = pinningTerms.size > 0 ? -1 : terms.length - 1; at >= 0; at--) {
      const { coefficient } = terms[at];
      if (typeof coefficient === "number") continue;
      pinningTerms.set(coefficient, at);
      if (coefficient.left && coefficient.right)
        pinningTerms.set(coefficient.left, at).set(coefficient.right, at);
    }
    return pinningTerms.get(formula) ?? -1;
  }

  /** d ln(objective) / d ln(variable), were the variable scaled in some rows alone. `numberOf` gives the exponents. */
  pullOn(
    variable: number,
    termDual: Float64Array,
    counts: (row: Row) => boolean,
    numberOf: (exponent: Scalar) => number,
  ): number {
    const { sideStart } = this.program;
    let sum = 0;
    for (let row = 1; row < this.rows.length; row++) {
      if (!counts(this.rows[row])) continue;
      for (let at = sideStart[2 * row]; at < sideStart[2 * row + 2]; at++) {
        const place = this.terms[at].variables.indexOf(variable);
        if (place >= 0) sum += termDual[at] * numberOf(this.terms[at].exponents[place]);
      }
    }
    return sum;
  }

  /** Adds a solution's duals to the sensitivities of the formulas in its coefficients and exponents. */
  seedSensitivities(termDual: Float64Array, point?: Float64Array): void {
    const { exponents, varyingTerms } = this.program;
    this.terms.forEach(({ coefficient }, at) => {
      if (typeof coefficient !== "number") coefficient.sensitivity += termDual[at];
    });
    if (!point) return;
    for (const at of varyingTerms) {
      this.terms[at].exponents.forEach((exponent, which) => {
        if (typeof exponent === "number") return;
        exponent.sensitivity +=
          termDual[at] * exponent.value * point[exponents.index[exponents.start[at] + which]];
      });
    }
  }
}

/**
 * Whether a row defines a variable as a posynomial, and every other use would have that variable smaller.
 * The definition can then be an inequality, which keeps a generalised GP a GP.
 */
function isPressedDown(rows: readonly Row[], at: number): boolean {
  const { defines, terms, name } = rows[at];
  if (defines === undefined || terms.filter((term) => signOf(term.coefficient) < 0).length > 1) return false;
  // A definition is used only by its own constraint, which comes just before it, and by later definitions of that.
  let owner = at;
  while (owner > 0 && rows[owner].defines !== undefined && rows[owner].name === name) owner--;
  for (
    let other = owner;
    other === owner || (rows.at(other)?.defines !== undefined && rows[other].name === name);
    other++
  ) {
    if (other === at) continue;
    for (const term of rows[other].terms) {
      const place = term.variables.indexOf(defines);
      if (place < 0) continue;
      if (signOf(term.coefficient) * valueOf(term.exponents[place]) < 0) return false;
      if (rows[other].isEquality && !isPressedDown(rows, other)) return false;
    }
  }
  return true;
}

function isFormula(scalar: Scalar): boolean {
  return typeof scalar !== "number";
}

function plainPart(scalar: Scalar): number {
  return typeof scalar === "number" ? scalar : 1;
}

function signOf(scalar: Scalar): number {
  return typeof scalar === "number" ? Math.sign(scalar) : scalar.sign;
}

function checkFinite(row: Row, coefficient: Scalar, exponents: readonly Scalar[]): void {
  const size =
    typeof coefficient === "number" ? Math.abs(coefficient) : coefficient.log + 0 * coefficient.sign;
  let isUsable = size < Infinity;
  for (let at = 0; isUsable && at < exponents.length; at++)
    isUsable = Math.abs(valueOf(exponents[at])) <= 1e6;
  if (isUsable) return;
  throw new InputError(
    `A coefficient or exponent in ${quote(row.name)} is not a usable number. Look for a division by zero, ` +
      "a root of a negative number, or an exponent above a million.",
  );
}

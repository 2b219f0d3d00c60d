import { isConvexRow, termCount, type SignomialProgram } from "../program.js";

/** The paper's treatments of a signomial equality. */
export type Method = "A" | "B" | "C" | "D" | "xu";

export interface Recipe {
  /** "relaxation" keeps only what is convex, so that it holds every feasible point of the program. */
  readonly method: Method | "relaxation";
  /**
   * Which constraints may be broken at a price. "all" is the paper's feasibility solve (its equation 8), which
   * has no other objective. "nonconvex" gives each approximated constraint a slack, and keeps the objective.
   */
  readonly slacks: "none" | "all" | "nonconvex";
}

/** factor · above / below · variable^exponent / divisor. Above and below are monomials; -1 is none. */
export interface PlannedTerm {
  readonly above: number;
  readonly below: number;
  readonly variable: number;
  readonly exponent: number;
  readonly divisor: number;
  readonly factor: "one" | "alpha" | "weight" | "trust" | "reach";
}

/** The rows of a subproblem. Monomial termCount + k is the approximation of side `approximated[k]`. */
export interface Plan {
  readonly terms: readonly PlannedTerm[];
  readonly rowStart: readonly number[];
  readonly approximated: readonly number[];
  readonly variableCount: number;
  readonly slacks: readonly number[];
  /** The variable that bounds the objective, or -1. */
  readonly objective: number;
  /** The variable by which an elastic subproblem may overstep its reach, or -1. */
  readonly stretch: number;
  /** The variables whose move is limited. */
  readonly limited: readonly number[];
}

function ratio(
  above: number,
  below: number,
  divisor = -1,
  factor: PlannedTerm["factor"] = "one",
): PlannedTerm {
  return { above, below, variable: -1, exponent: 0, divisor, factor };
}

function power(
  variable: number,
  exponent: number,
  divisor: number,
  factor: PlannedTerm["factor"],
): PlannedTerm {
  return { above: -1, below: -1, variable, exponent, divisor, factor };
}

export function planSubproblem(program: SignomialProgram, recipe: Recipe): Plan {
  const planner = new Planner(program, recipe);
  for (let row = 1; row < program.isEquality.length; row++) planner.addConstraint(row);
  return planner.finish();
}

class Planner {
  private readonly terms: PlannedTerm[] = [];
  private readonly equalities: PlannedTerm[] = [];
  private readonly rowStart = [0];
  private readonly approximated: number[] = [];
  private readonly slacks: number[] = [];
  private readonly trusted = new Set<number>();
  private variableCount: number;
  private stretch = -1;

  constructor(
    private readonly program: SignomialProgram,
    private readonly recipe: Recipe,
  ) {
    this.variableCount = program.variableCount;
    if (recipe.slacks === "nonconvex") this.addSingle(ratio(-1, -1, (this.stretch = this.variableCount++)));
  }

  addConstraint(row: number): void {
    const { program } = this;
    const { method, slacks } = this.recipe;
    const left = 2 * row;
    const right = left + 1;
    const convex = isConvexRow(program, row);
    if (slacks === "nonconvex" && !convex) this.addTrustRegion(row, "reach", () => this.stretch);
    const slack = (): number =>
      slacks === "all" || (slacks === "nonconvex" && !convex) ? this.addSlack() : -1;
    const isMonomial = (side: number): boolean => termCount(program, side) === 1;

    if (!program.isEquality[row]) {
      if (convex || method !== "relaxation") this.addRow(left, right, slack());
    } else if (convex) {
      this.addEquality(row);
    } else if (method === "relaxation") {
      if (isMonomial(right)) this.addRow(left, right, -1);
      else if (isMonomial(left)) this.addRow(right, left, -1);
    } else if (method === "A" || method === "B") {
      this.addRow(left, right, slack());
      this.addRow(right, left, slack(), method === "B" ? "alpha" : "one");
    } else if (method === "xu") {
      // The half that is convex, if one is, is kept; the other gets Xu's auxiliary variable.
      const [kept, other] = isMonomial(left) ? [right, left] : [left, right];
      this.addRow(kept, other, slack());
      this.addRow(other, kept, this.addSlack());
    } else if (slacks === "nonconvex") {
      const sides = [this.monomial(left), this.monomial(right)];
      const variable = this.addSlack();
      this.addSingle(ratio(sides[0], sides[1], variable));
      this.addSingle(ratio(sides[1], sides[0], variable));
    } else {
      this.addEquality(row);
      if (method === "D") this.addTrustRegion(row, "trust", slack);
    }
  }

  finish(): Plan {
    const { terms, rowStart, approximated, slacks, recipe } = this;
    const objective = recipe.slacks === "all" ? -1 : this.variableCount++;
    if (objective >= 0) {
      for (let term = 0; term < this.program.sideStart[1]; term++) {
        terms.push(ratio(term, -1, objective));
      }
      if (recipe.method === "xu")
        for (const slack of slacks) terms.push(power(slack, 1, objective, "weight"));
      rowStart.push(terms.length);
    }
    return {
      terms: terms.concat(this.equalities),
      rowStart,
      approximated,
      variableCount: this.variableCount,
      slacks,
      objective,
      stretch: this.stretch,
      limited: [...this.trusted],
    };
  }

  /** small ≤ slack · (monomial approximation of large) / factor */
  private addRow(small: number, large: number, slack: number, factor: PlannedTerm["factor"] = "one"): void {
    const { sideStart } = this.program;
    const below = this.monomial(large);
    for (let above = sideStart[small]; above < sideStart[small + 1]; above++) {
      this.terms.push(ratio(above, below, slack, factor));
    }
    this.rowStart.push(this.terms.length);
  }

  private addEquality(row: number): void {
    this.equalities.push(ratio(this.monomial(2 * row), this.monomial(2 * row + 1)));
  }

  private addTrustRegion(row: number, factor: "trust" | "reach", slack: () => number): void {
    const { sideStart, exponents } = this.program;
    for (let at = exponents.start[sideStart[2 * row]]; at < exponents.start[sideStart[2 * row + 2]]; at++) {
      const variable = exponents.index[at];
      if (this.trusted.has(variable)) continue;
      this.trusted.add(variable);
      for (const exponent of [1, -1]) this.addSingle(power(variable, exponent, slack(), factor));
    }
  }

  private addSlack(): number {
    const variable = this.variableCount++;
    this.slacks.push(variable);
    this.addSingle(ratio(-1, -1, variable));
    return variable;
  }

  private addSingle(term: PlannedTerm): void {
    this.rowStart.push(this.terms.push(term));
  }

  private monomial(side: number): number {
    const { program, approximated } = this;
    if (termCount(program, side) === 1) return program.sideStart[side];
    return program.logCoefficient.length + approximated.push(side) - 1;
  }
}

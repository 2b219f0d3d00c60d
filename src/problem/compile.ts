import { Expander, type Quantity, type Scope } from "../algebra/expand.js";
import { Formulation } from "../algebra/formulation.js";
import { parseExpression, parseRelation } from "../algebra/parser.js";
import { constant, variable } from "../algebra/signomial.js";
import type { Formula } from "../algebra/tape.js";
import { PURE } from "../algebra/units.js";
import { within } from "../errors.js";

/** A geometric or signomial program as a problem file holds it. Every name but a constant is a positive variable. */
export interface Problem {
  readonly version?: number;
  readonly minimize?: string;
  readonly maximize?: string;
  readonly constants?: Readonly<Record<string, number>>;
  readonly constraints?: readonly string[];
  readonly start?: Readonly<Record<string, number>>;
}

export interface CompiledProblem {
  readonly expander: Expander;
  readonly formulation: Formulation;
  readonly constants: ReadonlyMap<string, Formula>;
  /** The constants that no expression names. */
  readonly unusedConstants: readonly string[];
  /** -1 when maximising: the formulation always minimises. */
  readonly direction: 1 | -1;
}

export const SYNTAX = { physical: false };

export function compileProblem(problem: Problem): CompiledProblem {
  const expander = new Expander();
  const constants = new Map(
    Object.entries(problem.constants ?? {}).map(([name, value]) => [name, expander.tape.parameter(value)]),
  );
  const names = new Map<string, Quantity>();
  const scope: Scope = {
    resolve(name) {
      let quantity = names.get(name);
      if (!quantity) {
        const given = constants.get(name);
        names.set(
          name,
          (quantity = {
            terms: given ? constant(given) : variable(expander.addVariable(name)),
            dimension: PURE,
          }),
        );
      }
      return quantity;
    },
  };

  const key = problem.maximize === undefined ? "minimize" : "maximize";
  const { terms } = within([key], () => expander.expand(parseExpression(problem[key] ?? "", SYNTAX), scope));
  const rows = expander.takeDefinitions("the objective");
  problem.constraints?.forEach((text, at) => {
    for (const row of within(["constraints", at], () =>
      expander.constraint(text, parseRelation(text, SYNTAX), scope),
    ))
      rows.push(row);
  });
  return {
    expander,
    formulation: new Formulation(key === "maximize" ? expander.arithmetic.negate(terms) : terms, rows),
    constants,
    unusedConstants: [...constants.keys()].filter((name) => !names.has(name)),
    direction: key === "maximize" ? -1 : 1,
  };
}

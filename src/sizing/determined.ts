import type { Term } from "../algebra/signomial.js";
import { valueOf } from "../algebra/tape.js";
import type { Study } from "../study/study.js";
import { Assembly } from "./assembly.js";

/** A linear form in the logarithms of the variables, by their indices. */
type Form = ReadonlyMap<number, number>;

function formOf({ variables, exponents }: Term): Form {
  return new Map(variables.map((index, at) => [index, valueOf(exponents[at])]));
}

function minus(form: Form, other: Form, factor: number): Form {
  const entries = Array.from(
    new Set([...form.keys(), ...other.keys()]),
    (index) => [index, (form.get(index) ?? 0) - factor * (other.get(index) ?? 0)] as const,
  );
  return new Map(entries.filter(([, exponent]) => Math.abs(exponent) > 1e-9));
}

/** Gaussian elimination, with each form's first variable as its pivot. */
function reduced(form: Form, basis: readonly Form[]): Form {
  return basis.reduce((rest, row) => {
    const [[pivot, exponent]] = row;
    return minus(rest, row, (rest.get(pivot) ?? 0) / exponent);
  }, form);
}

/**
 * Whether what is fixed leaves no choice in a monomial of the airframe, as a span and a chord leave none in the area.
 * Monomial equalities are linear in the logarithms, so that is a question of rank.
 */
export function isDetermined(study: Study, name: string): boolean {
  const { model, fixed, parameters } = study;
  if (fixed.size === 0 || !model.symbols.knows(name)) return false;
  const assembly = Assembly.of(study);
  assembly.load([...model.symbols.givens(parameters), ...model.symbols.givens(fixed, "fixed.")]);
  const basis: Form[] = [];
  for (const { isEquality, flightCase, terms } of assembly.rows(study, 1)) {
    if (!isEquality || flightCase >= 0 || terms.length !== 2) continue;
    const form = reduced(minus(formOf(terms[0]), formOf(terms[1]), 1), basis);
    if (form.size > 0) basis.push(form);
  }
  return model.expression(name).every((term) => reduced(formOf(term), basis).size === 0);
}

import { NumericRow, type Logs } from "../aircraft/equation.js";
import type { ModelRow } from "../algebra/model.js";
import { Numbers } from "../algebra/numbers.js";
import type { Givens, Scalar } from "../algebra/tape.js";
import { Environment } from "../environment/environment.js";
import type { Study } from "../study/study.js";
import { Assembly, type Variant } from "./assembly.js";

/** A way to fly an airframe that a solve has found: an altitude, and the logarithm of every variable. */
export interface Witness {
  readonly altitude: number;
  readonly logs: Logs;
  /** The logarithm of the factor by which it may pass any limit. */
  readonly overshoot: number;
}

/** The rows that one site has of its own, with its numbers. */
interface SiteRows {
  readonly limits: readonly NumericRow[];
  /** Each works out one of the sun's variables. */
  readonly settlers: readonly ((logs: Logs) => number)[];
  readonly others: readonly NumericRow[];
}

const OF_THE_SITE = /^(sun|wind)\./;

/**
 * Checks level flight at a site with no solve. At one altitude, sites differ in their sun and wind alone. So a flight
 * that was found at one can be tried at another, in the few rows that use those.
 */
export class Witnesses {
  private readonly rows: readonly ModelRow[];
  private readonly numbers: Givens;
  /** By model index: the sun's and the wind's variables that altitude sets. */
  private readonly pinned = new Map<number, string>();
  private readonly bySite = new Map<Environment, SiteRows>();

  constructor(
    private readonly study: Study,
    variant: Variant,
    first: Environment,
  ) {
    const { model } = study;
    const { symbols } = model;
    const assembly = Assembly.of(study);
    this.numbers = assembly.givens({ study, variant, environments: [] });
    assembly.load([...this.numbers, ...symbols.givenInputs(first.inputs, 0)]);
    const inputs = new Set(symbols.givenInputs(first.sun?.inputs ?? {}, 0).map(([formula]) => formula));
    const usesInput = (scalar: Scalar | undefined): boolean =>
      typeof scalar === "object" && (inputs.has(scalar) || usesInput(scalar.left) || usesInput(scalar.right));
    const isOfSite = (index: number): boolean => OF_THE_SITE.test(symbols.variables.get(index)?.name ?? "");
    this.rows = assembly
      .vary(study, 1, variant)
      .rows.filter(({ terms }) =>
        terms.some(
          ({ coefficient, variables, exponents }) =>
            variables.some(isOfSite) || usesInput(coefficient) || exponents.some(usesInput),
        ),
      );
    for (const index of this.rows.flatMap(({ terms }) => terms.flatMap(({ variables }) => variables))) {
      const variable = symbols.variables.get(index);
      if (variable?.declaration.byAltitude && isOfSite(index)) this.pinned.set(index, variable.name);
    }
  }

  /** One case of a solution, as if it were the first. */
  of(
    logValues: ReadonlyMap<number, number>,
    flightCase: number,
    altitude: number,
    overshoot: number,
  ): Witness {
    const { model } = this.study;
    const logs: Logs = [];
    for (const index of new Set(
      this.rows.flatMap(({ terms }) => terms.flatMap(({ variables }) => variables)),
    )) {
      const variable = model.symbols.variables.get(index);
      const own =
        variable?.flightCase === 0 && flightCase > 0 ? model.indexOf(variable.name, flightCase) : index;
      logs[index] = logValues.get(own) ?? NaN;
    }
    return { altitude, logs, overshoot };
  }

  /** No less than the least overshoot of the witness's airframe at a site. */
  overshoot({ altitude, logs: found, overshoot }: Witness, environment: Environment): number {
    const { range, sun, wind } = environment;
    if (altitude < range[0] || altitude > range[1]) return Infinity;
    const logs = found.slice();
    const curves = sun?.bands([altitude, altitude])[0].curves;
    for (const [index, name] of this.pinned)
      logs[index] =
        (name === "wind.speed"
          ? wind?.logSpeedAt(this.study.wind?.fit ?? "gp", altitude)
          : curves?.[name].log(altitude)) ?? NaN;
    const { limits, settlers, others } = this.rowsAt(environment);
    for (const settle of settlers) settle(logs);
    if (!others.every((row) => row.excess(logs) < 1e-7)) return Infinity;
    const most = limits.reduce((worst, row) => Math.max(worst, row.excess(logs)), overshoot);
    return Number.isNaN(most) ? Infinity : most;
  }

  private rowsAt(environment: Environment): SiteRows {
    let known = this.bySite.get(environment);
    if (known) return known;
    const { symbols } = this.study.model;
    const numbers = new Numbers([...this.numbers, ...symbols.givenInputs(environment.inputs, 0)]);
    const rows = this.rows.map((row) => new NumericRow(row, numbers));
    const isSoft = ({ row }: NumericRow): boolean => row.isLimit && !row.isEquality;
    const others = rows.filter((row) => !isSoft(row));
    // The rows are all checked after these, so a wrong guess here can only fail a site.
    const settlers = others.flatMap((row) => {
      const own = row.variables.find(
        (index) => !this.pinned.has(index) && OF_THE_SITE.test(symbols.variables.get(index)?.name ?? ""),
      );
      return own === undefined ? [] : row.solverFor(own);
    });
    this.bySite.set(environment, (known = { limits: rows.filter(isSoft), settlers, others }));
    return known;
  }
}

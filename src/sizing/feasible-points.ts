import { NumericRow, variablesOf, type Logs } from "../aircraft/equation.js";
import type { ModelRow } from "../algebra/model.js";
import { Numbers } from "../algebra/numbers.js";
import type { Formula, Givens, Scalar } from "../algebra/tape.js";
import type { Environment } from "../environment/environment.js";
import { logsAt, type FlightPlace } from "../environment/plan.js";
import type { InBand } from "../environment/sun.js";
import type { Study } from "../study/study.js";
import { Assembly, type Variant } from "./assembly.js";

/** A way to fly an airframe that a solve has found: a place, and the logarithm of every variable. */
export interface FeasiblePoint {
  readonly place: FlightPlace;
  readonly band?: InBand;
  /** Those of the sun and the wind are scratch space. */
  readonly logs: Logs;
  /** The logarithm of the factor by which it may violate any limit. */
  readonly violation: number;
}

/** One of the rows that a site has of its own, with its numbers. */
interface SiteRow {
  readonly numeric: NumericRow;
  readonly isSoft: boolean;
  /** Works out one of the sun's variables. */
  readonly settle?: (logs: Logs) => number;
}

const OF_THE_SITE = /^((sun|wind)\.|endurance\.storedTime$|cycling\.(poweredTime|topWind|jetWind)$)/;

function leavesOf(scalar: Scalar | undefined): Formula[] {
  if (typeof scalar !== "object") return [];
  return scalar.left ? [...leavesOf(scalar.left), ...leavesOf(scalar.right)] : [scalar];
}

/** The given numbers that a row depends on. */
function givensOf({ terms }: ModelRow): Formula[] {
  return terms.flatMap(({ coefficient, exponents }) => [coefficient, ...exponents].flatMap(leavesOf));
}

function isLimit(row: ModelRow): boolean {
  return row.isLimit && !row.isEquality;
}

/** The rows that give the unknown variables, each from those before it. All rows are checked after, so a wrong guess can only fail a site. */
function settlingOrder(rows: readonly ModelRow[], unknown: ReadonlySet<number>): Map<ModelRow, number> {
  const left = new Set(unknown);
  const order = new Map<ModelRow, number>();
  const unknownsIn = ({ terms }: ModelRow): number[] =>
    [...variablesOf(terms)].filter((index) => left.has(index));
  for (let row; (row = rows.find((one) => !isLimit(one) && unknownsIn(one).length === 1));) {
    const [index] = unknownsIn(row);
    order.set(row, index);
    left.delete(index);
  }
  return order;
}

/**
 * Checks a site with no solve. At one altitude and under one plan, sites differ in their sun and wind alone. So a flight
 * that was found at one can be tried at another, in the few rows that use those.
 */
export class FeasiblePoints {
  /** A row that uses none of the sun's inputs is the same at every site. */
  private readonly rows: readonly ((numbers: Numbers) => SiteRow)[];
  private readonly variables: readonly number[];
  private readonly numbers: Givens;
  /** The sun's and the wind's variables that altitude sets. */
  private readonly pinned: { readonly index: number; readonly name: string }[] = [];
  private readonly bySite = new Map<Environment, readonly SiteRow[]>();

  constructor(
    private readonly study: Study,
    variant: Variant,
    private readonly first: Environment,
  ) {
    const { symbols } = study.model;
    const assembly = Assembly.of(study);
    const givens = assembly.givens({ study, variant, environments: [first] });
    assembly.load(givens);
    const inputs = new Set(symbols.givenInputs(first.sun?.inputs ?? {}, 0).map(([formula]) => formula));
    const usesInput = (row: ModelRow): boolean => givensOf(row).some((formula) => inputs.has(formula));
    const isOfSite = (index: number): boolean => OF_THE_SITE.test(symbols.variables.get(index)?.name ?? "");
    const variablesIn = ({ terms }: ModelRow): number[] => [...variablesOf(terms)];
    const rows = assembly
      .vary(study, 1, variant)
      .rows.filter((row) => variablesIn(row).some(isOfSite) || usesInput(row));
    const used = new Set(rows.flatMap(givensOf));
    this.numbers = givens.filter(([formula]) => used.has(formula));
    this.variables = [...new Set(rows.flatMap(variablesIn))];
    for (const index of this.variables) {
      const variable = symbols.variables.get(index);
      if (variable?.declaration.byAltitude && isOfSite(index))
        this.pinned.push({ index, name: variable.name });
    }
    const unsettled = new Set(this.variables.filter(isOfSite));
    for (const { index } of this.pinned) unsettled.delete(index);
    const settling = settlingOrder(rows, unsettled);
    this.rows = [...new Set([...settling.keys(), ...rows])].map((row) => {
      const [isSoft, own] = [isLimit(row), settling.get(row)];
      const make = (numbers: Numbers): SiteRow => {
        const numeric = new NumericRow(row, numbers);
        return { numeric, isSoft, settle: own === undefined ? undefined : numeric.solverFor(own) };
      };
      const shared = usesInput(row) ? undefined : make(new Numbers(this.numbers));
      return shared ? (): SiteRow => shared : make;
    });
  }

  /** One case of a solution, as if it were the first. */
  of(
    logValues: ReadonlyMap<number, number>,
    flightCase: number,
    place: FlightPlace,
    violation: number,
  ): FeasiblePoint {
    const { model } = this.study;
    const logs: Logs = [];
    for (const index of this.variables) {
      const variable = model.symbols.variables.get(index);
      const own =
        variable?.flightCase === 0 && flightCase > 0 ? model.indexOf(variable.name, flightCase) : index;
      logs[index] = logValues.get(own) ?? NaN;
    }
    return { place, band: this.first.sun?.inBand(place[0]), logs, violation };
  }

  /** No less than the least violation of the point's airframe at a site. */
  violation({ place, band, logs, violation }: FeasiblePoint, environment: Environment): number {
    const { range, sun, plan } = environment;
    const [altitude] = place;
    if (altitude < range[0] || altitude > range[1]) return Infinity;
    const planned = plan && logsAt(plan, place);
    if (plan && !planned) return Infinity;
    for (const { index, name } of this.pinned)
      logs[index] =
        planned?.get(name) ??
        (name === "wind.speed" ? environment.logFittedWind(altitude) : band && sun?.logAt(name, band)) ??
        NaN;
    const rows = this.rowsAt(environment);
    for (const { settle } of rows) settle?.(logs);
    let most = violation;
    for (const { numeric, isSoft } of rows) {
      const excess = numeric.excess(logs);
      if (!(excess < (isSoft ? Infinity : 1e-7))) return Infinity;
      if (isSoft) most = Math.max(most, excess);
    }
    return most;
  }

  private rowsAt(environment: Environment): readonly SiteRow[] {
    let known = this.bySite.get(environment);
    if (known) return known;
    const numbers = new Numbers([
      ...this.numbers,
      ...this.study.model.symbols.givenInputs(environment.sun?.inputs ?? {}, 0),
    ]);
    this.bySite.set(environment, (known = this.rows.map((rowFor) => rowFor(numbers))));
    return known;
  }
}

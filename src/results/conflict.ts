import { clockTime } from "../../models/physics/calendar.js";
import { CIRCLING } from "../../models/physics/panel.js";
import { DAY } from "../../models/physics/sunlight.js";
import { ROWS } from "../../models/row-names.js";
import { MORE_BUDGET } from "../budget.js";
import { Environment } from "../environment/environment.js";
import { formatKilometres, formatList, formatNumber } from "../format.js";
import type { Diagnosis } from "../problem/summary.js";
import { multipliersByName } from "../sizing/cases.js";
import type { MissionOutcome } from "../sizing/mission.js";
import { firstDesign, prove } from "../sizing/optimise.js";
import { siteName } from "../study/site.js";
import type { Study } from "../study/study.js";

const MOST_NAMED = 6;
const CONFLICT_SHARE = 0.15;

/**
 * Why a mission is infeasible. When `thorough`, each limit is dropped in turn to see whether the rest still
 * conflict at every altitude; otherwise the limits are those that weigh most in the certificate.
 */
export function explainInfeasible(outcome: MissionOutcome, thorough: boolean): Diagnosis {
  const { task, proof, candidate } = outcome;
  const proved = proof.lowerBound === Infinity;
  const weights = multipliersByName(proved || !candidate ? proof.trial : candidate, (row) => row.isLimit);
  const ranked = [...weights.keys()].sort(
    (first, second) => Math.abs(weights.get(second) ?? 0) - Math.abs(weights.get(first) ?? 0),
  );
  const heaviest = Math.abs(weights.get(ranked[0]) ?? 0);
  const weighty = ranked
    .filter((name) => Math.abs(weights.get(name) ?? 0) > 0.05 * heaviest)
    .slice(0, MOST_NAMED);
  const dark = task.environments.map((environment) => darkness(task.study, environment)).find(Boolean);
  const conflict = dark
    ? [task.study.choices.hasBattery ? ROWS.daylight : ROWS.darkest]
    : proved && thorough
      ? leastConflict(outcome, ranked, weighty)
      : weighty;

  const sites = task.environments.flatMap(({ site }) => site ?? []);
  const where = sites.length > 0 ? ` at ${formatList(sites.map(siteName))}` : "";
  const { range } = task.environments[0];
  const altitudes =
    range[0] === range[1] ? "at the given altitude" : `at any altitude from ${formatKilometres(range)}`;
  const isNotConvex = candidate !== undefined && proof.trial.status === "optimal";
  const message =
    dark ??
    (proved
      ? `${task.variant.held ? "Even with no payload, this aircraft cannot keep its reserves on" : "No aircraft can fly"} this mission${where}, ${altitudes}. This is proved.`
      : `No aircraft was found for this mission${where}. This is not a proof that there is none, since ${isNotConvex ? "a constraint is not convex" : "the search did not finish within its budget"}.`);
  return {
    message: dark || task.variant.held ? message : `${message}${payloadAsRead(task.study)}`,
    nextStep: `Loosen one of the limits in conflict, or ask less of the aircraft.${proved || isNotConvex ? "" : ` ${MORE_BUDGET}`}`,
    proved,
    conflict,
  };
}

/** Where there is too little sun for any aircraft, that says all. */
function darkness({ choices }: Study, { site, sun }: Environment): string | undefined {
  if (!site || !sun || choices.flight === "ending" || !choices.hasCells) return undefined;
  if (sun.path.daylight === 0)
    return `The sun does not rise at ${siteName(site)}, so no solar aircraft can stay up there.`;
  return choices.hasBattery || sun.brightestSortie([sun.under(0, [CIRCLING])]).darkest > 0
    ? undefined
    : `With no battery the sun must be up for all of the flight, and at ${siteName(site)} it is up for ${formatNumber(sun.path.daylight / 3600, 3)} h, from ${clockTime((DAY - sun.path.daylight) / 2)}. Give a mission.endurance and launch well within that.`;
}

/** A slip in the payload is a common reason for a mission that cannot be flown. */
function payloadAsRead({ parameters, objective }: Study): string {
  const parts = [
    ["payload.mass", "kg"],
    ["payload.power", "W"],
  ].flatMap(([path, unit]) => {
    const value = path === objective ? undefined : parameters.get(path);
    return value === undefined ? [] : `${formatNumber(value)} ${unit}`;
  });
  return parts.length > 0 ? ` The payload was read as ${formatList(parts)}.` : "";
}

function leastConflict(
  { task, proof, budget }: MissionOutcome,
  ranked: readonly string[],
  weighty: readonly string[],
): string[] {
  const start = proof.trial.places;
  // A limit stays in the conflict unless it is proved needless, so the budget can only leave too many.
  const allowed = budget.part(CONFLICT_SHARE);
  const isEquality = (name: string): boolean =>
    proof.trial.layout.rows.some((row) => row.isEquality && row.name === name);
  const stillConflicts = (names: readonly string[]): boolean => {
    if (allowed.isSpent) return false;
    const dropped = [...(task.variant.dropped ?? []), ...names.filter(isEquality)];
    const variant = { ...task.variant, ...(dropped.length > 0 && { dropped }), loosened: names };
    return (
      prove({ ...task, variant }, { start, budget: allowed.part(0.4) }, firstDesign()).lowerBound === Infinity
    );
  };
  // Most limits weigh nothing in the certificate, so they are tried in groups, the lightest first.
  const dropped: string[] = [];
  const tryWithout = (group: readonly string[]): void => {
    if (group.length === 0) return;
    if (stillConflicts([...dropped, ...group])) return void dropped.push(...group);
    if (group.length === 1) return;
    const middle = Math.ceil(group.length / 4);
    tryWithout(group.slice(middle));
    tryWithout(group.slice(0, middle));
  };
  tryWithout(ranked.filter((name) => !weighty.includes(name)));
  for (const name of weighty.toReversed()) tryWithout([name]);
  return ranked.filter((name) => !dropped.includes(name));
}

import { Candidate } from "../sizing/candidate.js";
import { parameter, type Study } from "../study/study.js";
import type { SizeResult } from "./types.js";

const NUDGE = 1e-4;

/** From the multipliers, which give it only where the mass is what is minimised. */
export function growthByDuals(candidate: Candidate): number | undefined {
  const { study } = candidate.task;
  if (study.objective !== "aircraft.mass") return undefined;
  // A logarithmic sensitivity says nothing of a mass of zero, but the avionics are carried just as the payload is.
  const path = ["payload.mass", "avionics.mass"].find((one) => (study.parameters.get(one) ?? 0) > 0);
  if (!path) return undefined;
  const sensitivity = candidate.gradient(study.model.symbols.formula(path));
  return (sensitivity * candidate.value("aircraft.mass")) / parameter(study, path);
}

/** By one more solve, with a little more payload. */
export function growthBySolving(candidate: Candidate): number | undefined {
  const { task, bands, logValues, centres } = candidate;
  const { study } = task;
  const payload = study.parameters.get("payload.mass");
  if (
    payload === undefined ||
    study.objective === "payload.mass" ||
    study.fixed.has("aircraft.mass") ||
    task.variant.held
  )
    return undefined;
  const mass = candidate.value("aircraft.mass");
  const heavier = {
    ...study,
    parameters: new Map(study.parameters).set("payload.mass", payload + NUDGE * mass),
  };
  const next = new Candidate({ ...task, study: heavier }, bands, logValues, study.solver, centres);
  return next.solution.status === "optimal" ? (next.value("aircraft.mass") / mass - 1) / NUDGE : undefined;
}

/** How far one standard deviation of each uncertain parameter moves the logarithm of the objective. */
export function pullsOf({ uncertainties }: Study, sensitivities: SizeResult["sensitivities"]): number[] {
  return uncertainties.map(({ path, value, deviation }) => (sensitivities[path] * deviation) / value || 0);
}

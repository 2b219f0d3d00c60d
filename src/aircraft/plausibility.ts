import { formatNumber } from "../format.js";
import type { Study } from "../study/study.js";
import { SMALLEST_CHECKED } from "../study/uncertainty.js";
import type { Design } from "./figures.js";

/** Helios, the largest solar aircraft flown without a pilot, had a span of 75 m and a mass of about 700 kg. */
export const PLAUSIBLE = { span: 100, mass: 2000, leastSpan: 0.5, aspectRatio: 60, leastAspectRatio: 4 };

export function isPlausible({ span, mass }: Pick<Design, "span" | "mass">): boolean {
  return span <= PLAUSIBLE.span && mass <= PLAUSIBLE.mass;
}

/** Where an aircraft is outside what the model can speak for. */
export function plausibilityWarnings(design: Design, { choices }: Study): string[] {
  const { span, mass, aspectRatio } = design;
  const warnings: string[] = [];
  if (choices.model === "detailed" && mass < SMALLEST_CHECKED) {
    warnings.push(
      `At ${formatNumber(mass, 3)} kg this is below the smallest aircraft that the model was checked against, of ${SMALLEST_CHECKED} kg. Servos, joints and skins do not shrink in proportion, so a real one may be much heavier. The likely range is widened for that; weigh your own parts, and check payload.power and the avionics, whose defaults are for a large aircraft.`,
    );
  }
  if (!isPlausible(design) || span < PLAUSIBLE.leastSpan) {
    warnings.push(
      `A span of ${formatNumber(span, 3)} m and a mass of ${formatNumber(mass, 3)} kg are far outside what the model can speak for ` +
        `(${PLAUSIBLE.leastSpan} to ${PLAUSIBLE.span} m, up to ${formatNumber(PLAUSIBLE.mass)} kg). It is the optimum of the equations, not an aircraft to build.`,
    );
  }
  if (aspectRatio > PLAUSIBLE.aspectRatio) {
    warnings.push(
      `At an aspect ratio of ${formatNumber(aspectRatio, 3)} the coupling of its bending with its flight, which the model leaves out, would size the wing. Add the constraint "wing.span^2 <= 40 * wing.area".`,
    );
  }
  if (aspectRatio < PLAUSIBLE.leastAspectRatio) {
    warnings.push(
      `At an aspect ratio of ${formatNumber(aspectRatio, 3)} the wing is no lifting line, and its drag and stall are not those of the model. Add the constraint "wing.span^2 >= 6 * wing.area".`,
    );
  }
  return warnings;
}

import { component } from "../../src/algebra/component.js";
import type { Amendment } from "../mission-kind.js";
import { wing } from "../wing.js";

/**
 * Lifting-line theory gives an untwisted wing 1 + δ times the least induced drag. This δ is within 1.6 % of that, for
 * tapers from 0.15 to 1 and aspect ratios from 6 to 60: a cubic about the best taper, times a power of the aspect ratio.
 */
const EXCESS = { bestTaper: 0.335, least: 0.0348, square: 0.531, cube: 0.406, aspectRatio: 20, power: 0.761 };
/** AVL finds this share of it in two trimmed aircraft with bent wings, of tapers 0.5 and 1. */
const IN_AVL = 0.73;
/** The wing whose span efficiency is `wing.spanEfficiency`. */
const REFERENCE = { taper: 0.5, aspectRatio: 37 };

function excess(taper: string | number, aspectRatio: string | number): string {
  const off = `(${taper} - ${EXCESS.bestTaper})`;
  return `${IN_AVL} * (${EXCESS.least} + ${off}^2 * (${EXCESS.square} - ${EXCESS.cube} * ${off})) * (${aspectRatio} / ${EXCESS.aspectRatio})^${EXCESS.power}`;
}

export const spanLoading = component("spanLoading", {
  about: `Induced drag by taper and aspect ratio. wing.spanEfficiency is then that of a taper of ${REFERENCE.taper} at an aspect ratio of ${REFERENCE.aspectRatio}`,
  source: "a fit to Prandtl's lifting line, scaled to AVL",
  definitions: {
    inducedFactor: {
      formula: `(1 + ${excess("wing.taper", "wing.aspectRatio")}) / (1 + ${excess(REFERENCE.taper, REFERENCE.aspectRatio)}) / wing.spanEfficiency`,
      about: "Induced drag over that of an elliptic loading",
    },
  },
});

export const byTaper: Amendment = {
  name: "wing",
  adds: {
    dragArea: {
      ...wing.adds?.dragArea,
      Induced: "area * liftCoefficient^2 * spanLoading.inducedFactor / (pi * aspectRatio)",
    },
  },
};

import { extend } from "../../src/algebra/component.js";
import { PAPER } from "../sources.js";
import { wing } from "../wing.js";

/** The paper's fit to the polars of its authors' airfoil. */
const PAPER_POLAR =
  "(0.006 + 0.005 * liftCoefficient^2 + 0.00012 * liftCoefficient^10) * (reynolds / 3e5)^-0.3";

export const simpleWing = extend(wing, {
  about: "A wing of fixed aspect ratio",
  source: PAPER,
  parameters: {
    aspectRatio: { default: 27, about: "Aspect ratio", lever: true, source: PAPER },
    maxLift: { default: 1.5, about: "Highest lift coefficient", source: PAPER },
    otherDrag: {
      default: 0.002,
      about: "Drag coefficient of all but the wing",
      range: "zeroOrMore",
      source: PAPER,
    },
  },
  definitions: {
    polarDrag: {
      formula: PAPER_POLAR,
      about: "Drag coefficient of the authors' airfoil",
    },
  },
  constraints: { polar: "profileDrag >= polarDrag" },
  limits: { stall: { equation: "liftCoefficient <= maxLift", grounds: true } },
  adds: { dragArea: { ...wing.adds?.dragArea, Other: "area * otherDrag" } },
});

import { component, type Component } from "../../src/algebra/component.js";

/**
 * A tail moves the neutral point aft, and the centre of gravity with it, which relieves its download by this share of the
 * wing's lift coefficient. It is the tail's lift slope over the wing's, less the downwash of a wing of aspect ratio 10.
 */
const RELIEF = 0.45;

/** The download that the tail can give is a sum. It is taken as the power of the lift coefficient that touches it from below. */
export function trim(hasDive: boolean): Component {
  const at = (lift: string): string =>
    `(layout.staticMargin * ${lift} + moment) * wing.area * meanChord <= tail.horizontalArea * tail.arm * reach * (${lift})^(${RELIEF} / reach)`;
  return component("trim", {
    about:
      "A horizontal tail that holds the wing's pitching moment and the static margin, short of its stall",
    source: "the balance of moments about the centre of gravity, by lifting-line theory",
    parameters: {
      liftShare: {
        default: 0.6,
        about: "Share of the tail's greatest lift that trim may take",
        range: "fraction",
      },
    },
    inputs: { moment: { unit: "", about: "Size of the airfoil's moment coefficient", shared: true } },
    definitions: {
      meanChord: {
        formula: "wing.chord * 4 / 3 * (1 + wing.taper + wing.taper^2) / (1 + wing.taper)^2",
        about: "Mean aerodynamic chord",
      },
      reach: {
        formula: `liftShare * tail.maxLift + ${RELIEF}`,
        about: "Moment that a unit of tail volume can hold, at a lift coefficient of 1",
      },
    },
    limits: {
      "tail's lift on station": at("wing.liftCoefficient"),
      ...(hasDive && { "tail's lift in the dive": at("wing.liftCoefficient / dive.factor^2") }),
    },
  });
}

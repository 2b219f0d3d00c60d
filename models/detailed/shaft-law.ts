/** How the propellers' shaft power goes with their thrust. Each is an expression, over the airspeed. */
export interface ShaftLaw {
  /** For a thrust, flown at some multiple of the airspeed on station and at its dynamic pressure. */
  readonly force: (thrust: string, speedRatio?: string) => string;
  /** For each unit of a thrust beyond the drag. */
  readonly marginal: (further: string) => string;
  readonly tipSpeedRatio: string;
}

const DISC_FORCE = "(flight.dynamicPressure * propulsion.discArea)";

const discLoss = (thrust: string): string =>
  `(1 + ${thrust} / (4 * ${DISC_FORCE})) / propulsion.viscousEfficiency`;

/** An actuator disc with a constant share of losses. */
export const DISC: ShaftLaw = {
  force: (thrust) => `${thrust} * ${discLoss(thrust)}`,
  marginal: (further) => discLoss(`(2 * flight.drag + ${further})`),
  tipSpeedRatio: "tipSpeedRatio",
};

/**
 * 1/η = 1 + Tc (induced + swirl / λ²) + profile · λ^speedPower · (Tc · Re / reynolds)^-loadPower, with Tc = T / (q A), the
 * tip-speed ratio λ, and Re on airspeed and diameter. It is within 0.7 % RMS of 160 designs by blade-element theory, for λ
 * from 2 to 7.5, Tc from 0.06 to 0.5 and Re from 1.3e5 to 2e6.
 */
export const BLADE_FIT = {
  induced: 0.234,
  swirl: 2.86,
  profile: 0.0137,
  speedPower: 1.33,
  loadPower: 0.526,
  reynolds: "1e5",
  tipSpeedRatios: [2, 7.5],
} as const;

const { induced, loadPower } = BLADE_FIT;
const slip = `(${induced} + propeller.swirl) / ${DISC_FORCE}`;

/** The blades' profile drag grows less than the thrust does, so its tangent at level flight is never too low. */
export const profileForce = (thrust: string): string =>
  `propeller.profileLoss * (${loadPower} * flight.drag + (1 - ${loadPower}) * ${thrust})`;

export const BLADES: ShaftLaw = {
  force: (thrust, speedRatio) =>
    `(${thrust} * (1 + ${thrust} * ${slip}) + ${profileForce(thrust)}${speedRatio ? ` * ${speedRatio}^${loadPower}` : ""})`,
  marginal: (further) =>
    `(1 + (2 * flight.drag + ${further}) * ${slip} + (1 - ${loadPower}) * propeller.profileLoss)`,
  tipSpeedRatio: "propeller.tipSpeedRatio",
};

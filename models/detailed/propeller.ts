import { component } from "../../src/algebra/component.js";
import type { Amendment } from "../mission-kind.js";
import { launch, motors } from "./launch.js";
import { VISCOUS_EFFICIENCY } from "./propulsion.js";
import { BLADE_FIT, BLADES, profileForce } from "./shaft-law.js";

/** In m²/s²/K: the square of the speed of sound in air, over its temperature. */
export const SOUND_PER_KELVIN = 401.87;

/** A limit on the helical Mach number of the tips, at some multiple of the airspeed on station. */
export function tipMachLimit(speedRatio = "1"): string {
  return `(flight.airspeed * ${speedRatio})^2 * (1 + propeller.tipSpeedRatio^2) <= propeller.maxTipMach^2 * ${SOUND_PER_KELVIN} m^2/s^2/K * atmosphere.temperature`;
}

const { swirl, profile, speedPower, loadPower, reynolds, tipSpeedRatios } = BLADE_FIT;

export const propeller = component("propeller", {
  about:
    "Blades whose losses follow their tip-speed ratio and their Reynolds number. Slow ones lose more in swirl, and need more torque",
  source: "a fit to 160 designs by blade-element theory",
  parameters: {
    maxTipMach: { default: 0.6, about: "Highest Mach number of the tips", range: "fraction" },
  },
  variables: {
    tipSpeedRatio: { unit: "", about: "Speed of the tips over the airspeed" },
    thrustCoefficient: {
      unit: "",
      about: "Thrust in level flight, over the dynamic pressure and the area of the discs",
      eachCase: true,
    },
    efficiency: { unit: "", about: "Thrust power over shaft power in level flight", eachCase: true },
  },
  definitions: {
    lossFactor: {
      formula: `(1 / propulsion.viscousEfficiency - 1) / (1 / ${VISCOUS_EFFICIENCY} - 1)`,
      about: "Losses over those of the fit. It carries the uncertainty of propulsion.viscousEfficiency",
    },
    reynolds: {
      formula: "atmosphere.density * flight.airspeed * propulsion.diameter / atmosphere.viscosity",
      about: "Reynolds number of the airspeed and the diameter",
    },
    swirl: {
      formula: `lossFactor * ${swirl} / tipSpeedRatio^2`,
      about: "Power lost in swirl and at the tips, over the thrust power and the thrust coefficient",
    },
    profileLoss: {
      formula: `lossFactor * ${profile} * tipSpeedRatio^${speedPower} * (thrustCoefficient * reynolds / ${reynolds})^-${loadPower}`,
      about: "Power lost in the blades' drag, over the thrust power",
    },
  },
  constraints: {
    "thrust coefficient": "thrustCoefficient * flight.dynamicPressure * propulsion.discArea = flight.drag",
    losses: "efficiency * (1 / propulsion.discEfficiency + swirl * thrustCoefficient + profileLoss) <= 1",
    "slowest blades of the fit": `tipSpeedRatio >= ${tipSpeedRatios[0]}`,
    "fastest blades of the fit": `tipSpeedRatio <= ${tipSpeedRatios[1]}`,
  },
  limits: { "Mach number of the tips": tipMachLimit() },
});

/** The rows that take shaft power from thrust. */
export function withBlades(byTorque: boolean): Amendment[] {
  const { definitions, limits } = motors(BLADES);
  return [
    {
      name: "propulsion",
      definitions: {
        power: {
          formula: "flight.drag * flight.airspeed / (propeller.efficiency * driveEfficiency)",
          about: "Electrical power for level flight",
        },
      },
      limits: {
        "rate of climb": `installedPower >= flight.airspeed * (climbThrust / climbEfficiency + propeller.swirl * climbThrust^2 / (flight.dynamicPressure * discArea) + ${profileForce("climbThrust")})`,
      },
    },
    {
      name: "motors",
      definitions,
      limits: { ...limits, "highest tip-speed ratio": "propeller.tipSpeedRatio <= tipSpeedRatio" },
    },
    { name: "launch", constraints: launch(byTorque, BLADES).constraints },
  ];
}

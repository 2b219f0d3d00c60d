import { extend } from "../../src/algebra/component.js";
import { MOST_FLOORS } from "../../src/fitting/guarded-polar.js";
import { MOST_POLAR_TERMS } from "../../src/fitting/polar-fit.js";
import { CALIBRATED, LIGHT_STRUCTURES } from "../sources.js";
import { wing } from "../wing.js";
import { polarRows } from "./polar-rows.js";

export const detailedWing = extend(wing, {
  about: "A straight tapered wing of free size and shape, with the drag of a fitted polar",
  parameters: {
    spanEfficiency: {
      default: 0.92,
      about: "Span efficiency. Left out, it follows from the taper and the aspect ratio",
      range: "fraction",
      source: CALIBRATED,
      uncertainty: { share: 0.025 },
    },
    taper: { default: 0.5, about: "Tip chord over root chord", range: "fraction" },
    thickness: {
      default: 0.12,
      about: "Thickness of the airfoil over its chord",
      range: "fraction",
      source: "NACA 4412",
    },
    stallMargin: { default: 1.1, about: "Lowest airspeed over the stall speed", range: "oneOrMore" },
    roughness: {
      default: 1.1,
      about: "Profile drag over the polar's, for seams, hinges and junctions",
      range: "oneOrMore",
      uncertainty: { share: 0.05 },
    },
    skinMass: {
      default: "0.3 kg/m^2",
      source: CALIBRATED,
      about: "Mass of skin and ribs per wing area",
      lever: true,
      uncertainty: { share: 0.11, source: LIGHT_STRUCTURES },
    },
  },
  inputs: {
    softness: { unit: "", about: "Softness of the polar's fit" },
    level: {
      unit: "",
      about: "Each term of the fit at a lift coefficient of 1 and the reference",
      count: MOST_POLAR_TERMS,
    },
    liftPower: { unit: "", about: "Power of the lift coefficient in each term", count: MOST_POLAR_TERMS },
    reynoldsPower: {
      unit: "",
      about: "Power of the Reynolds number in each term",
      count: MOST_POLAR_TERMS,
    },
    floor: {
      unit: "",
      about: "Least drag, in each place where the fit falls short of the polars",
      count: MOST_FLOORS,
    },
    floorLiftPower: { unit: "", about: "Power of the lift coefficient in each floor", count: MOST_FLOORS },
    floorReynoldsPower: { unit: "", about: "Power of the Reynolds number in each floor", count: MOST_FLOORS },
    reference: { unit: "", about: "Reynolds number by which the fit is scaled" },
    correction: {
      unit: "",
      about: "Factor that keeps a poor fit from falling short of its polars; else 1",
    },
    maxLift: { unit: "", about: "Lift coefficient at the stall, at the reference" },
    maxLiftPower: { unit: "", about: "Power of the Reynolds number in the stall's lift coefficient" },
    leastLift: { unit: "", about: "Lowest lift coefficient of the fit" },
    mostLift: { unit: "", about: "Highest lift coefficient of the fit, as a share of the stall's" },
    leastReynolds: { unit: "", about: "Lowest Reynolds number of the polars" },
    mostReynolds: { unit: "", about: "Highest Reynolds number of the polars" },
  },
  variables: { aspectRatio: { unit: "", about: "Aspect ratio" } },
  definitions: {
    stallLift: {
      formula: "maxLift * (reynolds / reference)^maxLiftPower",
      about: "Lift coefficient at the stall",
    },
  },
  constraints: polarRows(""),
  limits: {
    "stall margin": "liftCoefficient * stallMargin^2 <= stallLift",
    "highest lift of the polar": "liftCoefficient <= mostLift * stallLift",
    "lowest lift of the polar": "liftCoefficient >= leastLift",
    "lowest Reynolds number of the polar": "reynolds >= leastReynolds",
    "highest Reynolds number of the polar": "reynolds <= mostReynolds",
  },
  adds: { mass: { "Wing skin and ribs": "skinMass * area" } },
});

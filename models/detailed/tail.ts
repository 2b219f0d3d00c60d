import { component } from "../../src/algebra/component.js";
import { BURTON_HOBURG } from "../sources.js";

/**
 * A thin symmetric section has the drag coefficient level · (Re / reynolds)^-power. This is an assumption: at that
 * Reynolds number it lies between a flat plate's laminar friction, 0.0084, and its turbulent friction, 0.0148.
 */
export const SURFACE_DRAG = { level: 0.011, reynolds: "1e5", power: 0.3 };
/** Prandtl's law of turbulent friction on a flat plate, level · Re^-power (Schlichting, Boundary-Layer Theory). */
const FRICTION = { level: 0.074, power: 0.2 };
/** A surface's Reynolds number goes with the root of its area. */
const AREA_POWER = 1 - SURFACE_DRAG.power / 2;

export const tail = component("tail", {
  about: "Tail surfaces sized by volume coefficient, on a thin-walled carbon boom sized by stiffness",
  source: `after ${BURTON_HOBURG}`,
  parameters: {
    horizontalVolume: { default: 0.45, about: "Horizontal tail volume coefficient" },
    verticalVolume: { default: 0.02, about: "Vertical tail volume coefficient" },
    aspectRatio: { default: 4, about: "Aspect ratio of each surface" },
    arealMass: {
      default: "0.4 kg/m^2",
      about: "Mass of the surfaces per area, with their spars and servos",
      uncertainty: { share: 0.15 },
    },
    maxLift: { default: 1, about: "Lift coefficient of a surface at full deflection" },
    maxBend: { default: 0.1, about: "Largest slope of the boom's end under that lift, in radians" },
    wallRatio: {
      default: 150,
      about: "Largest diameter of the boom over its wall thickness, against buckling",
    },
  },
  variables: {
    arm: { unit: "m", about: "Length of the boom" },
    horizontalArea: { unit: "m^2", about: "Area of the horizontal tail" },
    verticalArea: { unit: "m^2", about: "Area of the vertical tail" },
    boomDiameter: { unit: "mm", about: "Diameter of the boom" },
    boomWall: { unit: "mm", about: "Wall thickness of the boom" },
  },
  definitions: {
    reynoldsPerLength: {
      formula: "atmosphere.density * flight.airspeed / atmosphere.viscosity",
      about: "Reynolds number of a metre",
    },
    boomStiffness: {
      formula: "structure.modulus * pi * boomDiameter^3 * boomWall / 8",
      about: "Bending stiffness of the boom",
    },
    bendPerArea: {
      formula: "flight.dynamicPressure * maxLift * arm^2 / (2 * boomStiffness)",
      about: "Slope of the boom's end per tail area",
    },
    surfaceMass: { formula: "arealMass * (horizontalArea + verticalArea)", about: "Mass of both surfaces" },
    boomMass: {
      formula: "structure.fittings * structure.density * pi * boomDiameter * boomWall * arm",
      about: "Mass of the boom",
    },
    surfaceDrag: {
      formula: `${SURFACE_DRAG.level} * (reynoldsPerLength / sqrt(aspectRatio) / ${SURFACE_DRAG.reynolds})^-${SURFACE_DRAG.power} * (horizontalArea^${AREA_POWER} + verticalArea^${AREA_POWER})`,
      about: "Drag area of thin symmetric surfaces, each with a coefficient of 0.011 (Re / 100,000)^-0.3",
    },
    boomDrag: {
      formula: `${FRICTION.level} * (reynoldsPerLength * arm)^-${FRICTION.power} * pi * boomDiameter * arm`,
      about: "Turbulent friction on the boom",
    },
  },
  constraints: {
    "horizontal volume": "horizontalArea * arm >= horizontalVolume * wing.area * wing.chord",
    "vertical volume": "verticalArea * arm >= verticalVolume * wing.area * wing.span",
    "boom gauge": "boomWall >= structure.minimumGauge",
    "boom buckling": "boomDiameter <= wallRatio * boomWall",
  },
  limits: {
    "boom stiffness in pitch": "bendPerArea * horizontalArea <= maxBend",
    "boom stiffness in yaw": "bendPerArea * verticalArea <= maxBend",
  },
  adds: {
    mass: { "Tail surfaces": "surfaceMass", "Tail boom": "boomMass" },
    centralMass: { Tail: "surfaceMass + boomMass" },
    dragArea: { "Tail surfaces": "surfaceDrag", "Tail boom": "boomDrag" },
  },
});

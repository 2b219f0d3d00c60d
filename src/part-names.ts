/** The built-in choices of a config. `models/parts.ts` has their figures. */
export const CELL_NAMES = ["silicon", "gallium-arsenide", "cigs", "none"] as const;
export const BATTERY_NAMES = ["li-ion-18650", "lipo", "silicon-anode", "none"] as const;
export const AIRFOIL_NAMES = ["naca-4412", "dae-31", "sd7037"] as const;

export type CellName = (typeof CELL_NAMES)[number];
export type BatteryName = (typeof BATTERY_NAMES)[number];
export type AirfoilName = (typeof AIRFOIL_NAMES)[number];

export const PAPER = "Opgenoord, Cohen and Hoburg (2017)";
export const STANDARD_ATMOSPHERE = "U.S. Standard Atmosphere (1976)";
export const ATLANTIK_SOLAR = "AtlantikSolar AS-2 (ETH Zürich)";
export const BURTON_HOBURG = "Burton and Hoburg, solar and gas long-endurance sizing";
export const FBHALE =
  "FBHALE (Colas, Roberts and Suryakumar, HALE Multidisciplinary Design Optimization, Part I)";
export const CALIBRATED = "calibrated: see the validation page";
export const LIGHT_STRUCTURES = "the structures of the validation cases, which come out up to 11 % light";

export const PAPER = "Opgenoord, Cohen and Hoburg (2017)";
export const STANDARD_ATMOSPHERE = "U.S. Standard Atmosphere (1976)";
export const ATLANTIK_SOLAR = "AtlantikSolar AS-2 (ETH Zürich)";
export const BURTON_HOBURG = "Burton and Hoburg, solar and gas long-endurance sizing";

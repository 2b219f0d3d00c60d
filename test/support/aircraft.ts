/** 35 m and 150 kg, with its wing area, battery and cells left open. */
export const HAPS = {
  mission: { latitude: 33, date: "06-21", altitude: { min: "18 km", max: "21 km" } },
  payload: { mass: "15 kg", power: "300 W" },
  battery: { specificEnergy: "350 Wh/kg" },
  fixed: { "aircraft.mass": "150 kg", "wing.span": "35 m" },
};

/** A 3 m aircraft with a battery for under an hour. */
export const DAY_FLYER = {
  mission: { latitude: 37.5, date: "06-21", altitude: { min: "100 m", max: "100 m" } },
  wind: { source: "none" },
  payload: { mass: "0 g", power: "0 W" },
  avionics: { mass: "300 g", power: "4 W" },
  battery: { specificEnergy: "150 Wh/kg" },
  solarCells: { efficiency: 0.16, arealMass: "0.6 kg/m^2" },
  propulsion: { propellers: 1, motorEfficiency: 0.8 },
  wing: { taper: 1 },
  fixed: {
    "aircraft.mass": "9.5 lb",
    "wing.span": "10 ft",
    "wing.area": "10.2 ft^2",
    "solarCells.area": "0.49 m^2",
    "battery.energy": "24 Wh",
  },
};

/** A wind of one speed at every altitude. */
export function steadyWind(speed) {
  const source = {
    kind: "wind-table",
    origin: "test",
    altitudes: [1, 32e3],
    percentiles: [],
    speeds: [[speed, speed]],
  };
  return { source, fit: "data" };
}

/** What a data sheet would say of a sized aircraft. */
export function dataSheet({ design }) {
  return {
    "aircraft.mass": `${design.mass} kg`,
    "wing.span": `${design.span} m`,
    "wing.area": `${design.wingArea} m^2`,
    "battery.mass": `${design.batteryMass} kg`,
    "solarCells.area": `${design.solarArea} m^2`,
  };
}

// Adds a component, and replaces another, without changing Solstice.
import { builtInComponent, component, extend, size } from "solstice-uav";

export const heater = component("heater", {
  about: "Foam and a heater that keep the battery warm",
  parameters: {
    conductivity: { default: "0.03 W/m/K", about: "Thermal conductivity of the foam" },
    foamDensity: { default: "30 kg/m^3", about: "Density of the foam" },
    temperatureRise: { default: "70 K", about: "Battery temperature above that of the air" },
  },
  variables: { thickness: { unit: "mm", about: "Thickness of the foam" } },
  definitions: {
    surface: { formula: "6 * (battery.mass / 2000 kg/m^3)^(2/3)", about: "Surface of the pack, as a cube" },
  },
  limits: { "room for foam": "thickness <= 100 mm" },
  adds: {
    mass: { Insulation: "foamDensity * surface * thickness" },
    power: { Heater: "conductivity * surface * temperatureRise / thickness" },
  },
});

export const shortTail = extend(builtInComponent("tail"), { limits: { "hangar length": "arm <= 4.5 m" } });

export const config = {
  mission: { latitude: 20, date: "12-21" },
  // The built-in packs have a heater too.
  effects: { packs: false },
  heater: { temperatureRise: "75 K" },
};
export const result = size(config, { components: [heater, shortTail] });

console.log(
  `${result.design.mass.toFixed(1)} kg, with ${(1000 * result.variables["heater.thickness"]).toFixed(0)} mm of foam`,
);

import { FROST_MARK } from "../../models/atmosphere.js";
import {
  airIn,
  CEILING,
  pressureSeries,
  STANDARD_LAYERS,
  SUTHERLAND,
  type Air,
  type Layer,
} from "../../models/physics/standard-atmosphere.js";
import { parameter, type Study } from "../study/study.js";
import { ordered, productRange, steadyCurve, type Band, type Curve } from "./band.js";

export function layersOf(study: Study): readonly Layer[] {
  if (study.choices.atmosphere === "isa") return STANDARD_LAYERS;
  const value = (name: string): number => parameter(study, `atmosphere.${name}`);
  const temperature = value("seaLevelTemperature");
  const gradient = -value("lapseRate");
  const top = Math.min(CEILING, (-0.9 * temperature) / gradient);
  const gravity = parameter(study, "aircraft.gravity");
  return [
    {
      name: "",
      base: 0,
      top,
      temperature,
      pressure: value("seaLevelPressure"),
      gradient,
      gravity,
      gasConstant: value("gasConstant"),
    },
  ];
}

function temperatureIn(layer: Layer, altitude: number): number {
  return layer.temperature + layer.gradient * (altitude - layer.base);
}

let last: { layer: Layer; altitude: number; logs: Air } | undefined;

/** A dozen curves ask for the same altitude in turn. */
function logAir(layer: Layer, altitude: number): Air {
  if (last?.layer === layer && last.altitude === altitude) return last.logs;
  const { temperature, pressure, density, viscosity } = airIn(layer, altitude);
  const logs = {
    temperature: Math.log(temperature),
    pressure: Math.log(pressure),
    density: Math.log(density),
    viscosity: Math.log(viscosity),
  };
  last = { layer, altitude, logs };
  return logs;
}

/** In a layer the logarithms of temperature, pressure and density each have a slope of some constant over T. */
function curve(layer: Layer, quantity: keyof Air, constant: number): Curve {
  return steadyCurve(
    (altitude) => logAir(layer, altitude)[quantity],
    (altitude) => constant / temperatureIn(layer, altitude),
  );
}

export function pressureCurve(layer: Layer): Curve {
  return curve(layer, "pressure", -layer.gravity / layer.gasConstant);
}

export function frostOf(layers: readonly Layer[], temperature: number): number {
  return layers[0].temperature + FROST_MARK - temperature;
}

/** In K/m. It is a positive variable, so air that does not cool is taken to do so a little. */
export function coolingIn({ gradient }: Layer): number {
  return Math.max(1e-8, -gradient);
}

export function airBands(layers: readonly Layer[]): Band[] {
  return layers.map((layer): Band => {
    const temperature = curve(layer, "temperature", layer.gradient);
    const sutherlandPower = (altitude: number): number =>
      1.5 - 1 / (1 + SUTHERLAND.temperature / temperatureIn(layer, altitude));
    const viscosity: Curve = {
      log: (altitude) => logAir(layer, altitude).viscosity,
      slope: (low, high) =>
        productRange(temperature.slope(low, high), ordered(sutherlandPower(low), sutherlandPower(high))),
    };
    const frostAt = (altitude: number): number => frostOf(layers, temperatureIn(layer, altitude));
    return {
      range: [layer.base, layer.top],
      alternatives: { atmosphere: layer.name },
      inputs: layer.name === "" ? {} : { "atmosphere.series": pressureSeries(layer) },
      curves: {
        "atmosphere.temperature": temperature,
        "atmosphere.pressure": pressureCurve(layer),
        "atmosphere.density": curve(layer, "density", -layer.gravity / layer.gasConstant - layer.gradient),
        "atmosphere.viscosity": viscosity,
        "cycling.cooling": steadyCurve(
          () => Math.log(coolingIn(layer)),
          () => 0,
        ),
        "atmosphere.frost": steadyCurve(
          (altitude) => Math.log(frostAt(altitude)),
          (altitude) => -layer.gradient / frostAt(altitude),
        ),
      },
    };
  });
}

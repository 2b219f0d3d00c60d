/** The state of the air, in SI. */
export interface Air {
  readonly temperature: number;
  readonly pressure: number;
  readonly density: number;
  readonly viscosity: number;
}

/** Air whose temperature changes steadily with geopotential altitude, from `base` up to `top`. */
export interface Layer {
  readonly name: string;
  readonly base: number;
  readonly top: number;
  readonly temperature: number;
  readonly pressure: number;
  /** Positive where it warms with height. */
  readonly gradient: number;
  readonly gravity: number;
  readonly gasConstant: number;
}

export const STANDARD_GRAVITY = 9.80665;
export const GAS_CONSTANT = 287.05287;
export const SEA_LEVEL_PRESSURE = 101325;
export const SEA_LEVEL_DENSITY = 1.225;
export const CEILING = 32000;
export const SUTHERLAND = { coefficient: 1.458e-6, temperature: 110.4 };

export function airIn(layer: Layer, altitude: number): Air {
  const { base, gradient, gravity, gasConstant } = layer;
  const temperature = layer.temperature + gradient * (altitude - base);
  const pressure =
    layer.pressure *
    (gradient === 0
      ? Math.exp((-gravity * (altitude - base)) / (gasConstant * temperature))
      : (temperature / layer.temperature) ** (-gravity / (gasConstant * gradient)));
  const viscosity = (SUTHERLAND.coefficient * temperature ** 1.5) / (temperature + SUTHERLAND.temperature);
  return { temperature, pressure, density: pressure / (gasConstant * temperature), viscosity };
}

function stack(gradients: readonly (readonly [string, number, number])[]): Layer[] {
  let below = { base: 0, temperature: 288.15, pressure: SEA_LEVEL_PRESSURE };
  return gradients.map(([name, top, gradient]) => {
    const layer = { name, top, gradient, gravity: STANDARD_GRAVITY, gasConstant: GAS_CONSTANT, ...below };
    const { temperature, pressure } = airIn(layer, top);
    below = { base: top, temperature, pressure };
    return layer;
  });
}

/** The layers above 32 km serve only to place the top levels of a user's wind file. */
const ALL_LAYERS = stack([
  ["troposphere", 11000, -0.0065],
  ["tropopause", 20000, 0],
  ["stratosphere", CEILING, 0.001],
  ["upper stratosphere", 47000, 0.0028],
  ["stratopause", 51000, 0],
  ["mesosphere", 71000, -0.0028],
]);

export const STANDARD_LAYERS: readonly Layer[] = ALL_LAYERS.slice(0, 3);

export function airAt(layers: readonly Layer[], altitude: number): Air {
  return airIn(layers.find((layer) => altitude <= layer.top) ?? layers[layers.length - 1], altitude);
}

/** The standard atmosphere's altitude for a pressure. */
export function pressureAltitude(pressure: number): number {
  const layer = ALL_LAYERS.findLast((candidate) => pressure <= candidate.pressure) ?? ALL_LAYERS[0];
  const scale = layer.gasConstant / layer.gravity;
  const logRatio = Math.log(pressure / layer.pressure);
  if (layer.gradient === 0) return layer.base - scale * layer.temperature * logRatio;
  return layer.base + (layer.temperature / layer.gradient) * Math.expm1(-scale * layer.gradient * logRatio);
}

export const SERIES_TERMS = 22;

/**
 * The sea's pressure over a layer's, as a series in altitude over the ceiling. It is binomial, or exponential where the
 * temperature is steady, and every term is positive. Those under 1e-10 of the sum at the layer's top are left out.
 */
export function pressureSeries(layer: Layer): number[] {
  const { temperature, pressure } = airIn(layer, 0);
  const terms = [SEA_LEVEL_PRESSURE / pressure];
  const whole = SEA_LEVEL_PRESSURE / airIn(layer, layer.top).pressure;
  for (let power = 1; power < SERIES_TERMS; power++) {
    const rate = layer.gravity / layer.gasConstant - (power - 1) * layer.gradient;
    const term = (terms[power - 1] * rate * CEILING) / (temperature * power);
    if (term * (layer.top / CEILING) ** power < 1e-10 * whole) break;
    terms.push(term);
  }
  return terms;
}

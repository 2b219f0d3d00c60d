import { interpolate, SmoothCubic } from "../interpolation.js";
import { fieldAt, type Field, type PlaceAndSeason } from "./field.js";
import type { NormalWind } from "./speed-law.js";

/** What `solstice fit atlas` saves. */
export interface AtlasFit {
  readonly version: 1;
  readonly kind: "wind-atlas";
  readonly credit: string;
  /** In Pa, falling. */
  readonly pressures: readonly number[];
  /** Geopotential, in metres. */
  readonly height: Field;
  /** The mean wind, in m/s. */
  readonly east: Field;
  readonly north: Field;
  /** The logarithm of the standard deviation of the eastward wind. */
  readonly logDeviation: Field;
}

/**
 * The northward wind's standard deviation over the eastward's, away from the poles, against the logarithm of pressure.
 * It is an assumption: weather is as strong either way, and the stratosphere varies mostly from east to west.
 */
const NORTH_SHARE = { logPressures: [Math.log(3000), Math.log(20_000)], shares: [0.45, 1] };
/** At a pole no direction is special, so the share rises to 1 with this power of the sine of latitude. */
const POLAR_POWER = 8;
/** In metres. The lowest level is taken as no lower, since the reanalysis puts it underground in a depression. */
export const LOWEST_LEVEL = 100;

export function northShare(pressure: number, latitude: number): number {
  const share = interpolate(NORTH_SHARE.logPressures, NORTH_SHARE.shares, Math.log(pressure));
  return share + (1 - share) * Math.sin((latitude * Math.PI) / 180) ** POLAR_POWER;
}

export function levelHeights({ height }: AtlasFit, place: PlaceAndSeason): number[] {
  return fieldAt(height, place).map((level) => Math.max(LOWEST_LEVEL, level));
}

/**
 * The wind over one place on one day, which is level beyond the lowest and highest levels. Its components are
 * interpolated in height, and not its speed, because the wind reverses between levels.
 */
export function windColumn(fit: AtlasFit, place: PlaceAndSeason): (altitude: number) => NormalWind {
  const heights = levelHeights(fit, place);
  const logs = fieldAt(fit.logDeviation, place);
  const [east, north, eastLog, northLog] = [
    fieldAt(fit.east, place, -1),
    fieldAt(fit.north, place, -1),
    logs,
    logs.map((log, level) => log + Math.log(northShare(fit.pressures[level], place.latitude))),
  ].map((values) => new SmoothCubic(heights, values));
  return (altitude) => {
    const inside = Math.max(heights[0], Math.min(heights[heights.length - 1], altitude));
    return {
      east: east.at(inside),
      north: north.at(inside),
      eastDeviation: Math.exp(eastLog.at(inside)),
      northDeviation: Math.exp(northLog.at(inside)),
    };
  };
}

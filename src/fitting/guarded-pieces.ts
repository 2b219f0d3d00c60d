import { evenlySpaced, intervalOf, type MonotoneCubic } from "./interpolation.js";
import { pieceAt, type Piece } from "./pieces.js";
import { CALM, type Profile } from "./wind-fit.js";

/** The share by which a GP piece may fall short of its data. Three times this is then missing from the power. */
const SHORTFALL = 0.002;
/** In metres. The cells lie on a fixed grid, so that they are the same whatever range is asked for. */
const CELL = 250;
const SAMPLES = 4;

/**
 * The part of a piece that lies in `range`, raised wherever it would fall short of the data. Between the edges of a
 * cell the lift is a power of altitude, so each part is still a GP piece, and meets its neighbours.
 */
export function guardedPieces(piece: Piece, data: MonotoneCubic, range: readonly [number, number]): Piece[] {
  const [foot, top] = piece.range;
  if (top < range[0] || foot > range[1]) return [];
  const edge = (cell: number): number => Math.max(foot, Math.min(top, cell * CELL));
  const missAt = (altitude: number): number =>
    Math.log(Math.max(CALM, data.at(altitude)) / pieceAt(piece, altitude));
  const shortfallIn = (cell: number): number => {
    const [low, high] = [edge(cell), edge(cell + 1)];
    const points = data.xs.slice(intervalOf(data.xs, low) + 1, intervalOf(data.xs, high) + 1);
    return [...evenlySpaced(low, high, SAMPLES + 1), ...points].reduce(
      (most, altitude) => Math.max(most, missAt(altitude) - SHORTFALL),
      0,
    );
  };
  const liftAt = (cell: number): number => Math.max(shortfallIn(cell - 1), shortfallIn(cell));

  const parts: Piece[] = [];
  const first = Math.ceil(Math.max(foot, range[0]) / CELL) - 1;
  for (let cell = first, to = liftAt(first); cell * CELL <= Math.min(top, range[1]); cell++) {
    const [low, high, from] = [edge(cell), edge(cell + 1), to];
    to = liftAt(cell + 1);
    if (low === high) continue;
    const last = parts.at(-1);
    if (from + to > 0) {
      const slope = (to - from) / Math.log(high / low);
      const level = from + slope * Math.log(piece.reference / low);
      parts.push({
        ...piece,
        range: [low, high],
        terms: piece.terms.map((term) => [term[0] + level, term[1] + slope]),
      });
    } else if (last?.terms === piece.terms)
      parts[parts.length - 1] = { ...last, range: [last.range[0], high] };
    else parts.push({ ...piece, range: [low, high] });
  }
  return parts;
}

/** A piece of one term between each two points. It needs no fitting, and moves smoothly with the data. */
export function chordPieces({ altitudes, speeds }: Profile): Piece[] {
  const logs = speeds.map((speed) => Math.log(Math.max(CALM, speed)));
  return altitudes.slice(1).map((top, at) => ({
    range: [altitudes[at], top],
    reference: altitudes[at],
    softness: 1,
    terms: [[logs[at], (logs[at + 1] - logs[at]) / Math.log(top / altitudes[at])]],
  }));
}

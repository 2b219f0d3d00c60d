import { escapeHtml } from "../render/escape.js";

/** Narrow enough that its text is still legible on a phone. */
export const WIDTH = 440;
export const FONT_SIZE = 12;
/** A generous mean width of a letter, since text cannot be measured without a browser. */
export const LETTER = 6.7;
export const SHADE = "#d9d9d9";
const ROW = 17;

export interface LegendEntry {
  readonly name: string;
  /** SVG for a sample 20 wide, centred on y = 0. */
  readonly sample: string;
}

export function swatch(name: string, colour: string): LegendEntry {
  return {
    name,
    sample: `<rect x="2" y="-6" width="16" height="12" fill="${colour}" stroke="#777" stroke-width="0.5"/>`,
  };
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** A drawing with its legend above it, as an SVG that stands alone. */
export function frame(
  title: string,
  legend: readonly LegendEntry[],
  drawing: string,
  height: number,
): string {
  let x = 4;
  let y = legend.length > 0 ? ROW : 0;
  const entries = legend.map(({ name: whole, sample }) => {
    const name = shorten(whole, 58);
    const width = 36 + LETTER * name.length;
    if (x > 4 && x + width > WIDTH + 10) [x, y] = [4, y + ROW];
    x += width;
    return `<g transform="translate(${(x - width).toFixed(0)},${y - 8})">${sample}<text x="24" y="4">${escapeHtml(name)}</text></g>`;
  });
  if (y > 0) y += 5;
  const whole = y + height;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${whole}" viewBox="0 0 ${WIDTH} ${whole}" role="img" aria-label="${escapeHtml(title)}" ` +
    `font-family="system-ui, sans-serif" font-size="${FONT_SIZE}" color="#222" fill="#222">` +
    `<rect width="${WIDTH}" height="${whole}" fill="#fff"/>${entries.join("")}<g transform="translate(0,${y})">${drawing}</g></svg>`
  );
}

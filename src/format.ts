/** A number to so many significant digits, with thousands grouped. `Intl` is avoided: it is slow to start. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return "-";
  const size = Math.abs(value);
  if (size !== 0 && (size >= 1e9 || size < 1e-4))
    return value.toExponential(Math.min(digits, 10) - 1).replace(/\.?0*e\+?/, "e");
  const text = size >= 10 ** (digits - 1) ? value.toFixed(0) : String(Number(value.toPrecision(digits)));
  return text.replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

export function formatPercent(fraction: number, digits = 3): string {
  return `${formatNumber(100 * fraction, digits)} %`;
}

export function formatSigned(value: number, decimals: number): string {
  const text = Math.abs(value).toFixed(decimals);
  return Number(text) === 0 ? text : `${value < 0 ? "-" : "+"}${text}`;
}

/** "a", "a and b", "a, b and c"; past `most`, "and 4 more". */
export function formatList(items: readonly string[], most = Infinity, joiner = "and"): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2
    ? shown.join("")
    : `${shown.slice(0, -1).join(", ")} ${joiner} ${shown[shown.length - 1]}`;
}

export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatKilometres([low, high]: readonly [number, number]): string {
  if (high < 1000) return `${formatNumber(low)} to ${formatNumber(high)} m`;
  return `${formatNumber(low / 1000)} to ${formatNumber(high / 1000)} km`;
}

/** In minutes, hours or days, as suits. */
export function formatDuration(seconds: number): string {
  const hours = seconds / 3600;
  if (hours < 1) return `${formatNumber(60 * hours, 2)} min`;
  return hours <= 72 ? `${formatNumber(hours, 3)} h` : `${formatNumber(hours / 24, 3)} days`;
}

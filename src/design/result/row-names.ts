/** The rows of the built-in components that results and checks look up by name. */
export const ROWS = {
  ownParts: "aircraft: carrying its own parts",
  station: "wind: holding station",
  night: "battery: lasting the night",
  daylight: "solarCells: a day's energy",
  twilight: "sun: night and twilight",
} as const;

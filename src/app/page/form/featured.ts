/** A value that matters for most missions. Its `range` makes a slider, in SI and by equal ratios. */
export interface Featured {
  readonly path: string;
  readonly label: string;
  readonly range?: readonly [number, number];
  /** Names for its options, and for none. */
  readonly names?: Readonly<Record<string, string>>;
  /** A figure that its choice brings, so that one stated earlier must give way. */
  readonly resets?: string;
}

export const PLACE: readonly Featured[] = [
  { path: "mission.latitude", label: "Latitude" },
  { path: "mission.longitude", label: "Longitude" },
  { path: "mission.date", label: "Date or season", range: [1, 365] },
];

export const FLIGHT: readonly Featured[] = [
  {
    path: "maximize",
    label: "Goal",
    names: {
      "": "Smallest aircraft",
      "mission.endurance": "Longest endurance",
      "payload.mass": "Most payload",
      "payload.power": "Most payload power",
    },
  },
  { path: "mission.endurance", label: "Endurance", range: [900, 1.8e6] },
  { path: "mission.launch", label: "Launch, in solar time" },
  { path: "mission.launchAltitude", label: "Ground elevation" },
  { path: "mission.altitude.min", label: "Lowest altitude" },
  { path: "mission.altitude.max", label: "Highest altitude" },
  { path: "mission.cycling", label: "May climb by day and glide by night" },
  { path: "wind.percentile", label: "Wind percentile", range: [50, 99] },
];

export const PAYLOAD: readonly Featured[] = [
  { path: "payload.mass", label: "Payload mass", range: [0.05, 200] },
  { path: "payload.power", label: "Payload power", range: [0.5, 5000] },
];

export const TECHNOLOGY: readonly Featured[] = [
  {
    path: "battery.type",
    label: "Battery",
    names: {
      "": "As stated below",
      "li-ion-18650": "Li-ion 18650",
      lipo: "Lithium polymer",
      "silicon-anode": "Silicon-anode Li-ion",
      none: "None",
    },
    resets: "battery.specificEnergy",
  },
  { path: "battery.specificEnergy", label: "Specific energy", range: [3600 * 100, 3600 * 800] },
  {
    path: "solarCells.type",
    label: "Solar cells",
    names: {
      "": "As stated below",
      silicon: "Silicon",
      "gallium-arsenide": "Gallium arsenide",
      cigs: "CIGS film",
      none: "None",
    },
    resets: "solarCells.efficiency",
  },
  { path: "solarCells.efficiency", label: "Cell efficiency", range: [0.08, 0.4] },
];

/** What the form calls a value. */
export function labelOf(path: string): string {
  if (path === "mission.date") return "Date";
  const featured = [...PLACE, ...FLIGHT, ...PAYLOAD, ...TECHNOLOGY].find((one) => one.path === path);
  return (
    featured?.label ?? path.replace(/^constraints\.(\d+)$/, (_, at: string) => `Constraint ${Number(at) + 1}`)
  );
}

/** The label of the mass that is kept for what is not modelled. */
export const MARGIN = "Margin";

export const UNALLOCATED_INPUT = "structure.unallocated";

/** The rows of the built-in components that results and checks look up by name. */
export const ROWS = {
  ownParts: "aircraft: carrying its own parts",
  sumOfParts: "aircraft: sum of the parts",
  station: "wind: holding station",
  dive: "dive: dive speed",
  night: "battery: lasting the night",
  wholeFlight: "battery: lasting the flight",
  darkest: "solarCells: the darkest moment",
  daylight: "solarCells: a day's energy",
  twilight: "sun: night and twilight",
  trackers: "solarCells: tracker rating",
  roomForCells: "solarCells: room on the wing",
  rowsInChord: "solarCells: room for whole rows in the chord",
  rowsAlongSpan: "solarCells: room for whole rows along the span",
  polar: "wing: polar",
  polarFloors: "wing: floors of the polar",
  stallMargin: "wing: stall margin",
  highestLift: "wing: highest lift of the polar",
  climb: "propulsion: rate of climb",
  climbDisc: "propulsion: disc in the climb",
  climbTorque: "motors: torque for the rate of climb",
  launchTime: "launch: time to climb",
  launchPower: "launch: power",
  launchTorque: "launch: torque",
  launchStages: "launch: sum of the stages",
  torque: "motors: torque on station",
  diameter: "propulsion: propeller diameter",
  /** These two are judged only of an aircraft that is already built. */
  stall: "wing: stall",
  motors: "propulsion: power of the motors",
} as const;

/** Those that came after Solstice 0.2, and are off in a result that it saved. */
export const AIRFRAME_EFFECTS = [
  "edgewise",
  "buckling",
  "flutter",
  "trim",
  "propeller",
  "motorSize",
  "spanLoading",
  "heading",
] as const;

/** The parts of the detailed model that a config can turn off. */
export const EFFECTS = [
  "torsion",
  "diveSpeed",
  "climbGusts",
  "wholeMass",
  "motorTorque",
  "launchClimb",
  "packs",
  "ageing",
  "slantLight",
  "systems",
  ...AIRFRAME_EFFECTS,
  "cellRows",
] as const;
export type Effect = (typeof EFFECTS)[number];

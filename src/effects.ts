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
] as const;
export type Effect = (typeof EFFECTS)[number];

import type { Aircraft } from "../../aircraft/aircraft.js";
import { studyAsSized } from "../../aircraft/as-built.js";
import { checkpointsOf, useUnder, type Checkpoint } from "../../flight/checkpoints.js";
import { Flight } from "../../flight/fly.js";
import type { Study } from "../../study/study.js";
import { shiftedStudy, type Shifts } from "../../study/uncertainty.js";

/** One aircraft as built, ready to be flown under many sets of parameters. */
export class Trials {
  readonly study: Study;
  private readonly flight: Flight;
  private readonly checkpoints: readonly Checkpoint[];

  constructor(aircraft: Aircraft, study: Study) {
    this.study = studyAsSized(aircraft, study);
    this.flight = new Flight(aircraft, this.study);
    this.checkpoints = checkpointsOf(this.flight);
  }

  /** The share of its energy that it takes. It closes up to 1. */
  use(shifts: Shifts): number {
    return useUnder(this.flight.operation, shiftedStudy(this.study, shifts), this.checkpoints);
  }
}

import { studyAsBuilt } from "../aircraft/as-built.js";
import type { Component } from "../algebra/component.js";
import type { Options } from "../study/components.js";
import { withSettings } from "../study/paths.js";
import { readStudy } from "../study/study.js";
import type { Config } from "../study/types.js";
import type { Subject } from "./subject.js";

/** A subject as plain data, which a page can keep and send to a worker. */
export interface Question extends Omit<Subject, "study"> {
  readonly config: Config;
  /** Changes to the config, by path. */
  readonly settings?: Readonly<Record<string, unknown>>;
  readonly components?: readonly Component[];
}

export function subjectOf(
  { config, settings = {}, aircraft, shifts, savedShifts }: Question,
  options: Options,
): Subject {
  const study = aircraft
    ? studyAsBuilt(aircraft, settings, options, config)
    : readStudy(withSettings(config, settings), options);
  return { study, aircraft, shifts, savedShifts };
}

import dayFlyer from "../../../examples/day-flyer.json" with { type: "json" };
import multiDay from "../../../examples/multi-day.json" with { type: "json" };
import paper from "../../../examples/paper.json" with { type: "json" };
import relay from "../../../examples/starter.json" with { type: "json" };
import stratosphericDay from "../../../examples/stratospheric-day.json" with { type: "json" };
import type { Config } from "../../study/types.js";

export const STARTERS = (
  [
    [relay, "Stratospheric relay", "A HAPS in perpetual flight, with 5 kg of payload"],
    [dayFlyer, "Day flyer", "A small aircraft for ten hours near the ground"],
    [multiDay, "Multi-day flyer", "Four days and nights at low altitude"],
    [stratosphericDay, "Stratospheric day", "From take-off to 18 km and back"],
    [paper, "The paper's aircraft", "The simple model of Opgenoord, Cohen and Hoburg"],
  ] as const
).map(([config, label, about]) => ({ config: config as Config, label, about }));

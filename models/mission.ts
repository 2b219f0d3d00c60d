import { component, type Component } from "../src/algebra/component.js";

export function mission(lowest: string, highest: string, source?: string): Component {
  return component("mission", {
    about: "The altitudes between which the aircraft may fly",
    parameters: {
      "altitude.min": { default: lowest, about: "Lowest altitude allowed", range: "zeroOrMore", source },
      "altitude.max": { default: highest, about: "Highest altitude allowed", source },
    },
  });
}

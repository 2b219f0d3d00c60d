import { isTree } from "../documents/tree.js";
import { faultAt, type InputPath } from "../errors.js";

const ONE_LAYOUT = "Solstice sizes one wing, with one boom and a tail.";

/** What people ask for that the models do not hold, by the keys and values that they try, with the nearest way. */
const BEYOND: readonly { readonly words: RegExp; readonly answer: string }[] = [
  {
    words: /^(max(imum)?|ferry|flight|cruise|mission)?(range|distance|route|waypoints?|destination)$/,
    answer:
      'A range is out of scope: the aircraft holds one station. The nearest way is "maximize": "mission.endurance" in still air, whose result times the airspeed is the distance. To cross latitudes, give a band of them.',
  },
  {
    words:
      /^(e?vtol|hover|(multi|quad|hexa|tilt)(rotor|copter|plane)|tailsitter|(lift)?rotors?$|verticaltake)/,
    answer:
      "A hover or a vertical take-off is out of scope: the aircraft is always carried by its wing. The nearest way is to add the lift rotors, and the battery that they use, to payload.mass.",
  },
  {
    words: /^(tailless|notail|flyingwing|canard|tandem)/,
    answer: `A flying wing, a canard or a tandem is out of scope. ${ONE_LAYOUT} Without a tail the airfoil, the sweep and the twist must trim it, so no setting of the tail stands in for that.`,
  },
  {
    words:
      /^((twin|multi|double|triple|number(of)?|num|n)(tail)?(booms?|fuselages?)|booms|fuselages|(boom|fuselage)count)$/,
    answer: `Several booms are out of scope. ${ONE_LAYOUT} The nearest way is to spread the mass along the span, with battery.wingShare and packs.count.`,
  },
];
/** These hold names and data, and no wishes. */
const FREE_TEXT = /^(name|\$schema|wind|wing\.(polar|shape))$/;
/** The keys whose value names a kind of aircraft or a goal. */
const NAMING = /(^|\.)(model|maximize|minimize|type|layout|configuration|launch|takeoff)$/i;

/** Throws, if a config that could not be read asks for what is out of scope. */
export function checkScope(value: unknown, keys: InputPath): void {
  const path = keys.join(".");
  if (FREE_TEXT.test(path)) return;
  const plain = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");
  const lacksTail = /^tail(\.(type|\w+Volume))?$/.test(path) && /^(none|no|false|0)$/i.test(String(value));
  const words = [
    ...[keys.slice(-1), keys.slice(-2)].map((some) => plain(some.join(""))),
    ...(typeof value === "string" && NAMING.test(path) ? [plain(value.replace(/.*\./, ""))] : []),
    ...(lacksTail ? ["notail"] : []),
  ];
  const found = BEYOND.find((one) => words.some((word) => one.words.test(word)));
  if (found) throw faultAt(keys, found.answer);
  if (isTree(value)) for (const [key, inner] of Object.entries(value)) checkScope(inner, [...keys, key]);
}

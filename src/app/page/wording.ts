const PLACES: readonly (readonly [RegExp, string])[] = [
  [/"solstice risk"/g, "the Risk tab"],
  [/"solstice map"/g, "the Year tab"],
  [/"solstice evaluate"/g, "the Day tab"],
  [/"solstice compare"/g, "the Wind tab"],
  [/"solstice export"/g, "the Download menu"],
  [/ "solstice size" gives its remedies\./g, ""],
  [/ \(see docs\/\w+\.md\)/g, ""],
  [/set "confidence"/g, "choose a confidence above"],
  [/like \["03-01", "10-31"\]/g, "like 1 Mar to 31 Oct"],
  [/Write CSV or JSON for/g, "Download the CSV for"],
  [
    / (?:They|The names) are listed in docs\/model-reference\.md\./g,
    " The field suggests the names as you type.",
  ],
  [/give --set (\S+)=null/g, "clear $1"],
];

/** A message that was written for the command line, with the application's own places in it. */
export function inApp(message: string): string {
  return PLACES.reduce((text, [pattern, place]) => text.replace(pattern, place), message).replace(
    /(^|\. )the (\w+ (?:tab|menu))/g,
    "$1The $2",
  );
}

/** Where in an input a fault lies: a path of keys and list positions. */
export type InputPath = readonly (string | number)[];

/** A fault in what the user gave. The message says what is wrong and how to cure it. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    readonly path: InputPath = [],
  ) {
    super(message);
  }
}

function pathText(path: InputPath): string {
  return path.map((key, at) => (typeof key === "number" ? `[${key}]` : at > 0 ? `.${key}` : key)).join("");
}

export function faultAt(path: InputPath, message: string): InputError {
  return new InputError(path.length > 0 ? `${pathText(path)}: ${message}` : message, path);
}

/** Runs `action`, and throws what `restate` makes of any input error. */
export function restating<Result>(action: () => Result, restate: (error: InputError) => InputError): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? restate(error) : error;
  }
}

/** Runs `action`, and puts `label` before the message of any input error. */
export function labelled<Result>(label: string, action: () => Result): Result {
  return restating(action, ({ message }) => new InputError(`${label}: ${message}`));
}

/** Runs `action`, and places any input error that has no place yet at `path`. */
export function within<Result>(path: InputPath, action: () => Result): Result {
  return restating(action, (error) => (error.path.length === 0 ? faultAt(path, error.message) : error));
}

/** A user's text, short and on one line, for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);
}

/** Words that look alike and mean different things. Within a group, one is never a slip for another. */
const RIVAL_WORDS = [
  [/\b(min|least|lowest)/, /\b(max|most|highest)/],
  [/\bdis ?ch/, /\bcharg/],
  [/\b(lon|long|lng)\b|\blongi/, /\blat\b|\blati/, /\balt\b|\balti/],
  [/\bhoriz/, /\bvert/],
  [/\bupper/, /\blower/],
  [/\bnorth/, /\bsouth/, /\beast/, /\bwest/],
  [/^u(wnd|wind|grd|a|\d+m?)?\b/, /^v(wnd|wind|grd|a|\d+m?)?\b/],
  [/\b(mass|weight)$/, /\bpower$/, /\benergy$/, /\barea$/, /\bspan$/, /speed$/, /\bdensity$/],
];

function areRivals(first: string, second: string): boolean {
  const texts = [first, second].map((name) =>
    name
      .slice(0, 100)
      .replace(/(?<=[a-z])(?=[A-Z])|_/g, " ")
      .toLowerCase(),
  );
  return RIVAL_WORDS.some((group) => {
    const [one, other] = texts.map((text) => group.findIndex((word) => word.test(text)));
    return one >= 0 && other >= 0 && one !== other;
  });
}

/** ` Did you mean "x"?` for the nearest candidate, or nothing when none is near. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const wanted = word.toLowerCase().slice(0, 100);
  let best = "";
  let bestDistance = Math.max(1.5, wanted.length / 3) + 0.01;
  for (const candidate of candidates) {
    const lower = candidate.toLowerCase();
    const contains = wanted.length > 2 && (lower.startsWith(wanted) || lower.endsWith(wanted));
    const distance = Math.min(editDistance(wanted, lower), contains ? 1.5 : Infinity);
    if (distance < bestDistance && !areRivals(word, candidate)) [best, bestDistance] = [candidate, distance];
  }
  return best ? ` Did you mean "${best}"?` : "";
}

/** Edits between two words, with a swap of neighbours counted as one. */
function editDistance(first: string, second: string): number {
  const table = [Array.from({ length: second.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= first.length; row++) {
    const line = (table[row] = [row]);
    for (let column = 1; column <= second.length; column++) {
      const swapped =
        row > 1 && first[row - 1] === second[column - 2] && first[row - 2] === second[column - 1];
      line[column] = Math.min(
        line[column - 1] + 1,
        table[row - 1][column] + 1,
        table[row - 1][column - 1] + (first[row - 1] === second[column - 1] ? 0 : 1),
        swapped ? table[row - 2][column - 2] + 1 : Infinity,
      );
    }
  }
  return table[first.length][second.length];
}

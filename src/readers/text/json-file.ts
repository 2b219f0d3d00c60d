import {
  createScanner,
  findNodeAtLocation,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from "jsonc-parser";
import { InputError, quote, restating, type InputPath } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { Source } from "../source.js";
import { readText } from "./text.js";

const CURES: Readonly<Record<string, string>> = {
  CommaExpected: "A comma is missing before this, or a date or a value with a unit has no quotes around it.",
  ColonExpected: "A colon is missing after the key.",
  PropertyNameExpected: "A key in double quotes is expected here.",
  ValueExpected: "A value is missing here.",
  CloseBraceExpected: 'A closing "}" is missing. The file may have been cut short.',
  CloseBracketExpected: 'A closing "]" is missing. The file may have been cut short.',
  EndOfFileExpected: "There is more after the closing bracket. Remove it, or a bracket before it.",
  UnexpectedEndOfString: "This text has no closing quote.",
  UnexpectedEndOfComment: 'This comment has no closing "*/".',
  InvalidEscapeCharacter: "A backslash in quotes must be doubled. In a path, use forward slashes.",
  InvalidUnicode: "A backslash in quotes must be doubled. In a path, use forward slashes.",
  InvalidCharacter: "This text has a tab or a control character in it. Use a space.",
};

/** A JSON file, with comments and trailing commas allowed, that can say where in it a fault lies. */
export class JsonFile {
  readonly value: unknown;
  private readonly name: string;
  private readonly text: string;
  private readonly root: Node;

  constructor(source: Source) {
    this.name = source.name;
    // Spaces pasted from a web page or a word processor look like any others.
    const text = (this.text = readText(source, LIMITS.jsonBytes).replace(
      /^[ \t\u00a0\u202f]*[\u00a0\u202f]/gm,
      (indent) => " ".repeat(indent.length),
    ));
    this.checkDepth();
    const errors: ParseError[] = [];
    const root = parseTree(text, errors, { allowTrailingComma: true });
    if (errors.length > 0 || !root) throw this.syntaxError(errors.at(0));
    this.root = root;
    this.value = this.valueOf(root);
  }

  /** Runs `action`, adding the file, line and column to any fault that it finds in this file's content. */
  within<Result>(action: () => Result): Result {
    return restating(action, (error) => this.locate(error));
  }

  locate(error: InputError, under: InputPath = []): InputError {
    const path = [...under, ...error.path];
    for (let length = path.length; length > 0; length--) {
      const node = findNodeAtLocation(this.root, path.slice(0, length));
      if (node)
        return this.faultAt(
          node.parent?.type === "property" ? node.parent.offset : node.offset,
          error.message,
        );
    }
    return new InputError(`${this.name}: ${error.message}`);
  }

  private faultAt(offset: number, message: string): InputError {
    const before = this.text.slice(0, offset);
    return new InputError(
      `${this.name}:${before.split("\n").length}:${offset - before.lastIndexOf("\n")}: ${message}`,
    );
  }

  /** The parser recurses, so depth is checked before it runs. */
  private checkDepth(): void {
    const scanner = createScanner(this.text, true);
    for (let depth = 0; scanner.getPosition() < this.text.length;) {
      scanner.scan();
      const first = this.text[scanner.getTokenOffset()];
      if (first === "}" || first === "]") depth = Math.max(0, depth - 1);
      if ((first === "{" || first === "[") && ++depth > LIMITS.jsonDepth) {
        throw this.faultAt(
          scanner.getTokenOffset(),
          `Brackets are nested more than ${LIMITS.jsonDepth} deep, which is the limit. Check that this is the right file.`,
        );
      }
    }
  }

  private syntaxError(error: ParseError | undefined): InputError {
    if (!error)
      return this.faultAt(
        0,
        'There is nothing here but comments. The file must hold keys and values in "{" and "}".',
      );
    if (!/\.jsonc?$/i.test(this.name) && !/^\s*[{/]/.test(this.text))
      return this.faultAt(0, "This is not a JSON file. Check that it is the one you meant.");
    const found = this.text.slice(error.offset, error.offset + Math.max(1, error.length));
    const cure = /[“”„‘’']/.test(found)
      ? 'JSON needs straight double quotes ("), not single or curly ones.'
      : found.startsWith("#")
        ? 'A comment starts with "//".'
        : (CURES[printParseErrorCode(error.error)] ??
          `${quote(found)} is not JSON. Put keys, text and values with units in double quotes, and write numbers like 0.25.`);
    return this.faultAt(error.offset, cure);
  }

  private valueOf(node: Node): unknown {
    const { type, children = [] } = node;
    if (type === "array") return children.map((child) => this.valueOf(child));
    if (type === "number" && !Number.isFinite(node.value))
      throw this.faultAt(node.offset, "This number is too large.");
    if (type !== "object") return node.value;
    const entries = new Map<string, unknown>();
    for (const { children: [key, value] = [] } of children) {
      const name = String(key.value);
      if (entries.has(name))
        throw this.faultAt(key.offset, `The key ${quote(name)} is given twice. Keep one, or merge the two.`);
      entries.set(name, this.valueOf(value));
    }
    return Object.fromEntries(entries);
  }
}

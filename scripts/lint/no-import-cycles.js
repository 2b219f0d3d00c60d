// The usual plugins pass over imports of types, which close a circle as surely as any other.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import typescript from "typescript";

const known = new Map();

function fileOf(from, specifier) {
  if (!/^\..*\.js$/.test(specifier)) return [];
  return [".ts", ".tsx"]
    .map((end) => resolve(dirname(from), specifier.replace(/\.js$/, end)))
    .filter(existsSync);
}

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = typescript.preProcessFile(readFileSync(file, "utf8"));
    known.set(
      file,
      importedFiles.flatMap(({ fileName }) => fileOf(file, fileName)),
    );
  }
  return known.get(file);
}

/** The shortest chain of imports from one file to another. */
function chainOf(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export default {
  meta: { type: "problem", schema: [] },
  create(context) {
    const check = ({ source }) => {
      for (const file of typeof source?.value === "string" ? fileOf(context.filename, source.value) : []) {
        const names = chainOf(file, context.filename)?.map((path) => basename(path));
        if (names)
          context.report({ node: source, message: `This import goes in a circle: ${names.join(" > ")}.` });
      }
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

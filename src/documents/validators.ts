// The build swaps this module for the code that Ajv generates from it, which saves compiling at every start.
import { Ajv, type Options, type ValidateFunction } from "ajv";
import { SCHEMAS, type DocumentKind } from "./schemas.js";

export const AJV_OPTIONS: Options = { allowUnionTypes: true, keywords: ["expected"], messages: false };

const ajv = new Ajv(AJV_OPTIONS);

export const validators = Object.fromEntries(
  Object.entries(SCHEMAS).map(([kind, schema]) => [kind, ajv.compile(schema)]),
) as Record<DocumentKind, ValidateFunction>;

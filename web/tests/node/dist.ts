/** The built module, as a user gets it. Whatever imports this runs from the repository's root. */
import { pathToFileURL } from "node:url";
import type { CreateLisp } from "../../module/types.ts";

export const moduleURL = pathToFileURL("dist/tinylisp.js").href;

export const { createLisp }: { createLisp: CreateLisp } = await import(moduleURL);

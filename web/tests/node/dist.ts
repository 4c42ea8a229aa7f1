/** The built module, as a user gets it. Whatever imports this runs from the repository's root. */
import { pathToFileURL } from "node:url";

export const moduleURL = pathToFileURL("dist/tinylisp.js").href;

export const { createLisp }: typeof import("../../module/index.ts") = await import(moduleURL);

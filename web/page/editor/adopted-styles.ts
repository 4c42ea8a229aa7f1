import { StyleModule } from "style-mod";

const sheet = new CSSStyleSheet();
/** The editor and the REPL each ask for their own modules, and the sheet serves both. */
const mounted = new Set<StyleModule>();

/**
 * CodeMirror mounts its styles in a <style> element, which a strict Content Security Policy refuses.
 * A constructed sheet is allowed, and its layer lets the page's own rules win without a contest of selectors.
 */
export function adoptEditorStyles(): void {
  if (document.adoptedStyleSheets.includes(sheet)) return;
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  StyleModule.mount = (_root, modules) => {
    for (const module of [modules].flat()) mounted.add(module);
    sheet.replaceSync(`@layer codemirror {${[...mounted].map((module) => module.getRules()).join("\n")}}`);
  };
}

import { StyleModule } from "style-mod";

/**
 * CodeMirror mounts its styles in a <style> element, which a strict Content Security Policy refuses.
 * A constructed sheet is allowed, and its layer lets the page's own rules win without a contest of selectors.
 */
export function adoptEditorStyles(): void {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  StyleModule.mount = (_root, modules) => {
    const rules = [modules].flat().map((module) => module.getRules());
    sheet.replaceSync(`@layer codemirror {${rules.join("\n")}}`);
  };
}

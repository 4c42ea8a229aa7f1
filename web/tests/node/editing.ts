/** Drives the editor's commands without a browser. In a text, `|` is the cursor and `«…»` a selection. */

import { readdirSync, readFileSync } from "node:fs";
import { EditorState, type StateCommand } from "@codemirror/state";
import type { Syntax } from "../../page/dialects/syntax.ts";
import { language } from "../../page/editor/language.ts";
import { lispTyping, newLine, typeText } from "../../page/editor/typing.ts";

export class Typist {
  state: EditorState;

  constructor(syntax: Syntax, marked = "|") {
    const anchor = marked.search(/[|«]/);
    const selection = { anchor, head: marked.includes("»") ? marked.indexOf("»") - 1 : anchor };
    const doc = marked.replace(/[|«»]/g, "");
    this.state = EditorState.create({ doc, selection, extensions: [language(syntax), lispTyping] });
  }

  type(text: string): this {
    for (const key of text) {
      if (key === "\n") this.run(newLine);
      else this.state = this.state.update(typeText(this.state, key)).state;
    }
    return this;
  }

  run(command: StateCommand): this {
    command({
      state: this.state,
      dispatch: ({ state }) => {
        this.state = state;
      },
    });
    return this;
  }

  get text(): string {
    return this.state.doc.toString();
  }

  get marked(): string {
    const { from, to, empty } = this.state.selection.main;
    return this.text.slice(0, from) + (empty ? "|" : `«${this.text.slice(from, to)}»`) + this.text.slice(to);
  }
}

export function examplesIn({ name, extension }: Syntax): string[] {
  const files = readdirSync(`web/examples/${name}`).filter((file) => file.endsWith(extension));
  return files.map((file) => readFileSync(`web/examples/${name}/${file}`, "utf8"));
}

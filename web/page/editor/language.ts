/** Tells CodeMirror about a dialect: its colours, its comments, and the outline of the text. */

import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type EditorState, type Extension, Facet, StateField } from "@codemirror/state";
import { Tag, tagHighlighter } from "@lezer/highlight";
import { type Nesting, readToken } from "../dialects/indentation.ts";
import { defaultSyntax } from "../dialects/index.ts";
import { type Outline, outlineOf } from "../dialects/outline.ts";
import { type Syntax, tokenKinds } from "../dialects/syntax.ts";

const dialectSyntax = Facet.define<Syntax, Syntax>({ combine: ([syntax = defaultSyntax]) => syntax });

export function syntaxOf(state: EditorState): Syntax {
  return state.facet(dialectSyntax);
}

export const outline = StateField.define<Outline>({
  create: (state) => outlineOf(syntaxOf(state), state.doc.toJSON()),
  update(earlier, { docChanged, startState, state }) {
    const sameDialect = syntaxOf(startState) === syntaxOf(state);
    if (sameDialect && !docChanged) return earlier;
    return outlineOf(syntaxOf(state), state.doc.toJSON(), sameDialect ? earlier : undefined);
  },
});

// The prefix keeps clear of the token names to which CodeMirror gives a meaning of its own.
const tokenTable = Object.fromEntries(tokenKinds.map((kind) => [`t-${kind}`, Tag.define()]));
/** Brackets are left to bracket-marks.ts, which colours them by depth. */
const colours = syntaxHighlighting(
  tagHighlighter(Object.entries(tokenTable).flatMap(([name, tag]) => (name === "t-open" ? [] : { tag, class: name }))),
);

export function language(syntax: Syntax): Extension {
  const parser = StreamLanguage.define<Nesting>({
    name: syntax.name,
    startState: () => ({}),
    copyState: (nesting) => ({ ...nesting }),
    token(stream, nesting) {
      const { kind, to } = readToken(syntax, stream.string, stream.pos, nesting);
      stream.pos = to;
      // CodeMirror matches brackets only among tokens of one kind.
      return kind ? `t-${kind === "close" ? "open" : kind}` : null;
    },
    tokenTable,
    mergeTokens: false,
    languageData: { commentTokens: { line: syntax.comment } },
  });
  return [dialectSyntax.of(syntax), outline, parser, colours];
}

/** What the editor knows of the board's registers: their names on hover, and their addresses by completion. */

import type { Completion } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { h, render } from "preact";
import { tokenize } from "../dialects/lexer.ts";
import type { Syntax } from "../dialects/syntax.ts";
import { slowHover } from "../editor/hover.ts";
import { interpreter, lisp } from "../state/session.ts";
import { hex } from "../ui/format.ts";
import { RegisterSummary } from "./register.tsx";

export function registerHover(syntax: Syntax): Extension {
  return slowHover(async ({ state }, position) => {
    const line = state.doc.lineAt(position);
    const at = position - line.from;
    const token = [...tokenize(syntax, line.text)].find(
      ({ kind, from, to }) => kind === "integer" && from <= at && at <= to,
    );
    if (!token || interpreter.peek() !== "ready") return null;
    const address = Number(line.text.slice(token.from, token.to).replace("#", "0")) >>> 0;
    const register = await lisp.internal.register(address).catch(() => undefined);
    if (!register) return null;
    const dom = Object.assign(document.createElement("div"), { className: "entry-summary" });
    render(h(RegisterSummary, { register }), dom);
    return { pos: line.from + token.from, end: line.from + token.to, above: true, create: () => ({ dom }) };
  });
}

/** The registers whose names begin as typed. They would crowd out other names, so they need a capital or an underscore. */
export async function registerCompletions(typed: string): Promise<Completion[]> {
  if (!/^[A-Z]{2}|_/.test(typed) || interpreter.peek() !== "ready") return [];
  const { registers } = await lisp.memoryMap().catch(() => ({ registers: [] }));
  return registers
    .filter(({ name }) => name.startsWith(typed.toUpperCase()))
    .map(({ name, address }) => ({ label: name, detail: `#x${hex(address, 8)}`, apply: `#x${hex(address, 8)}` }));
}
